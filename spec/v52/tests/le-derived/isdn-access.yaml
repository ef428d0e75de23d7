defaults: {group: ISDN D-channel, ref: "Q.931, 5.1.2, 5.5 and 5.8", standing: derived, from: [BasicUp, {do: OpenDChannel $port}], vars: {strict: true}}

macros:
  Dial(reference, choice, given):
    - set: {call: $reference}
    - do: Say Setup "sendingComplete=true bearer=8090a3 $choice"
    - do: HearAllocation $given
    - CompleteAllocation
    - do: Hear CallProceeding "channel.selection=$given"
  DialRefused(elements, cause):
    - set: {call: 99}
    - do: Say Setup "$elements"
    - do: HearCause ReleaseComplete $cause
  # DISC from the terminal, which the carrier's own LAPD does not know of.
  DropDChannel:
    - {send: DropISDN port=$port, on: carrier}
    - {send: SendFrame link=$primary slot=31 address=$port frame=000153, on: carrier}

tests:
  - id: DCH_01
    title: The network chooses a free B-channel unless the user insists on one
    steps:
      - do: Dial 1 "channel.selection=3" 1
      - do: DialRefused "bearer=8090a3 channel.exclusive=true channel.selection=1" 44
      - do: Dial 2 "channel.selection=1" 2
      - do: DialRefused "bearer=8090a3" 34

  - id: DCH_02
    title: A faulty SETUP is refused with its cause, or ignored if it cannot start a call
    from: [PrimaryRateUp, {do: OpenDChannel $port}]
    steps:
      - do: DialRefused "bearer=8090a3 channel.primary=true channel.exclusive=true channel.selection=1 channel.number=16" 82
      - {send: Raw port=$port data=0802006305, on: isdn}
      - do: HearCause ReleaseComplete 96
      - {send: Raw port=$port data=0802006305040180, on: isdn}
      - do: HearCause ReleaseComplete 100
      - {send: Raw port=$port data=0802806305, on: isdn}
      - {send: Raw port=$port data=0802006303, on: isdn}
      - send: Setup port=$port long=true reference=5 flag=1 bearer=8090a3
      - send: Setup port=$port long=true reference=0 bearer=8090a3
      - Still

  - id: DCH_03
    title: A message of no call draws RELEASE COMPLETE, unless it agrees that there is none
    steps:
      - do: Say Connect
      - do: HearCause ReleaseComplete 81
      - do: Say Restart "restart=7"
      - do: HearCause ReleaseComplete 81
      - do: Say CallStatus "cause.value=30 callState=10"
      - do: HearCause ReleaseComplete 101
      - do: Say CallStatus "cause.value=30 callState=0"
      - do: Say ReleaseComplete
      - send: Connect port=$port reference=0
      - Still

  - id: DCH_04
    title: RESTART ends the call of the channel named, or all calls
    steps:
      - do: Dial 1 "channel.selection=1" 1
      - do: Dial 2 "channel.selection=2" 2
      - send: Restart port=$port reference=0 restart=0
      - Quiet
      - send: Restart port=$port reference=0 restart=0 channel.selection=2
      - any-order: [{expect: RestartAck reference=0 flag=1 restart=0 channel.selection=2}, BearerGoes]
      - indication: CallCleared $port 2 41
      - Quiet
      - send: Restart port=$port reference=0 restart=7
      - any-order: [{expect: RestartAck reference=0 flag=1 restart=7}, {expect: Deallocation channel=1}]
      - indication: CallCleared $port 1 41

  - id: DCH_05
    title: The loss of the data link ends a call that is not active
    from: CallInN3
    steps: [DropDChannel, BearerGoes, {do: Cleared 27}]

  - id: DCH_06
    title: An active call has the data link established again, and reports its state
    from: CallInN10
    steps: [DropDChannel, {do: Hear CallStatus "callState=10"}, {silence: T309.max}, {do: CallIsIn 10}]

  - id: DCH_07
    title: An active call ends if the data link stays away for T309
    from: CallInN10
    steps:
      - {send: Mute link=$primary slot=31 muted=true, on: carrier}
      - {expect: "Deallocation reference=?process", time: [T309.min, T309.max + T203.max + 10s]}
      - CompleteDeallocation
      - do: Cleared 27

  - id: DCH_08
    title: The deactivation of a basic access ends its data link and a call being set up
    steps:
      - do: TellPort AccessActivated
      - do: Dial 1 "channel.selection=1" 1
      - do: TellPort AccessDeactivated
      - BearerGoes
      - do: Cleared 27
      - {send: DropISDN port=$port, on: carrier}
      - Terminate
      - CompleteAllocation
      - HearSetup

  - id: DCH_09
    title: Blocking a port ends its calls and its data link
    from: CallInN10
    steps:
      - do: TellPort Block
      - BearerGoes
      - do: Cleared 27
      - {send: DropISDN port=$port, on: carrier}
      - CTRL_LE10_20
      - Terminate
      - CompleteAllocation
      - HearSetup

  - id: DCH_10
    title: A block request bars new calls, and is granted when the last one is released
    from: CallInN10
    steps:
      - do: PortIgnores BlockRequest
      - {order: SetupCall $port 2 31 32, refused: blocked}
      - set: {first: call}
      - do: DialRefused "bearer=8090a3" 34
      - set: {call: first}
      - do: Say CallDisconnect "cause.value=16"
      - any-order: [{do: Hear Release}, BearerGoes]
      - Quiet
      - do: Say ReleaseComplete
      - do: HearPort Block

  - id: DCH_11
    title: Frames of other data links pass between the switch and an unblocked port
    ref: EN 300 324-1, 9
    config: {isdn: [{first: 300, count: 1, access: Basic, channel: 3, packetChannel: 2}]}
    carrier: {relay: true}
    from: [STARTUP_LE, UseBasic]
    steps:
      - {send: SendFrame link=$primary slot=15 address=$port frame=40017f, on: carrier}
      - CTRL_LE10_20
      - {send: SendFrame link=$primary slot=31 address=$port frame=40017f, on: carrier}
      - Quiet
      - no-indication: DChannelFrame
      - {send: SendFrame link=$primary slot=15 address=$port frame=40017f, on: carrier}
      - indication: DChannelFrame $port 40017f
      - {send: SendFrame link=$primary slot=31 address=$port frame=00817f, on: carrier}
      - indication: DChannelFrame $port 00817f
      - order: SendDChannelFrame $port 400173
      - {expect: ReceivedFrame link=$primary slot=15 address=$port frame=400173, on: carrier}

  - id: DCH_12
    title: A frame of no known kind has the signalling data link established again
    when: T200.min > 200ms
    ref: Q.921, 5.8.5
    carrier: {relay: true}
    from: BasicUp
    steps:
      - {send: SendFrame link=$primary slot=31 address=$port frame=00017f, on: carrier}
      - {expect: ReceivedFrame frame=000173, on: carrier}
      - {send: SendFrame link=$primary slot=31 address=$port frame=00010d00, on: carrier}
      - {expect: ReceivedFrame frame=02017f, on: carrier}

  - id: DCH_13
    title: The reason why a primary rate port is blocked is reported
    ref: EN 300 347-1, 15.3
    from: [STARTUP_LE, UsePrimaryRate]
    steps:
      - do: TellPort TerminalOutOfService
      - indication: AccessFailed $port false
      - no-indication: AccessFailed
      - do: TellPort NetworkFailure
      - indication: AccessFailed $port true

  - id: DCH_14
    title: A port that is blocked or deactivated is polled no more
    carrier: {relay: true}
    variants: {blocked: {with: {element: Block}}, deactivated: {with: {element: AccessDeactivated}}}
    from: [BasicUp, {do: TellPort AccessActivated}]
    steps:
      - {send: SendFrame link=$primary slot=31 address=$port frame=00017f, on: carrier}
      - {expect: ReceivedFrame frame=000173, on: carrier}
      - do: TellPort $element
      - silence: 2 * T203.max

  - id: DCH_15
    title: A call that waits for its bearer outlives the data link
    from: [PrimaryRateUp, {do: OpenDChannel $port}, Terminate]
    steps: [DropDChannel, Quiet, CompleteAllocation, HearSetup]
