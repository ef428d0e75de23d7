defaults: {group: Point-to-multipoint calls, ref: "Q.931, 5.2", standing: derived, from: Offered, vars: {strict: true}}

macros:
  Say(tei, kind, elements=): [{send: $kind tei=$tei reference=$call flag=1 $elements, on: bus}]
  Hear(tei, kind, elements=): [{expect: $kind tei=$tei reference=$call flag=0 $elements, on: bus}]
  HearBroadcast:
    - expect: >-
        Setup tei=127 reference=?call flag=0 long=false sendingComplete=true bearer=8090a3 channel.primary=false
        channel.exclusive=true channel.dChannel=false channel.selection=$channel calling.type=0 calling.plan=1
        calling.digits=35363738 called.type=0 called.plan=1 called.digits=$called
      on: bus
    - mark: offered
  Offered: [TwoTerminals, Terminate, CompleteAllocation, HearBroadcast]
  BothRing: [Offered, Say 64 Alerting, Say 65 Alerting, {mark: rung}, {indication: CallAlerting $port $channel}, Quiet]
  Dismissed(tei, cause): [Hear $tei Release "cause.coding=0 cause.location=2 cause.value=$cause", Say $tei ReleaseComplete]
  Answers(tei): [Say $tei Connect, Hear $tei ConnectAck, {indication: CallConnected $port $channel}]
  BearerGoes: [HearDeallocation, CompleteDeallocation]
  Fails(cause, time):
    - {expect: "Deallocation reference=?process", time: $time, since: offered}
    - CompleteDeallocation
    - indication: CallCleared $port $channel $cause
  Dials(tei, given):
    - {send: Setup tei=$tei reference=1 sendingComplete=true bearer=8090a3 called.digits=31, on: bus}
    - HearAllocation $given
    - CompleteAllocation
    - expect: CallProceeding tei=$tei reference=1 flag=1 channel.selection=$given

