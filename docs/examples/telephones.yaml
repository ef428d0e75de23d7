# Both ends of an interface whose basic accesses take ordinary ISDN telephones. Give each end two --line flags.
pstn:
  - {first: 1, count: 30}
isdn:
  - {first: 1, count: 2, access: Basic, channel: 1, multipoint: true}
