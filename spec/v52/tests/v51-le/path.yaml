defaults: {group: "PSTN protocol: valid behaviour", ref: "EN 300 324-1, 13.5 and 13.7", standing: derived, vars: {strict: true}}

macros:
  RingLine:
    - order: Ring $port 5
    - HearAllocation
    - CompleteAllocation
    - expect: Establish address=$port ringing=5

tests:
  - id: PSTN_01
    title: An originating call is acknowledged, takes digits, and is cleared on hook
    when: Tr.min > 1s
    from: PathInLE1
    steps:
      - PathIsLE1
      - indication: BearerAllocated $port false 0 $slotLink $slot
      - {repeat: 3, as: n, steps: [{do: SendDigit $n $(n + 8)}, {indication: Digit $port $(n + 8)}]}
      - do: SendSteady 3 OnHook
      - HearPathCleared
      - CompletePathClearing
      - indication: Released $port HungUp
      - indication: BearerReleased $port false 0 $slotLink $slot
      - Still
      - PathIsLE1

  - id: PSTN_02
    title: A terminating call rings, is answered, and is cleared on hook
    from: PathInLE1
    steps:
      - RingLine
      - {order: Ring $port 5, refused: in use}
      - PathIsLE2
      - do: SendSteady 0 OnHook
      - indication: Steady $port OnHook
      - no-indication: Answered
      - do: SendSteady 1 OffHook
      - indication: Answered $port
      - do: SendSteady 2 OnHook
      - HearPathCleared
      - CompletePathClearing
      - indication: Released $port HungUp

  - id: PSTN_03
    title: ESTABLISH ACK with off hook answers the call at once
    from: PathInLE2
    steps:
      - send: EstablishAck address=$port steady=OffHook
      - indication: Ringing $port
      - indication: Answered $port
      - HangUp
      - CompleteDeallocation

  - id: PSTN_04
    title: The LE clears a call with DISCONNECT, and either answer ends the clearing
    variants:
      LE2: {from: PathInLE2, with: {answer: DisconnectComplete}}
      ringing: {from: PathRinging, with: {answer: DisconnectComplete}}
      LE4-collision: {from: PathInLE4, with: {answer: Disconnect}}
    steps:
      - order: Release $port
      - HearPathCleared
      - CompleteDeallocation
      - indication: Released $port ByOrder
      - {order: Release $port, refused: no call}
      - send: $answer address=$port
      - Still
      - no-indication: Released
      - PathIsLE1

  - id: PSTN_05
    title: The AN's DISCONNECT is completed and ends the call
    variants:
      LE2: {from: PathInLE2, with: {element: "", why: ByAccessNetwork}}
      LE4: {from: PathInLE4, with: {element: "", why: ByAccessNetwork}}
      on-hook: {from: PathInLE4, with: {element: steady=OnHook, why: HungUp}}
    steps: [{send: Disconnect address=$port $element}, HearPathEnded, {indication: Released $port $why}, Still, PathIsLE1]

  - id: PSTN_06
    title: DISCONNECT COMPLETE alone ends a call
    variants: &calls {LE2: {from: PathInLE2}, LE4: {from: PathInLE4}}
    steps: [{send: DisconnectComplete address=$port}, HearDeallocation, CompleteDeallocation, {indication: Released $port ByAccessNetwork}, Still, PathIsLE1]

  - id: PSTN_07
    title: Blocking the port ends a call with DISCONNECT COMPLETE
    variants: *calls
    steps:
      - order: BlockPort $port false
      - any-order: [{do: HearPort Block}, {expect: DisconnectComplete address=$port}, [HearDeallocation, CompleteDeallocation]]
      - indication: Released $port OutOfService
      - Still
      - {order: Ring $port 0, refused: blocked}
      - PSTN_CHECK_STATE_6

  - id: PSTN_08
    title: Blocking the port ends the repetition of DISCONNECT
    from: PathInLE5
    steps: [{do: TellPort Block}, Still, CTRL_LE10_20, PathIsLE1]

  - id: PSTN_09
    title: Line information is reported and starts no call
    from: PathInLE1
    steps:
      - send: Establish address=$port lineInformation=ImpedanceMarkerSet
      - expect: DisconnectComplete address=$port
      - indication: LineCondition $port ImpedanceMarkerSet
      - no-indication: Seized
      - PathIsLE1

  - id: PSTN_10
    title: In a collision the terminating call wins by default
    from: PathInLE2
    steps: [{send: Establish address=$port steady=OffHook}, Quiet, PathIsLE2, {no-indication: Seized|Released}]

  - id: PSTN_11
    title: With originatingWins the subscriber's call takes over the bearer of the terminating one
    config: {originatingWins: true}
    from: PathInLE2
    steps:
      - send: Establish address=$port steady=OffHook
      - expect: EstablishAck address=$port
      - indication: Released $port Collision
      - indication: Seized $port
      - Still
      - HangUp
      - CompleteDeallocation

  - id: PSTN_12
    title: A seizure while the bearer of a terminating call is being allocated follows the same rule
    when: not V5.1
    from: [PathInLE1, Terminate]
    variants:
      terminating-wins:
        steps: [{send: Establish address=$port steady=OffHook}, Quiet, CompleteAllocation, {expect: Establish address=$port}, PathIsLE2]
      originating-wins:
        config: {originatingWins: true}
        steps: [{send: Establish address=$port steady=OffHook}, {expect: EstablishAck address=$port}, CompleteAllocation, Still, PathIsLE4]

  - id: PSTN_13
    title: Each line signal from the AN is reported
    when: Tr.min > 1s
    from: PathInLE4
    variants:
      steady: {with: {element: steady=LowLoopImpedance, report: Steady $port LowLoopImpedance}}
      pulsed: {with: {element: pulsed.type=RegisterRecall, report: Pulse $port RegisterRecall}}
      digit: {with: {element: digit.value=10, report: Digit $port 10}}
      notification: {with: {element: pulseNotification=true, report: PulseSent $port}}
      response: {with: {element: response=6, report: SequenceAnswered $port 6}}
      unavailable: {with: {element: unavailable=030181, report: SignalUnavailable $port 030181}}
    steps:
      - send: Signal address=$port sequence=0 $element
      - indication: $report
      - no-indication: Steady|Pulse|Digit|PulseSent|SequenceAnswered|SignalUnavailable

  - id: PSTN_14
    title: Each line signal and parameter from the switch is sent with the next number
    from: PathInLE4
    steps:
      - order: SendSteady $port ReversedPolarity
      - expect: Signal address=$port sequence=0 steady=ReversedPolarity
      - order: SendPulse $port MeterPulse 3 4
      - expect: Signal address=$port sequence=1 pulsed.type=MeterPulse pulsed.timed=true pulsed.duration=3 pulsed.counted=true pulsed.count=4
      - order: SendRinging $port 9
      - expect: Signal address=$port sequence=2 ringing=9
      - order: SendDigit $port 10
      - expect: Signal address=$port sequence=3 digit.value=10
      - order: SendSequence $port 2
      - expect: Signal address=$port sequence=4 autonomous=2
      - order: SetRecognitionTime $port 4 7
      - expect: ProtocolParameter address=$port sequence=5 recognition.signal=4 recognition.duration=7
      - send: SignalAck address=$port sequence=6
      - silence: 2 * Tt.max

  - id: PSTN_15
    title: Without clearOnHook the switch decides what on hook means
    when: Tr.min > 1s
    config: {clearOnHook: false}
    from: PathInLE4
    steps: [{do: SendSteady 0 OnHook}, {indication: Steady $port OnHook}, Quiet, {do: PathIsLE4 1}]

  - id: PSTN_16
    title: Sequence numbers wrap at 128 both ways, and start at 0 on the next path
    from: PathInLE4
    steps:
      - ignore: SignalAck
      - repeat: 130
        as: n
        steps:
          - do: SendDigit $(n % 128)
          - indication: Digit $port 7
          - order: SendDigit $port 1
          - expect: Signal address=$port sequence=$(n % 128)
          - send: SignalAck address=$port sequence=$((n + 1) % 128)
      - send: Disconnect address=$port
      - HearPathEnded
      - PathIsLE1
      - PathIsLE4
      - order: SendDigit $port 1
      - expect: Signal address=$port sequence=0
