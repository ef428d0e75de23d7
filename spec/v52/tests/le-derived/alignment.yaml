defaults:
  vars: {strict: true}
  group: Accelerated port alignment
  ref: EN 300 347-1, 15.4.5
  standing: derived
  config: {acceleratedAlignment: true, timers: {TU1A: 20s, TU1B: 30s, TU1C: 45s, TU1D: 65s, TU1E: 90s, TU2A: 90s, TU2B: 65s, TU2C: 45s, TU2D: 30s, TU2E: 20s}}
  from: STARTUP_LE

macros:
  OrderAlignment(scope, request): [{order: AlignPorts $scope}, {do: HearCommon $request}, {mark: sent}]
  # The ports that a scope covers each draw the message once.
  HearEachPort(element, pstn, digital, time):
    - any-order:
        - [{expect: PortControl isdn=false address=$pstnPort element=$element, if: $pstn}, {send: PortControlAck isdn=false address=$pstnPort element=$element}]
        - [{expect: PortControl isdn=true address=$basicPort element=$element, if: $digital}, {send: PortControlAck isdn=true address=$basicPort element=$element}]
        - [{expect: PortControl isdn=true address=$primaryPort element=$element, if: $digital}, {send: PortControlAck isdn=true address=$primaryPort element=$element}]
      time: $time
      since: sent
  PortsChanged(report, pstn, digital):
    - {indication: $report $pstnPort false, if: $pstn}
    - {indication: $report $basicPort true, if: $digital}
    - {indication: $report $primaryPort true, if: $digital}
    - no-indication: PortBlocked|PortUnblocked

