# Steps of an ISDN call, with the tester as the terminal.
tests: []

vars:
  side: 0                   # the call reference flag that the tester sends

macros:
  BasicUp: [STARTUP_LE, CTRL_ISDNBA_LE10_20]
  Say(kind, elements=): [{send: $kind port=$port long=$primaryRate reference=$call flag=$side $elements}]
  Hear(kind, elements=):
    - expect: $kind port=$port long=$primaryRate reference=$call flag=$(1 - side) $elements
    - mark: heard
  # The cause is of the ITU's coding, and arises in the public network that serves the user (Q.850).
  HearCause(kind, cause, elements=):
    - do: Hear $kind "cause.value=$cause cause.coding=0 cause.location=2 $elements"
  HearAfter(timer, kind, cause):
    - {expect: $kind port=$port reference=$call flag=$(1 - side) cause.value=$cause cause.coding=0 cause.location=2, time: $timer, since: heard}
    - mark: heard
  CallIsIn(state): [{do: Say CallStatusEnquiry}, {do: HearCause CallStatus 30 "callState=$state"}]
  CallIsOver: [{do: CallIsIn 0}, {silence: 200s}, {no-indication: CallCleared}]
  BearerGoes: [HearDeallocation, CompleteDeallocation]
  Cleared(cause): [{indication: CallCleared $port $channel $cause}]
  FinishClearing: [{do: Say Release}, {any-order: [{do: Hear ReleaseComplete}, BearerGoes]}]

  CallInN1: [PrimaryRateUp, {set: {channel: 17, call: 300}}, Originate]
  CallInN2:
    - PrimaryRateUp
    - set: {channel: 1}
    - do: OpenDChannel $port
    - do: Say Setup "bearer=8090a3 called.digits=31"
    - do: HearAllocation 1
    - CompleteAllocation
    - do: Hear SetupAck "channel.primary=true channel.exclusive=true channel.dChannel=false channel.selection=1 channel.number=1"
  CallInN3: [CallInN1, CompleteAllocation, {do: Hear CallProceeding "channel.dChannel=false channel.number=17"}]
  CallInN4: [CallInN3, {order: AlertCall $port $channel}, {do: Hear Alerting}]
  HearSetupFor(choice):
    - expect: >-
        Setup port=$port reference=?call flag=0 long=$primaryRate bearer=8090a3
        channel.primary=$primaryRate channel.exclusive=true channel.dChannel=false $choice
      within: 3s
    - mark: heard
  HearSetup:
    - {do: HearSetupFor "channel.selection=1 channel.number=$channel", if: primaryRate}
    - {do: HearSetupFor "channel.selection=$channel channel.numbered=false", if: not primaryRate}
    - set: {side: 1}
  CallInN6: [PrimaryRateUp, {set: {channel: 5}}, Terminate, CompleteAllocation, HearSetup]
  CallInN7: [CallInN6, {do: Say Alerting}, {mark: heard}, Quiet]
  CallInN9: [CallInN6, {do: Say CallProceeding}, {mark: heard}, Quiet]
  CallInN10: [CallInN3, {order: ConnectCall $port $channel}, {do: Hear Connect}, {do: Say ConnectAck}, Quiet]
  CallInN12: [CallInN10, {order: ClearCall $port $channel 17}, {do: HearCause CallDisconnect 17}]
  CallInN19: [CallInN10, {do: Say CallDisconnect "cause.value=16"}, {any-order: [{do: Hear Release}, BearerGoes]}]
