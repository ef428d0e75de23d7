# The purposes and their ids are ours. The tester is the AN, and every terminal on one basic access.
suite: v52-le-multipoint
doc: tests the TEI management and the calls of a point-to-multipoint basic access at the local exchange.
stack: v52/le
uses: [v52/message, v52/dss1, lap/frame]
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
  links: [{id: 1}]
  pstn: []
  isdn: [{first: 300, count: 1, access: Basic, channel: 1, multipoint: true}]

patience: 2s
settle: 200ms
tolerance: [10%, 20%]
slack: 10ms
bounds:
  T312: ["(timers.T303 + 2s) * 9 / 10", "(timers.T303 + 2s) * 12 / 10"]

ports:
  bus:
    family: DSS1
    parameters: {tei: 64}
    send: SendTerminal port=$basicPort tei=$tei data=$message
    receive: ReceivedTerminal port=$basicPort tei=$tei data=$message
  identity:
    family: Identity
    send: SendIdentity port=$basicPort data=$message
    receive: ReceivedIdentity port=$basicPort data=$message

macros:
  BusUp: [STARTUP_LE, CTRL_ISDNBA_LE10_20, BeginCalls, {do: TellPort AccessActivated}]
  Plug(tei):
    - send: Request reference=$(40000 + $tei) tei=127
    - expect: Assigned reference=$(40000 + $tei) tei=$tei
    - indication: TEIAssigned $port $tei
  TwoTerminals: [BusUp, Plug 64, Plug 65]
