suite: v52-le
doc: is EN 300 347-5, the network layer test purposes for the local exchange side of V5.2.
stack: v52/le
uses: [v52/message, v52/dss1]
carrier: {stack: v52/carrier}
include:
  - ../shared/ports.yaml
  - ../shared/control.yaml
  - ../shared/pstn.yaml
  - ../shared/link.yaml
  - ../shared/bcc.yaml
  - ../shared/protection.yaml
  - ../shared/start-up.yaml

# The other PICS items follow from the provisioning; see ../shared/ports.yaml.
conditions:
  N8: It has multi-slot connections.
  N32: It has semi-permanent leased lines.

# Each follows 5.1.6, with one port of each kind that it has. Between them they reach the ends of the address ranges.
configurations:
  full:
    has: [N8, N32]
    config:
      links: [{id: 1}, {id: 2}]
      channels: [{id: 1, link: 1, slot: 16}, {id: 2, link: 1, slot: 15}, {id: 3, link: 1, slot: 31}]
      secondaryLink: 2
      standby: [{link: 2, slot: 15}]
      pstnChannel: 2
      pstn: [{first: 300, count: 1}]
      isdn: [{first: 300, count: 1, access: Basic, channel: 3}, {first: 301, count: 1, access: Primary, channel: 3}]
  single-link:
    has: [N8, N32]
    config:
      links: [{id: 7}]
      channels: [{id: 1, link: 7, slot: 16}]
      pstnChannel: 1
      pstn: [{first: 0, count: 1}]
      isdn: [{first: 8175, count: 1, access: Basic, channel: 1}, {first: 0, count: 1, access: Primary, channel: 1}]
  pstn-only:
    has: [N32]
    config:
      variant: 127
      interfaceID: 16777215
      acceleratedAlignment: false
      links: [{id: 0}, {id: 255}]
      channels: [{id: 1, link: 255, slot: 16}, {id: 2, link: 255, slot: 15}]
      secondaryLink: 0
      standby: [{link: 0, slot: 15}]
      pstnChannel: 2
      pstn: [{first: 32767, count: 1}]
      isdn: []
  basic-only:
    config:
      acceleratedAlignment: false
      identifyAtStartUp: false
      links: [{id: 1}]
      channels: [{id: 1, link: 1, slot: 16}]
      pstn: []
      isdn: [{first: 1, count: 1, access: Basic, channel: 1}]
  primary-rate-only:
    has: [N8]
    config:
      links: [{id: 1}, {id: 2}]
      channels: [{id: 1, link: 1, slot: 16}, {id: 2, link: 1, slot: 15}]
      secondaryLink: 2
      standby: [{link: 2, slot: 15}]
      pstn: []
      isdn: [{first: 8175, count: 1, access: Primary, channel: 2}]

patience: 2s
settle: 200ms
# Clause 4.6 allows one tolerance below a timer's value and two above. The tolerance of EN 300 347-1 is taken as 10 %.
tolerance: [10%, 20%]
slack: 10ms
