defaults: {group: Link management, ref: "EN 300 347-1, 16.1 and 16.2", standing: derived, from: STARTUP_LE, vars: {strict: true}}

macros:
  LinkIsBlocked: [{do: AskLink IDReq LinkBlock}]
  CallOnSecondary: [PathInLE1, {do: CallOnLink secondary}]
  CallIsLost: [HearPathCleared, CompletePathClearing, {indication: Released $port NoBearer}]
  BlockUnderCall:
    - send: LinkControl link=$link function=LinkBlock
    - any-order: [{expect: LinkControlAck link=$link function=LinkBlock}, {expect: Disconnect address=$port}, HearDeallocation]
    - CompletePathClearing
    - indication: Released $port NoBearer
  FailUnderCall:
    - BreakLink
    - {any-order: [{expect: Disconnect address=$port}, HearDeallocation], within: TPERSFail.max + 1s}
    - CompletePathClearing
    - indication: Released $port NoBearer
  LinkUnanswered(function):
    - expect: LinkControl link=$link function=$function
    - mark: sent
    - {expect: LinkControl, time: LCTO1, repeat-of: sent}
    - {indication: Alarm LinkUnanswered $link, time: LCTO1}
  FailWhileIdentifying: [BreakLink, {either: [{do: HearLink IDRel}], within: TPERSFail.max + 1s}]
  FailAfterShortRecovery: [{line: Restore link=$linkLine}, {silence: TPERSRestore.min / 2}, RaiseAlarm, Still]
  SaysAgain(function):
    - {expect: LinkControl link=$link function=$function, time: TRecover}
    - send: LinkControlAck link=$link function=$function