tests:
  - id: ALN_01
    title: An accepted request changes the ports of its scope, and no others, with no port message
    variants: &scopes
      A: {with: {scope: UnblockAll, request: UnblockAllRequest, accepted: UnblockAllAccepted, rejected: UnblockAllRejected, completed: UnblockAllCompleted,
                 element: Unblock, report: PortUnblocked, pstn: true, digital: true, first: TU1A, second: TU2A}}
      B: {with: {scope: UnblockPSTN, request: UnblockPSTNRequest, accepted: UnblockPSTNAccepted, rejected: UnblockPSTNRejected, completed: UnblockPSTNCompleted,
                 element: Unblock, report: PortUnblocked, pstn: true, digital: false, first: TU1B, second: TU2B}}
      C: {with: {scope: UnblockISDN, request: UnblockISDNRequest, accepted: UnblockISDNAccepted, rejected: UnblockISDNRejected, completed: UnblockISDNCompleted,
                 element: Unblock, report: PortUnblocked, pstn: false, digital: true, first: TU1C, second: TU2C}}
      D:
        from: [STARTUP_LE, UnblockPorts, Quiet]
        with: {scope: BlockPSTN, request: BlockPSTNRequest, accepted: BlockPSTNAccepted, rejected: BlockPSTNRejected, completed: BlockPSTNCompleted,
               element: Block, report: PortBlocked, pstn: true, digital: false, first: TU1D, second: TU2D}
      E:
        from: [STARTUP_LE, UnblockPorts, Quiet]
        with: {scope: BlockISDN, request: BlockISDNRequest, accepted: BlockISDNAccepted, rejected: BlockISDNRejected, completed: BlockISDNCompleted,
               element: Block, report: PortBlocked, pstn: false, digital: true, first: TU1E, second: TU2E}
    steps:
      - do: OrderAlignment $scope $request
      - no-indication: $report
      - do: AskCommon $accepted $completed
      - no-indication: PortUnblocked
      - do: TellCommon $completed
      - do: PortsChanged $report $pstn $digital
      - silence: 120s

  - id: ALN_02
    title: After a rejected request the ports of its scope are aligned one by one
    variants: *scopes
    steps:
      - do: OrderAlignment $scope $request
      - do: TellCommon $rejected
      - do: HearEachPort $element $pstn $digital Promptly
      - do: RefusePorts $pstn $digital
      - silence: 120s

  - id: ALN_03
    title: After TU1 the ports are aligned one by one
    variants: *scopes
    steps: [{do: OrderAlignment $scope $request}, {do: HearEachPort $element $pstn $digital $first}, {do: RefusePorts $pstn $digital}, {do: TellCommon $accepted}, Still]

  - id: ALN_04
    title: After TU2 the state of each port is said again
    variants: *scopes
    steps:
      - do: OrderAlignment $scope $request
      - do: AskCommon $accepted $completed
      - mark: sent
      - do: HearEachPort $element $pstn $digital $second
      - Still

  - id: ALN_05
    title: A port that the operator has blocked stays blocked, and the AN is told so afterwards
    steps:
      - order: BlockPort $port false
      - do: HearPort Block
      - do: AskCommon UnblockAllRequest UnblockAllAccepted
      - do: HearCommon UnblockAllCompleted
      - do: TellCommon UnblockAllCompleted
      - do: HearPort Block
      - do: PortsChanged PortUnblocked false true

  - id: ALN_05a
    title: The AN is told so too if it asked for that port before the variant was verified
    from: [STARTUP_LE, {order: BlockPort $port false}, HearPort Block, {order: RestartInterface}, HearNumbersReset, HearVariantAsked]
    steps:
      - do: TellPort Unblock
      - GiveVariant
      - HearRestart
      - do: AskCommon UnblockAllRequest UnblockAllAccepted
      - do: HearCommon UnblockAllCompleted
      - do: TellCommon UnblockAllCompleted
      - do: HearPort Block
      - CTRL_LE10_20

  - id: ALN_06
    title: The AN's request is rejected until the variant is verified
    from: [{send: Start, on: carrier}, HearNumbersReset, HearVariantAsked]
    steps: [{do: AskCommon UnblockAllRequest UnblockAllRejected}, {no-indication: PortUnblocked}]

  - id: ALN_07
    title: Both sides may ask at once
    steps:
      - do: OrderAlignment UnblockAll UnblockAllRequest
      - do: AskCommon UnblockAllRequest UnblockAllAccepted
      - do: HearCommon UnblockAllCompleted
      - do: TellCommon UnblockAllAccepted
      - do: TellCommon UnblockAllCompleted
      - do: PortsChanged PortUnblocked true true
      - silence: 120s

  - id: ALN_08
    title: A new request replaces one that awaits completion, and a new start-up ends both
    when: TR2.min > 100s
    steps:
      - do: OrderAlignment UnblockISDN UnblockISDNRequest
      - do: AskCommon UnblockISDNAccepted UnblockISDNCompleted
      - do: OrderAlignment UnblockISDN UnblockISDNRequest
      - order: RestartInterface
      - HearStartUp
      - HearRestart
      - silence: 100s

  - id: ALN_09
    title: Blocking all ports ends an unblock request, and leaves a blocked port alone
    steps:
      - order: UnblockPort $port false
      - do: HearPort Unblock
      - do: AskCommon BlockPSTNRequest BlockPSTNAccepted
      - do: HearCommon BlockPSTNCompleted
      - do: TellCommon BlockPSTNCompleted
      - no-indication: PortBlocked
      - CTRL_LE10_20

  - id: ALN_10
    title: Without the feature, many ports are aligned one by one, each once, and operational ones are left alone
    config: {acceleratedAlignment: false, pstn: [{first: 300, count: 100}], isdn: []}
    from: [{send: Start, on: carrier}, HearStartUp, HearRestart, CTRL_LE10_20]
    steps:
      - do: TellCommon RestartComplete
      - order: AlignPorts UnblockPSTN
      - repeat: 99
        as: n
        steps:
          - expect: PortControl address=$(301 + n) element=Unblock
          - send: PortControlAck address=$(301 + n) element=Unblock
      - enable: PortsAskedAgain
      - silence: TAnswer.min - 2s

  - id: ALN_11
    title: A new start-up ends an alignment port by port, and forgets the ports that did not answer
    when: TR2.min > 2 * TRecover.max
    config: {acceleratedAlignment: false, pstn: [{first: 300, count: 2000}], isdn: []}
    from: [{send: Start, on: carrier}, HearStartUp, HearRestart]
    steps:
      - ignore: PortControl element=Unblock
      - do: TellCommon RestartComplete
      - {indication: Alarm PortUnanswered 300, within: 2 * T01.max + 3s}
      - order: RestartInterface
      - HearStartUp
      - HearRestart
      - heed: PortControl element=Unblock
      - silence: 2 * TRecover.max

  - id: ALN_12
    title: After alignments of different scopes have crossed, the state of each port is said again
    steps:
      - do: OrderAlignment UnblockAll UnblockAllRequest
      - do: AskCommon BlockPSTNRequest BlockPSTNAccepted
      - do: HearCommon BlockPSTNCompleted
      - do: TellCommon BlockPSTNCompleted
      - do: HearPort Block

bounds:
  Promptly: [0s, 1s]

rules:
  # The order may come when the first ports have had their turn.
  PortsAskedAgain:
    enabled: false
    when: PortControl address=?named element=Unblock
    do: [{check: named > 300 and named < 320}, {send: PortControlAck address=$named element=Unblock}]
