defaults: {group: PSTN signals, ref: "EN 300 324-1, 13.5.5", standing: derived, when: M2, from: InAN5, vars: {strict: true}}

macros:
  Dials(number): [{order: Dial $pstnPort 1}, {expect: Signal address=$pstnPort sequence=$number digit.value=1}]
  Reverse(number):
    - send: Signal address=$pstnPort sequence=$number steady=ReversedPolarity
    - indication: Steady $pstnPort ReversedPolarity

tests:
  - id: SIG_01
    title: Each line signal is reported in SIGNAL
    variants:
      digit: {with: {order: Dial $pstnPort 15, signal: digit.value=15}}
      steady: {with: {order: SendSteady $pstnPort LowLoopImpedance, signal: steady=LowLoopImpedance}}
      pulse: {with: {order: SendPulse $pstnPort RegisterRecall, signal: pulsed.type=RegisterRecall}}
      pulse notification: {with: {order: PulseSent $pstnPort, signal: pulseNotification=true}}
      sequence response: {with: {order: AnswerSequence $pstnPort 6, signal: response=6}}
      resource unavailable: {with: {order: ReportUnavailable $pstnPort 030181, signal: unavailable=030181}}
    steps: [{order: $order}, {expect: Signal address=$pstnPort sequence=0 $signal}]

  - id: SIG_02
    title: Each signal of the LE is applied to the line
    when: M2 and Tr.min > 1s
    variants:
      ringing: {with: {signal: ringing=127, applied: Ring $pstnPort 127}}
      steady: {with: {signal: steady=StopRinging, applied: Steady $pstnPort StopRinging}}
      digit: {with: {signal: digit.value=7 digit.ack=true, applied: Digit $pstnPort 7 true}}
      autonomous sequence: {with: {signal: autonomous=15, applied: Sequence $pstnPort 15}}
      metering: {with: {signal: enableMetering=8081, applied: Metering $pstnPort 8081}}
      attenuation: {with: {signal: attenuation=83, applied: Attenuation $pstnPort 83}}
      pulses:
        with:
          signal: pulsed.type=MeterPulse pulsed.timed=true pulsed.duration=4 pulsed.counted=true pulsed.ack=2 pulsed.count=9
          applied: Pulse $pstnPort MeterPulse 4 9 true
    steps: [{send: Signal address=$pstnPort sequence=0 $signal}, {indication: $applied}, PathIsIn AN5]

  - id: SIG_03
    title: PROTOCOL PARAMETER is applied, and numbered along with SIGNAL
    variants:
      recognition time: {with: {parameter: recognition.signal=5 recognition.duration=33, applied: RecognitionTime $pstnPort 5 33}}
      enable: {with: {parameter: enableAck.signal=4 enableAck.response=1, applied: AutonomousAck $pstnPort 4 true 1}}
      disable: {with: {parameter: disableAck=4, applied: AutonomousAck $pstnPort 4 false}}
    steps:
      - Reverse 0
      - send: ProtocolParameter address=$pstnPort sequence=1 $parameter
      - indication: $applied
      - Reverse 2
      - {expect: SignalAck address=$pstnPort sequence=3, within: Tr.max}

  - id: SIG_04
    title: Signals are acknowledged together when Tr expires, which later ones do not restart
    steps:
      - Reverse 0
      - mark: first
      - silence: Tr.min / 2
      - Reverse 1
      - {expect: SignalAck address=$pstnPort sequence=2, time: Tr, since: first}
      - silence: Tr.max
      - Reverse 2
      - {expect: SignalAck address=$pstnPort sequence=3, time: Tr}

  - id: SIG_05
    title: A signal that stays unacknowledged for Tt clears the path
    steps:
      - Dials 0
      - mark: first
      - silence: Tt.min / 2
      - Dials 1
      - {expect: Disconnect address=$pstnPort, time: Tt, since: first}
      - PathIsIn AN7

  - id: SIG_06
    title: Acknowledging every signal stops Tt
    steps: [Dials 0, Dials 1, {send: SignalAck address=$pstnPort sequence=2}, {silence: Tt.max}, PathIsIn AN5]

  - id: SIG_07
    title: Acknowledging some of the signals restarts Tt
    steps:
      - Dials 0
      - Dials 1
      - silence: Tt.min / 2
      - send: SignalAck address=$pstnPort sequence=1
      - {expect: Disconnect address=$pstnPort, time: Tt}

  - id: SIG_08
    title: An acknowledgement of a signal that was not sent, or that goes backward, clears the path
    from: [InAN5, Dials 0, Dials 1, {send: SignalAck address=$pstnPort sequence=1}]
    variants: {ahead: {with: {number: 3}}, behind: {with: {number: 0}}}
    steps: [{send: SignalAck address=$pstnPort sequence=$number}, HearDisconnect, PathIsIn AN7]

  - id: SIG_09
    title: A signal out of sequence is not applied, and clears the path
    from: [InAN5, Reverse 0]
    variants:
      gap: {with: {message: Signal, number: 2, content: ringing=1}}
      repeat: {with: {message: Signal, number: 0, content: ringing=1}}
      parameter: {with: {message: ProtocolParameter, number: 2, content: disableAck=4}}
    steps:
      - send: $message address=$pstnPort sequence=$number $content
      - HearDisconnect
      - no-indication: Ring|AutonomousAck
      - send: DisconnectComplete address=$pstnPort
      - {silence: Tr.max, note: Tr has stopped}

  - id: SIG_10
    title: The AN's sequence numbers go round after 127
    steps:
      - repeat: 130
        as: i
        steps: [Dials $(i % 128), {send: SignalAck address=$pstnPort sequence=$((i + 1) % 128)}]
      - PathIsIn AN5

  - id: SIG_11
    title: The LE's sequence numbers go round after 127
    steps:
      - {repeat: 100, as: i, steps: [Reverse $i]}
      - {expect: SignalAck address=$pstnPort sequence=100, within: Tr.max, skip: SignalAck}
      - {repeat: 30, as: i, steps: [Reverse $((100 + i) % 128)]}
      - {expect: SignalAck address=$pstnPort sequence=2, within: Tr.max, skip: SignalAck}

  - id: SIG_12
    title: A new path counts from zero both ways
    when: M2 and Tr.min > 1s
    from: [InAN5, Dials 0, Reverse 0, {order: OnHook $pstnPort}, {expect: Signal address=$pstnPort sequence=1}, Disconnect]
    steps: [Connect, Dials 0, Reverse 0, PathIsIn AN5]

  - id: SIG_13
    title: Digits dialled before ESTABLISH ACK follow it in order
    from: InAN2
    steps:
      - order: Dial $pstnPort 4
      - order: Dial $pstnPort 2
      - Quiet
      - send: EstablishAck address=$pstnPort
      - expect: Signal address=$pstnPort sequence=0 digit.value=4
      - expect: Signal address=$pstnPort sequence=1 digit.value=2

  - id: SIG_14
    title: Pulses come with their options, and the acknowledgement goes back
    when: M2 and Tr.min > 1s
    variants:
      each: {with: {options: pulsed.ack=1, told: AfterEach None}}
      last: {with: {options: pulsed.ack=2 pulsed.suppression=2, told: AfterLast ByTerminal}}
      start: {with: {options: pulsed.ack=3 pulsed.suppression=1, told: AtStart ByExchange}}
    steps:
      - send: Signal address=$pstnPort sequence=0 pulsed.type=MeterPulse pulsed.timed=true pulsed.counted=true pulsed.count=1 $options
      - indication: PulseOptions $pstnPort $told
      - indication: Pulse $pstnPort MeterPulse 0 1 true
      - order: PulseSent $pstnPort
      - expect: Signal address=$pstnPort sequence=0 pulseNotification=true
      - send: Signal address=$pstnPort sequence=1 pulsed.type=MeterPulse
      - indication: Pulse $pstnPort MeterPulse 0 1 false
      - no-indication: PulseOptions

  - id: SIG_15
    title: A metering report is sent in SIGNAL
    steps: [{order: ReportMetering $pstnPort 8085}, {expect: Signal address=$pstnPort sequence=0 meteringReport=8085}]

  - id: SIG_16
    title: A seizure by another signal carries it in each ESTABLISH, and in the ESTABLISH ACK of a lost collision
    from: Serving
    steps:
      - order: Seize $pstnPort BOnEarth
      - expect: Establish address=$pstnPort steady=BOnEarth
      - {order: Seize $pstnPort BOnEarth, refused: in use}
      - {expect: Establish address=$pstnPort steady=BOnEarth, time: T1}
      - send: Establish address=$pstnPort ringing=0
      - expect: EstablishAck address=$pstnPort steady=BOnEarth

  - id: SIG_17
    title: The signals in ESTABLISH, ESTABLISH ACK and DISCONNECT are applied to the line
    from: Serving
    steps:
      - send: Establish address=$pstnPort pulsed.type=InitialRing pulsed.timed=true pulsed.duration=3
      - expect: EstablishAck address=$pstnPort
      - indication: Pulse $pstnPort InitialRing 3 1 false
      - send: Disconnect address=$pstnPort steady=ReducedBattery
      - expect: DisconnectComplete address=$pstnPort
      - indication: Steady $pstnPort ReducedBattery
      - Seize
      - send: EstablishAck address=$pstnPort steady=ReversedPolarity
      - indication: Steady $pstnPort ReversedPolarity
