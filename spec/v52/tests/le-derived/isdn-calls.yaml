defaults: {group: ISDN calls, ref: "Q.931, 5.1 to 5.3; EN 300 347-1, annex K", standing: derived, vars: {strict: true}}

tests:
  - id: CALL_01
    title: A user's call is offered with its numbers once it has a bearer, and then rings and is answered
    variants:
      basic: {from: BasicUp, vars: {channel: 2}, with: {choice: channel.selection=2}}
      primary: {from: PrimaryRateUp, vars: {channel: 31}, with: {choice: channel.primary=true channel.selection=1 channel.number=31}}
    steps:
      - do: OpenDChannel $port
      - do: Say Setup "sendingComplete=true bearer=8090a3 $choice calling.digits=39 called.digits=3132"
      - do: HearAllocation $channel
      - do: CallIsIn 1
      - no-indication: CallOffered
      - CompleteAllocation
      - do: Hear CallProceeding "$choice channel.exclusive=true"
      - indication: CallOffered $port $channel 3132 39 true
      - do: CallIsIn 3
      - order: AlertCall $port $channel
      - do: Hear Alerting
      - do: CallIsIn 4
      - order: ConnectCall $port $channel
      - do: Hear Connect
      - do: Say ConnectAck
      - silence: 200s
      - do: CallIsIn 10

  - id: CALL_02
    title: Digits may follow SETUP, each restarting T302, until the number is complete
    from: CallInN2
    steps:
      - repeat: 2
        steps: [{silence: T302.min - 1s}, {do: Say Information "keypad=32"}, {indication: CallDigits $port 1 32 false}]
      - do: Say Information "sendingComplete=true called.digits=3334"
      - do: Hear CallProceeding
      - indication: CallDigits $port 1 3334 true
      - silence: T302.max
      - do: CallIsIn 3

  - id: CALL_03
    title: The switch may end overlap sending
    from: CallInN2
    variants:
      proceeding: {with: {order: ProceedCall, message: CallProceeding, state: 3}}
      alerting: {with: {order: AlertCall, message: Alerting, state: 4}}
      connect: {with: {order: ConnectCall, message: Connect, state: 10}}
    steps: [{do: CallIsIn 2}, {order: $order $port 1}, {do: Hear $message}, {silence: T302.max}, {do: CallIsIn $state}]

  - id: CALL_04
    title: A terminating call activates a basic access and establishes its data link before SETUP
    from: BasicUp
    steps:
      - set: {channel: 2}
      - Terminate
      - CompleteAllocation
      - expect: Setup port=$port long=false reference=?call sendingComplete=true channel.selection=2 called.digits=$called calling.digits=35363738
      - {check: activated, note: the access is activated first}
      - set: {side: 1}
      - do: Say CallProceeding
      - do: CallIsIn 9
      - do: Say Alerting
      - indication: CallAlerting $port 2
      - do: CallIsIn 7
      - do: Say Connect
      - do: Hear ConnectAck
      - indication: CallConnected $port 2
      - silence: 200s
      - do: CallIsIn 10
      - order: SetupCall $port 1 "" ""
      - do: HearAllocation 1
      - CompleteAllocation
      - expect: Setup port=$port channel.selection=1 called.digits=- calling.digits=-

  - id: CALL_05
    title: The called terminal may answer without ringing
    variants: {N6: {from: CallInN6}, N9: {from: CallInN9}}
    steps: [{do: Say Connect}, {do: Hear ConnectAck}, {silence: 200s}, {do: CallIsIn 10}]

  - id: CALL_06
    title: The user's DISCONNECT draws RELEASE and the de-allocation
    variants: &known
      N2: {from: CallInN2}
      N3: {from: CallInN3}
      N4: {from: CallInN4}
      N6: {from: CallInN6}
      N7: {from: CallInN7}
      N9: {from: CallInN9}
      N10: {from: CallInN10}
    steps:
      - do: Say CallDisconnect "cause.value=17"
      - any-order: [{do: Hear Release "cause.value=17"}, BearerGoes]
      - do: Cleared 17
      - do: CallIsIn 19
      - do: Say ReleaseComplete
      - CallIsOver

  - id: CALL_07
    title: The switch's DISCONNECT keeps the bearer until RELEASE
    variants: *known
    steps:
      - order: ClearCall $port $channel 21
      - do: Hear CallDisconnect "cause.value=21"
      - do: Cleared 21
      - do: CallIsIn 12
      - FinishClearing
      - CallIsOver

  - id: CALL_08
    title: RELEASE, RELEASE COMPLETE or a STATUS with the null state ends a call at once
    from: CallInN10
    variants:
      release: {steps: [FinishClearing, {do: Cleared 31}]}
      complete: {steps: [{do: Say ReleaseComplete "cause.value=41"}, BearerGoes, {do: Cleared 41}]}
      status: {steps: [{do: Say CallStatus "cause.value=30 callState=10"}, Quiet, {do: Say CallStatus "cause.value=30 callState=0"}, BearerGoes, {do: Cleared 41}]}
    finally: CallIsOver

  - id: CALL_09
    title: Clearing messages may cross
    from: CallInN12
    steps: [{do: Say CallDisconnect "cause.value=16"}, {any-order: [{do: Hear Release}, BearerGoes]}, {do: Say Release}, CallIsOver]

  - id: CALL_10
    title: A call that the switch has not heard of ends without a word to it
    from: CallInN1
    variants:
      no-bearer: {steps: [{do: RejectAllocation AccessNetworkFault}, {do: HearCause ReleaseComplete 34}]}
      released: {steps: [FinishClearing]}
      ordered: {steps: [{order: ClearCall $port $channel 21}, {any-order: [{do: HearCause ReleaseComplete 21}, BearerGoes]}]}
    finally: [CallIsOver, {no-indication: CallOffered}]

  - id: CALL_11
    title: A call that the terminal has not heard of ends without a word to it
    from: [PrimaryRateUp, Terminate]
    variants:
      no-bearer: {steps: [{do: RejectAllocation AccessNetworkFault}, {do: Cleared 34}]}
      ordered: {steps: [{order: ClearCall $port $channel 16}, BearerGoes, {do: Cleared 16}]}
      no-data-link:
        steps:
          - {send: Mute link=$primary slot=31 muted=true, on: carrier}
          - CompleteAllocation
          - {expect: "Deallocation reference=?process", within: 5 * T200.max}
          - CompleteDeallocation
          - do: Cleared 27
    finally: Still

  - id: CALL_12
    title: The loss of its bearer clears a call
    from: CallInN10
    steps:
      - do: Fault "port.isdn=true port.address=$port"
      - any-order: [{do: Hear CallDisconnect "cause.value=41"}, BearerGoes]
      - do: Cleared 41
      - do: CallIsIn 12

  - id: CALL_13
    title: Each timer of call set-up clears the call with its cause
    ref: Q.931, 9.1
    variants:
      T302: {from: CallInN2, with: {timer: T302, sent: 28, reported: 28}}
      T303:
        from: [CallInN6, {mark: offered}, {do: CallIsIn 6}, {expect: Setup, time: T303, repeat-of: offered}, {mark: heard}]
        with: {timer: T303, sent: 102, reported: 18}
      T310: {from: CallInN9, with: {timer: T310, sent: 102, reported: 18}}
      T301: {from: CallInN7, with: {timer: T301, sent: 102, reported: 19}}
    steps: [{do: HearAfter $timer CallDisconnect $sent}, {do: Cleared $reported}, FinishClearing, CallIsOver]

  - id: CALL_14
    title: A terminal that ignores the clearing draws RELEASE twice, and then the channel is free
    ref: Q.931, 5.3.4
    from: [CallInN6, {expect: Setup, within: T303.max}, {order: ClearCall $port $channel 17}, {do: Hear CallDisconnect}]
    steps:
      - mark: cleared
      - {any-order: [{do: Hear Release "cause.value=17"}, BearerGoes], time: T305, since: cleared}
      - {expect: Release cause.value=17 cause.coding=0 cause.location=2, time: T308, repeat-of: heard}
      - mark: heard
      - {order: SetupCall $port $channel 31 32, refused: in use}
      - silence: T308.max
      - CallIsOver
      - Terminate

  - id: CALL_15
    title: A message that does not suit the state draws STATUS
    ref: Q.931, 5.8.4
    from: CallInN10
    steps:
      - do: Say Alerting
      - do: Hear CallStatus "cause.value=101 callState=10"
      - do: Say Setup "bearer=8090a3"
      - do: Say Information "keypad=31"
      - Still
