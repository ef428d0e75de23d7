defaults: {group: "PSTN protocol: line signals", ref: "EN 300 324-1, 13.4.7 and 13.5", standing: derived, from: PathInLE1, vars: {strict: true}}

macros:
  SeizureWaits:
    - BeginCalls
    - send: Establish address=$port steady=OffHook
    - HearAllocation
    - CompleteAllocation
    - indication: Seized $port
    - Quiet

tests:
  - id: SIG_01
    title: ESTABLISH carries the signal that the switch chose, and so does its repetition
    variants:
      none: {with: {order: Establish $port, signal: steady=- pulsed.type=- autonomous=-}}
      steady: {with: {order: EstablishSteady $port ReversedPolarity, signal: steady=ReversedPolarity}}
      sequence: {with: {order: EstablishSequence $port 15, signal: autonomous=15}}
      one pulse: {with: {order: EstablishPulses $port PulsedNoBattery 31 0 None None, signal: pulsed.type=PulsedNoBattery pulsed.duration=31 pulsed.counted=false}}
      pulses:
        with:
          order: EstablishPulses $port InitialRing 4 5 AfterLast ByEither
          signal: pulsed.type=InitialRing pulsed.duration=4 pulsed.count=5 pulsed.ack=2 pulsed.suppression=3
    steps:
      - BeginCalls
      - order: $order
      - HearAllocation
      - {order: $order, refused: in use}
      - CompleteAllocation
      - expect: Establish address=$port ringing=- $signal
      - mark: sent
      - {expect: Establish, time: T1, repeat-of: sent}
      - PathIsLE2

  - id: SIG_02
    title: A call with caller identification rings once, waits for the end of that ring, and then rings on
    when: Tr.min > 1s
    steps:
      - BeginCalls
      - order: EstablishPulses $port InitialRing 0 1 AfterLast ByTerminal
      - HearAllocation
      - CompleteAllocation
      - expect: Establish address=$port pulsed.type=InitialRing pulsed.ack=2 pulsed.suppression=2
      - PathIsLE2
      - send: Signal address=$port sequence=0 pulseNotification=true
      - indication: PulseSent $port
      - order: SendRinging $port 1
      - expect: Signal address=$port sequence=0 ringing=1
      - no-indication: Answered
      - do: SendSteady 1 OffHook
      - indication: Answered $port

  - id: SIG_03
    title: With awaitAccept, ESTABLISH ACK waits for the switch and carries its signal
    config: {awaitAccept: true}
    variants:
      none: {with: {order: Accept $port, signal: steady=- pulsed.type=- autonomous=-}}
      steady: {with: {order: AcceptSteady $port NormalBattery, signal: steady=NormalBattery}}
      sequence: {with: {order: AcceptSequence $port 3, signal: autonomous=3}}
      pulses:
        with:
          order: AcceptPulses $port PulsedReversedPolarity 2 1 AtStart ByExchange
          signal: pulsed.type=PulsedReversedPolarity pulsed.duration=2 pulsed.count=1 pulsed.ack=3 pulsed.suppression=1
    steps:
      - {order: $order, refused: no call}
      - SeizureWaits
      - send: Establish address=$port steady=OffHook
      - Quiet
      - no-indication: Seized
      - order: $order
      - expect: EstablishAck address=$port $signal
      - {order: $order, refused: no call}
      - PathIsLE4

  - id: SIG_04
    title: With awaitAccept, a seizure that wins a collision waits for the switch too
    config: {awaitAccept: true, originatingWins: true}
    from: PathInLE2
    steps:
      - send: Establish address=$port steady=OffHook
      - indication: Released $port Collision
      - indication: Seized $port
      - Still
      - order: Accept $port
      - expect: EstablishAck address=$port

  - id: SIG_05
    title: DISCONNECT carries the signal that the switch chose, and so does its repetition, but not the next call's
    variants:
      LE2: {from: PathInLE2}
      LE3: {config: {awaitAccept: true}, from: [PathInLE1, SeizureWaits]}
      LE4: {from: PathInLE4}
    steps:
      - order: ReleaseSteady $port ReducedBattery
      - any-order: [[{expect: Disconnect address=$port steady=ReducedBattery}, {mark: sent}], [HearDeallocation, CompleteDeallocation]]
      - indication: Released $port ByOrder
      - PathIsLE5
      - Quiet
      - PSTN_LE1_2
      - order: Release $port
      - any-order: [{expect: Disconnect address=$port steady=-}, HearDeallocation]

  - id: SIG_06
    title: A seizure reports its signal, unless that is off hook
    variants:
      off hook: {with: {signal: steady=OffHook}, finally: [{no-indication: Steady|Pulse}]}
      none: {with: {signal: ""}, finally: [{no-indication: Steady|Pulse}]}
      earth: {with: {signal: steady=BOnEarth}, finally: [{indication: Steady $port BOnEarth}]}
    steps:
      - BeginCalls
      - send: Establish address=$port $signal
      - any-order: [HearAllocation, {expect: EstablishAck address=$port}]
      - CompleteAllocation
      - indication: Seized $port

  - id: SIG_07
    title: The signal in the AN's ESTABLISH ACK is reported
    from: PathInLE2
    variants:
      steady: {with: {signal: steady=LowLoopImpedance, report: Steady $port LowLoopImpedance}}
      pulsed: {with: {signal: pulsed.type=PulsedOffHook, report: Pulse $port PulsedOffHook}}
    steps: [{send: EstablishAck address=$port $signal}, {indication: Ringing $port}, {indication: $report}, {no-indication: Answered}]

  - id: SIG_08
    title: The signal in the AN's DISCONNECT is reported
    from: PathInLE4
    steps:
      - send: Disconnect address=$port steady=HighLoopImpedance
      - HearPathEnded
      - indication: Steady $port HighLoopImpedance
      - indication: Released $port ByAccessNetwork

  - id: SIG_09
    title: Pulses and digits can ask for an acknowledgement, and each one that comes is reported
    when: Tr.min > 1s
    from: PathInLE4
    variants:
      each: {with: {order: SendPulses $port MeterPulse 1 2 AfterEach None, signal: pulsed.count=2 pulsed.ack=1 pulsed.suppression=0, answers: 2}}
      last: {with: {order: SendPulses $port MeterPulse 1 31 AfterLast None, signal: pulsed.count=31 pulsed.ack=2, answers: 1}}
      digit: {with: {order: SendAcknowledgedDigit $port 10, signal: digit.value=10 digit.ack=true, answers: 1}}
    steps:
      - order: $order
      - expect: Signal address=$port sequence=0 $signal
      - {repeat: $answers, as: n, steps: [{send: Signal address=$port sequence=$n pulseNotification=true}, {indication: PulseSent $port}]}
      - no-indication: PulseSent

  - id: SIG_10
    title: Metering, attenuation and autonomous acknowledgement are sent in sequence, and a metering report is passed on
    when: Tr.min > 1s
    from: PathInLE4
    steps:
      - order: EnableMetering $port f88182
      - expect: Signal address=$port sequence=0 enableMetering=f88182
      - order: SetAttenuation $port 83
      - expect: Signal address=$port sequence=1 attenuation=83
      - order: EnableAutonomousAck $port 4 1
      - expect: ProtocolParameter address=$port sequence=2 enableAck.signal=4 enableAck.response=1
      - order: DisableAutonomousAck $port 4
      - expect: ProtocolParameter address=$port sequence=3 disableAck=4
      - send: Signal address=$port sequence=0 meteringReport=8085
      - indication: MeteringReported $port 8085

  - id: SIG_11
    title: Register recall leaves the call and its bearer in place, and digits follow it
    when: Tr.min > 1s
    from: PathInLE4
    steps:
      - order: SetRecognitionTime $port 0x76 2
      - expect: ProtocolParameter address=$port recognition.signal=0x76 recognition.duration=2
      - send: SignalAck address=$port sequence=1
      - send: Signal address=$port sequence=0 pulsed.type=RegisterRecall
      - indication: Pulse $port RegisterRecall
      - do: PathIsLE4 1
      - Still
      - no-indication: Released|BearerReleased

  - id: SIG_12
    title: A value that its element cannot hold is refused, and nothing is sent
    from: PathInLE4
    steps:
      - {order: SendPulses $port MeterPulse 32 1 None None, refused: range}
      - {order: SendPulses $port MeterPulse 0 32 None None, refused: range}
      - {order: SendPulses $port MeterPulse 0 0 AfterLast None, refused: range}
      - {order: SendAcknowledgedDigit $port 0, refused: range}
      - {order: "EnableMetering $port $(octets(33, 0x80))", refused: range}
      - {order: EnableAutonomousAck $port 4 128, refused: range}
      - {order: DisableAutonomousAck $port 128, refused: range}
      - {order: EstablishSequence $port 16, refused: range}
