# A local exchange for: sigtab v5 le --config docs/examples/le.yaml
# All but the lines must be the same at both ends.
lines:                  # one whole E1 for each link
  - tcp-listen:7001
  - tcp-listen:7002

interfaceID: 1
variant: 0
links:
  - id: 1
  - id: 2
channels:               # logical C-channels; the first makes link 1 the primary link
  - {id: 1, link: 1, slot: 16}
secondaryLink: 2
pstnChannel: 1
pstn:
  - {first: 1, count: 30}
isdn:
  - {first: 1, count: 1, access: Basic, channel: 1}
  - {first: 2, count: 1, access: Primary, channel: 1}
