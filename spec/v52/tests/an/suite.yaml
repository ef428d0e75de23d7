# No test specification for the AN was at hand, nor the base standards: the clause numbers are recalled.
suite: v52-an
doc: tests the access network side of V5.2. Its purposes are derived from the protocols, and its ids are our own.
stack: v52/an
uses: [v52/message, v52/dss1]
carrier: {stack: v52/carrier, config: {playsLE: true}}
# The steps that tell, hear and ask are the same from either end.
include: [../shared/ports.yaml, ../shared/control.yaml, ../shared/link.yaml, ../shared/protection.yaml]

conditions:
  twoLines: {doc: Its first range of PSTN ports has two at least., is: M2 and config.pstn(0).count > 1}
  groupTwo: {doc: It has protection group 2., is: N9 and len(config.channels) > 1 and len(config.standby) > 0}
  pstnInGroupTwo: {doc: Its second logical C-channel is protected and carries PSTN., is: groupTwo and M2 and config.pstnChannel == config.channels(1).id}

# Laid out as in EN 300 347-5, 5.1.6. Between them they reach the ends of the address ranges.
configurations:
  full:
    config:
      variant: 5
      interfaceID: 66051
      links: [{id: 1}, {id: 2}]
      channels: [{id: 1, link: 1, slot: 16}, {id: 2, link: 1, slot: 15}, {id: 3, link: 1, slot: 31}]
      secondaryLink: 2
      standby: [{link: 2, slot: 15}]
      pstnChannel: 2
      pstn: [{first: 300, count: 2}]
      isdn: [{first: 300, count: 1, access: Basic, channel: 3}, {first: 301, count: 1, access: Primary, channel: 3}]
  single-link:
    config:
      acceleratedAlignment: false
      links: [{id: 7}]
      channels: [{id: 1, link: 7, slot: 16}]
      pstn: [{first: 0, count: 1}]
      isdn: [{first: 8175, count: 1, access: Basic, channel: 1}, {first: 0, count: 1, access: Primary, channel: 1}]
  pstn-only:
    config:
      variant: 127
      interfaceID: 16777215
      links: [{id: 0}, {id: 255}]
      channels: [{id: 65535, link: 255, slot: 16}, {id: 2, link: 255, slot: 15}]
      secondaryLink: 0
      standby: [{link: 0, slot: 15}]
      pstnChannel: 2
      pstn: [{first: 32766, count: 2}]
      isdn: []
  # It has the identifiers that the tests would use for what is missing, and its paths lie on other C-channels.
  shuffled:
    config:
      links: [{id: 100}, {id: 99}]
      channels: [{id: 1000, link: 99, slot: 16}, {id: 999, link: 99, slot: 15}, {id: 0, link: 99, slot: 31}]
      secondaryLink: 100
      standby: [{link: 100, slot: 15}]
      pstnChannel: 0
      pstn: [{first: 4000, count: 1}]
      isdn: [{first: 4002, count: 1, access: Primary, channel: 999}, {first: 4001, count: 1, access: Basic, channel: 1000}]

# Shorter than any timer, so that a repeated message cannot pass for the first.
patience: 800ms
settle: 200ms
# A timer may miss its value by one tolerance below and two above (EN 300 347-5, 4.6).
tolerance: [10%, 20%]
slack: 10ms

vars:
  # What the equipment does not have, once "start" has counted past what it has.
  noPort: 4000
  noLink: 99
  noLogical: 999
  otherVariant: (config.variant + 1) % 128

start:
  - disable: [AccessActivates, AccessDeactivates, AccessAcknowledged] # these serve an LE
  - while: M2 and noPort >= pstnPort and noPort < pstnPort + config.pstn(0).count or noPort == basicPort or noPort == primaryPort
    steps: [{set: {noPort: noPort + 1}}]
  - {while: noLink == primary or noLink == secondary, steps: [{set: {noLink: noLink + 1}}]}
  - {while: noLogical == logical1 or noLogical == logical2 or noLogical == logical3, steps: [{set: {noLogical: noLogical + 1}}]}
