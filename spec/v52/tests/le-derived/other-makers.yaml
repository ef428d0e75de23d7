# Access networks that do what the standard allows, and ours does not do. The LE has its default settings.
defaults:
  group: Other makers
  ref: EN 300 347-1, annex C
  standing: derived
  config: {identifyAtStartUp: true, acceleratedAlignment: true}

vars: {linksUnblocked: 0, refusing: false}

rules:
  # A link in AN1.0 answers FE-IDReq with FE304, and FE301 with FE302.
  BlockedLinks:
    enabled: false
    when: LinkControl link=?named function=IDReq|LinkUnblock function=?asked
    do:
      - send: LinkControlAck link=$named function=$asked
      - set: {unacknowledged: unacknowledged + 1}
      - if: asked == IDReq or refusing
        then: [{send: LinkControl link=$named function=LinkBlock}]
        else: [{send: LinkControl link=$named function=LinkUnblock}, {set: {linksUnblocked: linksUnblocked + 1}}]

macros:
  StartWithBlockedLinks: [ServeStartUp, {disable: StartUpLink}, {enable: BlockedLinks}, {send: Start, on: carrier}]
  # An AN that has the port operational says nothing to FE201.
  UnblockUnanswered: [{order: UnblockPort $port false}, HearPort Unblock]
  BlockedAndAskedAgain(timer):
    - {expect: PortControl address=$port element=Block, time: $timer}
    - AcknowledgePort Block
    - HearPort Unblock
  RingsAtOnce: [{order: Ring $port 0}, {expect: Allocation port.address=$port}]
  ChecksVariant: [TellCommon RequestVariant, HearVariant VariantAndInterface 0, {silence: 3s}, {no-indication: Released|OutOfService}]
  LoseAllDataLinks:
    - [Withhold 8176, Withhold 8177, Withhold 8178, Withhold 8180]
    - silence: T203.max + 5 * T200.max
    - [Withhold 8176 false, Withhold 8177 false, Withhold 8178 false, Withhold 8180 false]
    - AwaitDataLinks

