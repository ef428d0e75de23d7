# The purposes and their ids are ours. Where the standard leaves a choice to management, they follow docs/v52.md.
suite: v52-le-derived
doc: tests what EN 300 347-5 leaves out of the local exchange side of V5.2, such as its management and its ISDN calls.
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
  - ../v51-le/steps.yaml

config:
  identifyAtStartUp: false
  acceleratedAlignment: false
  links: [{id: 1}, {id: 2}]
  channels: [{id: 1, link: 1, slot: 16}, {id: 2, link: 1, slot: 15}, {id: 3, link: 1, slot: 31}]
  secondaryLink: 2
  standby: [{link: 2, slot: 15}]
  pstnChannel: 2
  pstn: [{first: 300, count: 1}]
  isdn: [{first: 300, count: 1, access: Basic, channel: 3}, {first: 301, count: 1, access: Primary, channel: 3}]

patience: 2s
settle: 200ms
tolerance: [10%, 20%]
slack: 10ms

macros:
  HearNumbersReset(time=5s): [DataLinksMayChange, {expect: ResetSNCom, within: TPERSRestore.max + $time}, AcknowledgeReset]
  HearStartUp: [HearNumbersReset, HearVariantAsked, GiveVariant]
  StartsAgain: [{order: RestartInterface}, {send: Start, on: carrier}, HearStartUp, FinishStartUp]
  # The LE chooses the link, so calls are made until one falls on the right one.
  CallOnLink(wanted):
    - PathIsLE1
    - while: slotLink != $wanted
      steps: [{send: Disconnect address=$port}, HearPathEnded, Quiet, PathIsLE1]
    - forget: indications
