# Provisioning for either end, with both protection groups. It names no lines, so give four:
#   sigtab v5 le --config docs/examples/four-links.yaml --line e1d:0/0 --line e1d:0/1 --line e1d:1/0 --line e1d:1/1
interfaceID: 4711
variant: 3
links: [{id: 10}, {id: 11}, {id: 12}, {id: 13}]
channels:
  - {id: 1, link: 10, slot: 16}   # Control, Link control and BCC: protection group 1
  - {id: 2, link: 12, slot: 16}   # PSTN: group 2
  - {id: 3, link: 12, slot: 15}   # ISDN: group 2
secondaryLink: 11
standby:
  - {link: 13, slot: 16}
pstnChannel: 2
pstn:
  - {first: 0, count: 960}
isdn:
  - {first: 0, count: 60, access: Basic, channel: 3}
leased:
  - {port: 959}                   # holds a bearer whenever it is unblocked
timers:
  T200: 1s