tests:
  - id: MAK_01
    title: Links that start blocked at the AN are unblocked before the interface enters service
    variants:
      two links: {}
      one link: {config: &oneLink {links: [{id: 1}], standby: [], identifyAtStartUp: true, acceleratedAlignment: true}}
      not identified: {config: {identifyAtStartUp: false}}
      no Sa bits: {config: {links: [{id: 1, noSaBits: true}, {id: 2, noSaBits: true}]}}
    steps:
      - StartWithBlockedLinks
      - {indication: InService, within: TPERSRestore.max + 2s}
      - {check: linksUnblocked == len(config.links), note: each link is unblocked once}
      - CompleteStartUp
      - no-indication: Alarm|SwitchedOver

  - id: MAK_02
    title: The interface stays out of service, and goes on asking, while the AN will not unblock its only link
    config: *oneLink
    vars: {refusing: true}
    variants: {identified: {}, not identified: {config: {identifyAtStartUp: false}}}
    steps:
      - StartWithBlockedLinks
      - {indication: Alarm LinkNotUnblocked $primary, time: [3 * TAnswer.min, 3 * TAnswer.max + 2s]}
      - silence: 5 * TRecover.max
      - no-indication: InService|Alarm
      - set: {refusing: false}
      - {indication: InService, within: TRecover.max + 1s}
      - CompleteStartUp

  - id: MAK_03
    title: A link that the AN blocks because its persistence check is longer is unblocked, in four tries at most
    from: [STARTUP_LE, FailLastingly, MendLink]
    steps:
      - {either: [HearLink IDReq], within: TPERSRestore.max + 1s}
      - repeat: 4
        steps: [TellLink LinkBlock, {either: [HearLink LinkUnblock], time: TAnswer}]
      - TellLink LinkBlock
      - indication: Alarm LinkNotUnblocked $link
      - silence: 2 * TRecover.max

  - id: MAK_04
    title: An FE301 that is acknowledged and not answered is reported, and sent again behind FE303
    from: [STARTUP_LE, BlockLocally, UnblockLocally]
    steps:
      - {either: [HearLink LinkBlock], time: TAnswer}
      - HearLink LinkUnblock
      - indication: Alarm LinkNotUnblocked $link
      - {either: [HearLink LinkBlock], time: TRecover}
      - HearLink LinkUnblock
      - TellLink LinkUnblock
      - indication: LinkUnblocked $link
      - silence: 2 * TRecover.max
      - no-indication: Alarm

  - id: MAK_05
    title: An FE201 that is acknowledged and not answered is reported, repeated, and then sent behind FE203
    from: [PathInLE6, UnblockUnanswered]
    steps:
      - {expect: PortControl address=$port element=Unblock, time: TAnswer}
      - AcknowledgePort Unblock
      - indication: Alarm PortNotUnblocked $port
      - BlockedAndAskedAgain TAnswer
      - BlockedAndAskedAgain TRecover
      - TellPort Unblock
      - indication: PortUnblocked $port false
      - silence: 2 * TRecover.max
      - no-indication: Alarm
      - RingsAtOnce

  - id: MAK_05a
    title: A call to a port whose FE201 has just been sent waits briefly for the answer
    from: [PathInLE6, UnblockUnanswered, {order: Ring $port 0}, {order: Ring $port 0, refused: in use}]
    variants:
      answered: {steps: [{silence: T01.min}, TellPort Unblock, {expect: Allocation port.address=$port}]}
      cleared: {steps: [{order: Release $port}, {indication: Released $port ByOrder}, TellPort Unblock, {silence: 3s}]}
      unanswered:
        steps:
          - {indication: Released $port OutOfService, within: 2 * T01.max}
          - silence: 100ms
          - {order: Ring $port 0, refused: blocked}

  - id: MAK_06
    title: The ports are unblocked one by one if the AN does not know accelerated alignment
    variants:
      discarded: {with: {acknowledged: false}}
      acknowledged: {with: {acknowledged: true}}
    steps:
      - ServeStartUp
      - disable: StartUpAlignment
      - {send: Start, on: carrier}
      - {expect: CommonControl function=UnblockAllRequest, within: TPERSRestore.max + 2s}
      - ignore: CommonControl function=UnblockAllRequest
      - {send: CommonControlAck function=UnblockAllRequest, if: $acknowledged}
      - Await pstnAsked "when($acknowledged, TAnswer.max, 2 * T02.max)"
      - {check: pstnAsked, note: the LE does not wait for TU1A}
      - CompleteStartUp

  - id: MAK_07
    title: A call outlasts an outage of data links, and the request for the variant that follows it
    config: *oneLink
    from: PathInLE4
    when: TC3.min > 10s
    variants:
      Control: {steps: [Withhold 8177, {silence: 25s}, Withhold 8177 false, AwaitDataLinks, ChecksVariant, PathIsLE4]}
      all: {steps: [LoseAllDataLinks, ChecksVariant, PathIsLE4]}

  - id: MAK_08
    title: If the AN then unblocks ports that are operational, it has started anew after all
    config: *oneLink
    from: [PathInLE4, LoseAllDataLinks, ChecksVariant]
    when: TC3.min > 10s
    variants:
      one port: {with: {unblock: TellPort Unblock}}
      all ports: {with: {unblock: TellCommon UnblockAllRequest}}
    steps: [{do: $unblock}, HearVariantAsked, {indication: OutOfService}, {indication: Released $port OutOfService}]

  - id: MAK_09
    title: The PSTN restart after TC3 waits for the Control data link
    when: TC1.min + TC2.min > TC3.max + 25s
    config: *oneLink
    from: PathInLE1
    steps:
      - Withhold 8176
      - Withhold 8177
      - {indication: Alarm DataLinkLost 8176, within: T203.max + 10 * T200.max + TC3.max}
      - Withhold 8176 false
      - silence: 10s
      - Withhold 8177 false
      - {either: [HearRestart], within: 2 * T200.max + 1s}
      - TellCommon RestartComplete
      - PathIsLE1

  - id: MAK_10
    title: What was lost with a data link is sent as soon as that is back
    when: T01.min > 300ms and T01.max < 2 * T200.min and LCTO1.max < 2 * T200.min
    config: *oneLink
    from: PathInLE1
    variants:
      port: {with: {address: 8177, order: BlockPort $port false, message: PortControl address=$port element=Block}}
      link: {with: {address: 8180, order: UnblockLink $link, message: LinkControl link=$link function=LinkUnblock}}
      restart: {with: {address: 8177, order: RestartPSTN, message: CommonControl function=RestartRequest}}
    steps:
      - Withhold $address
      - order: $order
      - silence: 8 * T200.max
      - Withhold $address false
      - {expect: $message, within: 2 * T200.max + 1s}

  - id: MAK_11
    title: A port is reported, and its call allocated, only once the AN has heard that it is unblocked
    from: PathInLE6
    variants:
      alone:
        with: {agree: AcknowledgePort Unblock}
        from: [PathInLE6, TellPort Unblock, {expect: PortControl address=$port element=Unblock}]
      by alignment:
        with: {agree: TellCommon UnblockAllCompleted}
        from: [PathInLE6, AskCommon UnblockAllRequest UnblockAllAccepted, HearCommon UnblockAllCompleted]
    steps:
      - order: Ring $port 0
      - Quiet
      - no-indication: PortUnblocked
      - do: $agree
      - expect: Allocation port.address=$port
      - indication: PortUnblocked $port false

  - id: MAK_12
    title: A subscriber's call shows that the AN has the port unblocked
    from: [PathInLE6, AskCommon UnblockAllRequest UnblockAllAccepted, HearCommon UnblockAllCompleted]
    steps: [PathIsLE1, {indication: PortUnblocked $port false}]

  - id: MAK_13
    title: A call that waits for the AN to hear of an unblocking may be released, and does not wait for long
    from: [PathInLE6, AskCommon UnblockAllRequest UnblockAllAccepted, HearCommon UnblockAllCompleted, {order: Ring $port 0}]
    variants:
      released: {steps: [{order: Release $port}, {indication: Released $port ByOrder}, {silence: 3 * T01.max}]}
      kept: {steps: [{expect: Allocation port.address=$port, time: [2 * T01.min, 2 * T01.max]}]}

  - id: MAK_14
    title: A port or link that the AN calls blocked in ALLOCATION REJECT is unblocked again
    when: T01.min > 300ms
    config: *oneLink
    from: [PathInLE1, {order: Ring $port 0}]
    variants:
      port: {with: {cause: PortBlocked, message: PortControl address=$port element=Unblock, time: TRecover}}
      link: {with: {cause: LinkBlocked, message: LinkControl link=$link function=LinkUnblock, time: TAnswer}}
    steps:
      - expect: Allocation reference=?process
      - send: AllocationReject reference=$process reject.type=$cause
      - {expect: $message, time: $time}

  - id: MAK_15
    title: A PSTN restart by the AN serves for the LE's too
    config: {identifyAtStartUp: false, acceleratedAlignment: false}
    steps:
      - {send: Start, on: carrier}
      - HearNumbersReset
      - HearVariantAsked
      - AskCommon RestartRequest RestartComplete
      - TellCommon RestartComplete
      - GiveVariant
      - HearPortsAsked
      - indication: InService

  - id: MAK_16
    title: The silence is TC9 after the third start-up that fails, or with holdOff after each
    config: *oneLink
    variants:
      default: {with: {short: 2}}
      holdOff: {config: {holdOff: true}, with: {short: 0}}
    steps:
      - {send: Start, on: carrier}
      - Withhold 8178
      - {indication: Alarm StartUpFailed, within: TC9.max + TC10.max + 2s}
      - repeat: $short
        steps: [{indication: Alarm StartUpFailed, time: [TC8.min + TC10.min, TC8.max + TC10.max]}]
      - {indication: Alarm StartUpFailed, time: [TC9.min + TC10.min, TC9.max + TC10.max]}