tests:
  - id: L1_01
    title: A loss of signal or AIS is answered with RAI, and reported once it has lasted
    config: {timers: {TPERSFail: 1s, TPERSRestore: 3s}}
    variants: {no-signal: {with: {fault: Cut}}, AIS: {with: {fault: AIS}}}
    steps:
      - line: $fault link=$linkLine
      - mark: broken
      - expect-line: Condition link=$linkLine is=RAI
      - {indication: LinkDown $link, time: TPERSFail, since: broken}
      - RestoreLine
      - mark: mended
      - expect-line: Condition link=$linkLine is=Normal
      - {indication: LinkUp $link, time: TPERSRestore, since: mended}
      - HearIdentification
      - no-indication: LinkDown|LinkUp|LinkBlocked

  - id: L1_02
    title: RAI is not answered with RAI, and one failure may turn into another
    steps:
      - DataLinksMayChange
      - line: RAI link=$linkLine
      - {indication: LinkDown $link, within: TPERSFail.max + 1s}
      - expect-line: Condition link=$linkLine is=Normal
      - line: AIS link=$linkLine
      - expect-line: Condition link=$linkLine is=RAI
      - line: Restore link=$linkLine
      - line: RAI link=$linkLine
      - expect-line: Condition link=$linkLine is=Normal
      - Still
      - no-indication: LinkUp|LinkDown
      - RestoreLine
      - HearIdentification

  - id: L1_03
    title: A short failure is not reported, and a recovery that does not last is none
    when: TPERSFail.min > 200ms and TPERSRestore.min > 200ms
    steps:
      - FailBriefly
      - no-indication: LinkDown|LinkUp
      - FailLastingly
      - indication: LinkDown $link
      - FailAfterShortRecovery
      - no-indication: LinkDown|LinkUp

  - id: L1_04
    title: A mark that comes during a failure is seen afterwards
    steps:
      - set: {alarm: RAI}
      - FailLastingly
      - line: Sa7 link=$linkLine set=false
      - Quiet
      - MendLink
      - {either: [{do: HearLink IDReq}], within: TPERSRestore.max + 2s}
      - do: AskLink IDAck IDRel
      - indication: LinkIdentified $link Identified
      - line: Sa7 link=$linkLine set=true
      - Quiet
      - IdentifyLocally
      - WithholdMark
      - indication: LinkIdentified $link Misconnected

  - id: L1_05
    title: The LE sends its mark while it sees the AN's, and a failure takes it off
    steps:
      - line: Sa7 link=$linkLine set=false
      - Quiet
      - LINK_CHECK_ID
      - IdentifyRemotely
      - line: RAI link=$linkLine
      - {expect-line: Sa7 link=$linkLine set=true, within: 100ms}

  - id: L1_06
    title: A mark asked for during a failure shows the failure at once
    config: {timers: {TPERSFail: 5s}}
    steps:
      - line: AIS link=$linkLine
      - Quiet
      - do: AskLink IDReq IDAck
      - {indication: LinkDown $link, within: 500ms}

  - id: L1_07
    title: An internal failure takes the link down at once and sends RAI
    variants:
      plain: {with: {before: Quiet}}
      marking: {with: {before: IdentifyRemotely}}
    steps:
      - DataLinksMayChange
      - order: SetLinkFault $link false
      - do: $before
      - order: SetLinkFault $link true
      - {indication: LinkDown $link, within: 50ms}
      - expect-line: Condition link=$linkLine is=RAI
      - HearNoMark
      - order: SetLinkFault $link true
      - Still
      - do: DataLinksSettle TPERSRestore.max
      - order: SetLinkFault $link false
      - mark: mended
      - expect-line: Condition link=$linkLine is=Normal
      - {indication: LinkUp $link, time: TPERSRestore, since: mended}
      - HearIdentification

  - id: L1_08
    title: When an internal failure ends, the line decides what follows
    from: [STARTUP_LE, {order: SetLinkFault $link true}]
    variants:
      AIS: {with: {fault: AIS, sent: RAI}}
      RAI: {with: {fault: RAI, sent: Normal}}
    steps:
      - DataLinksMayChange
      - line: $fault link=$linkLine
      - Quiet
      - order: SetLinkFault $link false
      - Still
      - expect-line: Condition link=$linkLine is=$sent
      - no-indication: LinkUp
      - RestoreLine
      - HearIdentification

  - id: L1_09
    title: A mark that comes during an internal failure is seen afterwards
    from: [STARTUP_LE, {order: SetLinkFault $link true}]
    steps:
      - line: Sa7 link=$linkLine set=false
      - Quiet
      - do: DataLinksSettle TPERSRestore.max
      - order: SetLinkFault $link false
      - expect-line: Condition link=$linkLine is=Normal
      - HearIdentification
      - indication: LinkIdentified $link Identified

  - id: LM_01
    title: Blocking and unblocking by either side are reported once
    steps:
      - BlockLocally
      - indication: LinkBlocked $link
      - LINK_LE20_10
      - UnblockLocally
      - no-indication: LinkBlocked|LinkUnblocked
      - do: TellLink LinkUnblock
      - indication: LinkUnblocked $link
      - LINK_LE20_10
      - indication: LinkBlocked $link
      - LINK_LE10_20
      - indication: LinkUnblocked $link

  - id: LM_02
    title: Blocking a link by command or by a non-deferred request ends its calls
    from: CallOnSecondary
    variants:
      FE304: {steps: [BlockUnderCall]}
      FE306:
        steps:
          - send: LinkControl link=$link function=NonDeferredBlockRequest
          - any-order: [{expect: LinkControlAck}, {do: HearLink LinkBlock}, {expect: Disconnect address=$port}, HearDeallocation]
      failure: {steps: [FailUnderCall]}

  - id: LM_03
    title: A deferred block waits for the calls on the link, and new calls keep off it
    from: CallOnSecondary
    steps:
      - do: LinkIgnores DeferredBlockRequest
      - CTRL_ISDNPRA_LE10_20
      - repeat: 3
        as: n
        steps:
          - order: AllocateMultiSlot $port $(when(n == 0, 2, when(n == 1, 4, 8)))
          - expect: Allocation reference=?process slot.link=$primary
          - send: AllocationComplete reference=$process
      - UsePSTN
      - send: Disconnect address=$port
      - any-order: [{expect: DisconnectComplete}, {expect: Deallocation slot.link=$secondary}, {do: HearLink LinkBlock}]

  - id: LM_04
    title: A deferred block that waits ends with the operator's unblock, the AN's block or a failure
    from: [CallOnSecondary, {do: LinkIgnores DeferredBlockRequest}]
    variants:
      unblock: {steps: [UnblockLocally, HangUp, CompleteDeallocation, Still, LINK_CHECK_ID]}
      block: {steps: [BlockUnderCall, LINK_LE10_20, {do: CallOnLink secondary}]}
      failure: {steps: [FailUnderCall, RecoverOperational, {do: CallOnLink secondary}]}

  - id: LM_05
    title: A block request is refused if the link's C-channels have nowhere to go
    variants: {FE305: {with: {request: DeferredBlockRequest}}, FE306: {with: {request: NonDeferredBlockRequest}}}
    steps: [UsePrimaryLink, {do: AskLink $request LinkUnblock}, Still, LINK_CHECK_ID]

  - id: LM_06
    title: With keepBlocks the AN cannot unblock a link that the operator has blocked
    config: {keepBlocks: true}
    steps:
      - BlockLocally
      - do: AskLink LinkUnblock LinkBlock
      - LinkIsBlocked
      - UnblockLocally
      - LINK_LE20_10
      - LINK_LE10_20

  - id: LM_07
    title: The AN's unblock lifts the operator's block for good
    steps: [BlockLocally, LINK_LE10_20, StartsAgain, LINK_CHECK_ID]

  - id: LM_08
    title: An unblock that a failure stood in the way of is tried once the link is back
    variants:
      failed: {from: [STARTUP_LE, FailLastingly, {do: AskLink LinkUnblock LinkBlock}]}
      failed-blocked: {from: [STARTUP_LE, LINK_LE20_10, FailLastingly, {do: AskLink LinkUnblock LinkBlock}]}
      unblocking: {from: [STARTUP_LE, LINK_LE20_10, UnblockLocally, FailLastingly]}
    steps:
      - MendLink
      - {indication: LinkUp $link, within: TPERSRestore.max + 1s}
      - do: SaysAgain LinkUnblock
      - do: TellLink LinkUnblock
      - HearIdentification
      - indication: LinkUnblocked $link

  - id: LM_09
    title: A later block by either side cancels that try
    from: [STARTUP_LE, FailLastingly, {do: AskLink LinkUnblock LinkBlock}]
    variants: {AN: {with: {block: LINK_LE20_10}}, operator: {with: {block: BlockLocally}}}
    steps: [{do: $block}, MendLink, {silence: 2 * TRecover.max}, LinkIsBlocked]

  - id: LM_10
    title: An unacknowledged block or unblock is reported, and said again later
    steps:
      - order: BlockLink $link
      - do: LinkUnanswered LinkBlock
      - do: SaysAgain LinkBlock
      - order: UnblockLink $link
      - do: LinkUnanswered LinkUnblock
      - do: SaysAgain LinkUnblock
      - do: TellLink LinkUnblock
      - silence: 2 * TRecover.max

  - id: LM_11
    title: An identification whose message goes unacknowledged is given up
    variants:
      local:
        steps: [{order: IdentifyLink $link}, {do: LinkUnanswered IDReq}, {do: HearLink IDRel}, {indication: LinkIdentified $link Declined}]
      remote:
        steps: [{do: TellLink IDReq}, {do: LinkUnanswered IDAck}, HearNoMark]
    finally: [{silence: 2 * TRecover.max}, LINK_CHECK_ID]

  - id: LM_12
    title: An identification that the AN leaves unfinished is given up
    variants:
      local:
        steps:
          - IdentifyLocally
          - {expect: LinkControl link=$link function=IDRel, time: TIdentify}
          - send: LinkControlAck link=$link function=IDRel
          - indication: LinkIdentified $link Declined
      remote:
        steps: [IdentifyRemotely, {expect-line: Sa7 link=$linkLine set=true, time: TIdentify}]
    finally: LINK_CHECK_ID

  - id: LM_13
    title: The switch hears the end of every identification that it asks for
    from: [STARTUP_LE, IdentifyLocally]
    variants:
      rejected: {with: {end: TellLink IDRej}}
      AN-block: {with: {end: LINK_LE20_10}}
      own-block: {with: {end: BlockLocally}}
      own-unblock: {with: {end: UnblockLocally}}
      failure: {with: {end: FailWhileIdentifying}}
    steps: [{order: IdentifyLink $link}, Quiet, {do: $end}, {indication: LinkIdentified $link Declined}, {no-indication: LinkIdentified}]

  - id: LM_14
    title: A link that is not operational is not identified
    steps: [LINK_LE20_10, {order: IdentifyLink $link}, {indication: LinkIdentified $link Declined}, Still]

  - id: LM_15
    title: A block is reported whichever state it finds the link in
    variants:
      failed-own: {with: {state: FailLastingly, block: BlockLocally}}
      failed-AN: {with: {state: FailLastingly, block: LINK_LE20_10}}
      failed-request: {with: {state: FailLastingly, block: AskLink DeferredBlockRequest LinkBlock}}
      failed-unblock: {with: {state: FailLastingly, block: AskLink LinkUnblock LinkBlock}}
      remote-own: {with: {state: IdentifyRemotely, block: BlockLocally}}
      remote-AN: {with: {state: IdentifyRemotely, block: LINK_LE20_10}}
      local-own: {with: {state: IdentifyLocally, block: BlockLocally}}
      local-AN: {with: {state: IdentifyLocally, block: LINK_LE20_10}}
    steps: [{do: $state}, {do: $block}, {indication: LinkBlocked $link}, LinkIsBlocked]

  - id: LM_16
    title: The operator may block the only link
    config: {links: [{id: 1}], standby: []}
    steps: [BlockLocally, Still, {no-indication: OutOfService}, UnblockLocally]

  - id: LM_17
    title: A waiting LINK CONTROL is sent when the one before it is given up, and a missed block is said again
    steps:
      - order: BlockLink $link
      - order: UnblockLink $link
      - do: LinkUnanswered LinkBlock
      - do: LinkUnanswered LinkUnblock
      - do: SaysAgain LinkBlock
      - do: HearLink LinkUnblock
      - do: TellLink LinkBlock
      - order: UnblockLink $link
      - do: LinkUnanswered LinkUnblock
      - do: SaysAgain LinkUnblock

  - id: LM_18
    title: Answers that find no room are reported
    config: {timers: {LCTO1: 10s}}
    from: [STARTUP_LE, LINK_LE20_10, {ignore: LinkControl function=LinkBlock}]
    steps:
      - {repeat: 64, steps: [{do: TellLink IDReq}]}
      - {order: UnblockLink $link, refused: too many}
      - no-indication: Alarm
      - do: TellLink IDReq
      - indication: Alarm LinkUnanswered $link

  - id: LM_19
    title: Nothing is said again about a link that has failed meanwhile
    steps: [{order: UnblockLink $link}, {do: LinkUnanswered LinkUnblock}, FailLastingly, {silence: TRecover.max}]

  - id: LM_20
    title: A new start-up identifies every link again but one that the operator has blocked
    config: {identifyAtStartUp: true}
    from: [STARTUP_LE, BlockLocally, {order: RestartInterface}, HearStartUp]
    steps:
      - any-order: [{do: HearLink LinkBlock}, {expect: LinkControl link=$primary function=IDReq}]
      - send: LinkControlAck link=$primary function=IDReq
      - UsePrimaryLink
      - ShowMark
      - FinishStartUp

  - id: LM_21
    title: A link whose deferred block was granted, refused or overtaken by a start-up takes calls again
    variants:
      granted: {from: [PathInLE1, {do: AskLink DeferredBlockRequest LinkBlock}, LINK_LE10_20]}
      refused:
        from: [PathInLE1, IdentifyLocally, {do: TellLink DeferredBlockRequest}, {do: AskLink NonDeferredBlockRequest LinkUnblock}]
      start-up: {from: [CallOnSecondary, {do: TellLink DeferredBlockRequest}, StartsAgain, CTRL_LE10_20]}
    steps: [{do: CallOnLink secondary}, LINK_CHECK_ID]

  - id: LM_22
    title: A link without Sa bits is identified by neither end, and so is never called misconnected
    config: {identifyAtStartUp: true, links: [{id: 1, noSaBits: true}, {id: 2, noSaBits: true}]}
    from: [{send: Start, on: carrier}, HearStartUp, FinishStartUp]
    steps:
      - do: AskLink IDReq IDRej
      - HearNoMark
      - order: IdentifyLink $link
      - indication: LinkIdentified $link Declined
      - FailLastingly
      - MendLink
      - {indication: LinkUp $link, within: TPERSRestore.max + 1s}
      - Still
      - no-indication: LinkIdentified

  - id: L1_10
    title: A mark that comes shortly after FE-IDAck still counts
    when: TMark.min > 100ms
    steps:
      - IdentifyLocally
      - do: TellLink IDAck
      - silence: TMark.min / 2
      - line: Sa7 link=$linkLine set=false
      - {expect: LinkControl link=$link function=IDRel, within: 50ms}
      - send: LinkControlAck link=$link function=IDRel
      - indication: LinkIdentified $link Identified
