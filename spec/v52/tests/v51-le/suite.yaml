# EN 300 347-5 takes these subjects over from EN 300 324-5, which is not at hand, so the purposes and their ids are ours.
suite: v51-le
doc: tests the local exchange side of V5.1, and what V5.2 inherits from it, with purposes derived from the protocol.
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

config:
  variant: 3
  interfaceID: 70000
  identifyAtStartUp: false
  acceleratedAlignment: false
  links: [{id: 7}]
  channels: [{id: 1, link: 7, slot: 16}]
  pstnChannel: 1
  pstn: [{first: 300, count: 1}]
  isdn: [{first: 300, count: 1, access: Basic, channel: 1}, {first: 301, count: 1, access: Primary, channel: 1}]

configurations:
  default: {}
  v51:
    config:
      version: V51
      identifyAtStartUp: true
      acceleratedAlignment: true
      channels: [{id: 1, link: 7, slot: 16}, {id: 2, link: 7, slot: 15}]
      pstnChannel: 2
      isdn: [{first: 300, count: 1, access: Basic, channel: 1}]
      fixedSlots: [{port: 300, slot: 31}, {port: 300, isdn: true, channel: 1, slot: 1}, {port: 300, isdn: true, channel: 2, slot: 17}]
  highest:
    config:
      variant: 127
      interfaceID: 16777215
      pstn: [{first: 32767, count: 1}]
      isdn: [{first: 8174, count: 1, access: Primary, channel: 1}, {first: 8175, count: 1, access: Basic, channel: 1}]

vars:
  # What the equipment does not have.
  newVariant: (config.variant + 1) % 128
  otherVariant: (config.variant + 2) % 128
  thirdVariant: (config.variant + 3) % 128
  otherInterface: (config.interfaceID + 1) % 16777216

patience: 2s
settle: 200ms
tolerance: [10%, 20%]
slack: 10ms
start:
  - if: N9 or R5.4 or config.identifyAtStartUp and not V5.1
    inconclusive: the LE must start up as in V5.1, with one link and neither identifyAtStartUp nor acceleratedAlignment
  - disable: [SignalsAcknowledged, AccessActivates, AccessDeactivates, AccessAcknowledged]
