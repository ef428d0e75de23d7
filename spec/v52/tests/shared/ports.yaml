# The five protocols and DSS1 over the stack v52/carrier, for a tester at either end of the interface.
# Links, C-channels and ports are read from the provisioning, laid out as in EN 300 347-5, 5.1.6.
tests: []

conditions:
  N9: {doc: The interface has more than one link., is: len(config.links) > 1}
  M2: {doc: It has PSTN ports., is: len(config.pstn) > 0}
  N11:
    doc: It has ISDN basic accesses.
    is: len(config.isdn) > 0 and config.isdn(0).access == Basic or len(config.isdn) > 1 and config.isdn(1).access == Basic
  N12:
    doc: It has ISDN primary rate accesses.
    is: len(config.isdn) > 0 and config.isdn(0).access == Primary or len(config.isdn) > 1 and config.isdn(1).access == Primary
  V5.1: {doc: "It is V5.1, with fixed time slots and no BCC or Link control protocol.", is: config.version == V51}
  R5.4: {doc: It has accelerated port state alignment., is: config.acceleratedAlignment and config.version != V51}

vars:
  # Messages name a link by its identifier, and line steps by its place among the lines.
  primary: config.channels(0).link
  secondary: when(N9, config.secondaryLink, primary)
  primaryLine: when(config.links(0).id == primary, 0, 1)
  secondaryLine: when(config.links(0).id == secondary, 0, 1)
  logical1: config.channels(0).id
  logical2: when(len(config.channels) > 1, config.channels(1).id, 0)
  logical3: when(len(config.channels) > 2, config.channels(2).id, 0)
  pstnPort: when(M2, config.pstn(0).first, 0)
  basicPort: when(N11, when(config.isdn(0).access == Basic, config.isdn(0).first, config.isdn(1).first), 0)
  primaryPort: when(N12, when(config.isdn(0).access == Primary, config.isdn(0).first, config.isdn(1).first), 0)
  # A test that breaks a slot 16 clears its variable, and protection messages then go by the other alone.
  onPrimary: true
  onSecondary: true
  ready: false
  deadline: 0s
  # In a strict test, once start-up is over, a standing rule takes a message only if the test has given cause for it.
  strict: false
  steadyFrom: 24h           # from then on no V5 data link may come or go
  idle: false               # no call has been made since start-up

ports:
  pstn: {family: PSTN, send: Send address=8176 data=$message, receive: Received address=8176 data=$message}
  control: {family: Control, send: Send address=8177 data=$message, receive: Received address=8177 data=$message}
  bcc: {family: BCC, send: Send address=8178 data=$message, receive: Received address=8178 data=$message}
  link: {family: LinkControl, send: Send address=8180 data=$message, receive: Received address=8180 data=$message}
  protection:
    family: Protection
    via:
      - if: onPrimary
        send: SendProtection secondary=false data=$message
        receive: ReceivedProtection secondary=false data=$message
      - if: onSecondary
        send: SendProtection secondary=true data=$message
        receive: ReceivedProtection secondary=true data=$message
  isdn:
    family: DSS1
    parameters: {port: 0}
    send: SendISDN port=$port data=$message
    receive: ReceivedISDN port=$port data=$message

rules:
  DataLinksChange: {when: [Established, Released], on: carrier, if: now < steadyFrom}
  DChannelsChange: {when: [EstablishedISDN, ReleasedISDN], on: carrier, if: not idle}
  DataLinksReady: {when: Ready, on: carrier, do: [{set: {ready: true}}]}

macros:
  # Rules go on serving the equipment meanwhile, and other messages stay unread.
  Await(condition, limit):
    - set: {deadline: now + $limit}
    - {while: not ($condition) and now < deadline, steps: [{wait: 50ms}]}
  AwaitDataLinks(limit=10s):
    - set: {ready: false}
    - {send: Await, on: carrier}
    - do: Await ready $limit
    - {check: ready, note: every data link on a working C-channel is established}
  # Real equipment may still have a SABME to repeat.
  EndStartUp:
    - if: strict
      then: [{silence: T200.max, if: live}, {set: {steadyFrom: now, idle: true}}]
  DataLinksMayChange: [{set: {steadyFrom: 24h}}]
  # The time is for both ends to run through their SABMEs once.
  DataLinksSettle(after=0s): [{set: {steadyFrom: now + $after + 5 * T200.max + 1s}, if: strict}]
  BeginCalls: [{set: {idle: false}}]
  OpenDChannel(address):
    - BeginCalls
    - {send: EstablishISDN port=$address, on: carrier}
    - AwaitDataLinks