tests:
  - id: BUS_01
    title: The first terminal to answer has the call, and the others are cleared as not selected
    from: BothRing
    steps:
      - no-indication: CallAlerting
      - Say 65 Connect
      - any-order: [Hear 65 ConnectAck, Dismissed 64 26]
      - indication: CallConnected $port $channel
      - silence: T301.max
      - Say 65 CallDisconnect cause.value=16
      - any-order: [Dismissed 65 16, BearerGoes]
      - indication: CallCleared $port $channel 16

  - id: BUS_02
    title: A terminal that responds after the award is not selected, and after T312 the reference is unknown to it
    variants: {alerting: {with: {kind: Alerting}}, connect: {with: {kind: Connect}}, proceeding: {with: {kind: CallProceeding}}}
    steps:
      - Answers 64
      - Say 65 $kind
      - Dismissed 65 26
      - {silence: T312.max, since: offered}
      - Say 65 $kind
      - Hear 65 ReleaseComplete cause.value=81
      - no-indication: CallCleared|CallConnected|CallAlerting

  - id: BUS_03
    title: An unanswered SETUP is broadcast once more, and the call then fails with cause 18
    steps:
      - {expect: Setup tei=127, time: T303, repeat-of: offered}
      - mark: offered
      - Fails 18 T303
      - Say 64 Alerting
      - Dismissed 64 102

  - id: BUS_04
    title: If every terminal refuses, the call fails at T303 with busy before rejected before any other cause
    variants:
      busy first: {with: {one: 17, other: 21, cause: 17}}
      busy last: {with: {one: 21, other: 17, cause: 17}}
      rejected: {with: {one: 88, other: 21, cause: 21}}
      incompatible: {with: {one: 88, other: 88, cause: 88}}
    steps: [Say 64 ReleaseComplete cause.value=$one, Say 65 ReleaseComplete cause.value=$other, Fails $cause T303]

  - id: BUS_05
    title: One terminal's refusal leaves the call to another
    variants:
      at once: {steps: [Say 64 ReleaseComplete cause.value=17]}
      disconnect: {steps: [Say 64 Alerting, Say 64 CallDisconnect cause.value=21, Dismissed 64 21]}
      release: {steps: [Say 64 CallProceeding, Say 64 Release cause.value=21, Hear 64 ReleaseComplete]}
    finally: [Quiet, Answers 65, {silence: T312.max}, {no-indication: CallCleared}]

  - id: BUS_06
    title: When the last terminal that responded has cleared, the call fails, but not before T312
    variants:
      early: {steps: [Say 64 Alerting, Say 64 CallDisconnect cause.value=21, Dismissed 64 21, Fails 21 T312]}
      release: {steps: [Say 64 Alerting, Say 64 Release cause.value=21, Hear 64 ReleaseComplete, Fails 21 T312]}
      forgotten: {steps: [Say 64 Alerting, Say 64 CallStatus "cause.value=30 callState=0", Fails 41 T312]}
      link released:
        steps:
          - Say 64 Alerting
          - Quiet
          - {send: SendFrame link=$primary slot=16 address=$port frame=008153, on: carrier, note: DISC}
          - Fails 27 T312
      late:
        when: T301.min > 2 * T312.max
        from: BothRing
        steps:
          - silence: T312.max
          - Say 64 ReleaseComplete cause.value=21
          - Quiet
          - Say 65 CallDisconnect cause.value=17
          - any-order: [Dismissed 65 17, BearerGoes]
          - indication: CallCleared $port $channel 17

  - id: BUS_07
    title: The expiry of T310 or T301 clears the terminals with cause 102
    variants:
      T310: {with: {kind: CallProceeding, timer: T310, cause: 18}}
      T301: {with: {kind: Alerting, timer: T301, cause: 19}}
    steps:
      - Say 64 $kind
      - {any-order: [Dismissed 64 102, BearerGoes], time: $timer}
      - indication: CallCleared $port $channel $cause

  - id: BUS_08
    title: A caller who gives up stops every terminal ringing, and RELEASE is repeated once
    from: BothRing
    steps:
      - order: ClearCall $port $channel 16
      - any-order: [Dismissed 64 16, [Hear 65 Release cause.value=16, {mark: sent}], BearerGoes]
      - indication: CallCleared $port $channel 16
      - {expect: Release tei=65, time: T308, repeat-of: sent}
      - silence: 2 * T308.max
      - Say 65 CallStatusEnquiry
      - {expect: CallStatus tei=65, on: bus}

  - id: BUS_09
    title: The next call has another reference, so that a late answer to the last is not taken for it
    steps:
      - order: ClearCall $port $channel 16
      - BearerGoes
      - set: {old: call}
      - Quiet
      - Terminate
      - CompleteAllocation
      - HearBroadcast
      - {send: Connect tei=64 reference=$old flag=1, on: bus}
      - expect: Release tei=64 reference=$old cause.value=16
      - {send: ReleaseComplete tei=64 reference=$old flag=1, on: bus}
      - no-indication: CallConnected
      - Answers 65

  - id: BUS_10
    title: Two terminals make calls with the same reference, and one's RESTART or loss of its TEI spares the other's
    from: [TwoTerminals, Dials 64 1, Dials 65 2]
    variants:
      restart:
        steps:
          - {send: Restart tei=65 reference=0 restart=7, on: bus}
          - any-order: [{expect: RestartAck tei=65}, BearerGoes]
          - indication: CallCleared $port 2 41
      removal:
        steps:
          - order: RemoveTEI $port 65
          - any-order: [{expect: Remove tei=65}, {expect: Remove tei=65}, BearerGoes]
          - indication: CallCleared $port 2 27
    finally: [{order: ConnectCall $port 1}, {expect: Connect tei=64 reference=1}, {no-indication: CallCleared}]

  - id: BUS_11
    title: A call to a deactivated access activates it before the broadcast
    from: [STARTUP_LE, CTRL_ISDNBA_LE10_20, {disable: AccessActivates}]
    steps:
      - Terminate
      - CompleteAllocation
      - HearPort Activate
      - Quiet
      - TellPort AccessActivated
      - HearBroadcast
      - Answers 0

  - id: BUS_12
    title: Blocking or deactivating the access ends an offer without a message
    from: BothRing
    variants: {blocked: {with: {element: Block}}, deactivated: {with: {element: AccessDeactivated}}}
    steps: [{silence: T312.max, if: T301.min > 2 * T312.max}, TellPort $element, BearerGoes, {indication: CallCleared $port $channel 27}, {ignore: "*", on: carrier}, {silence: 2 * T308.max}]

  - id: BUS_13
    title: Each terminal is told the state of its own part in the call
    steps:
      - Say 64 CallStatusEnquiry
      - Hear 64 CallStatus "cause.coding=0 cause.location=2 cause.value=30 callState=6"
      - Say 64 CallProceeding
      - Say 64 CallStatusEnquiry
      - Hear 64 CallStatus "cause.value=30 callState=9"
      - Say 65 Alerting
      - Say 65 CallStatusEnquiry
      - Hear 65 CallStatus "cause.value=30 callState=7"
      - Say 65 CallStatus "cause.value=30 callState=0"
      - Answers 64

  - id: BUS_14
    title: Blocking ends the call and the check of a terminal that spoke before the AN reported its access as active
    from: [STARTUP_LE, CTRL_ISDNBA_LE10_20, BeginCalls, Plug 64, Dials 64 1]
    steps:
      - send: Verify tei=64
      - expect: CheckRequest tei=64
      - TellPort Block
      - BearerGoes
      - indication: CallCleared $port 1 27
      - silence: 3 * T201.max
      - no-indication: TEIRemoved

  - id: BUS_15
    title: A SETUP without a bearer capability is refused to the terminal that sent it
    from: TwoTerminals
    steps: [{send: Raw tei=65 data=08010505, on: bus}, {expect: ReleaseComplete tei=65 reference=5 flag=1 cause.value=96}]
