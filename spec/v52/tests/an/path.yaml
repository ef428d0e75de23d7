defaults: {group: PSTN path, ref: "EN 300 324-1, 13.5.3", standing: derived, when: M2, from: Serving, vars: {strict: true}}

macros:
  InAN2: [Serving, Seize]
  InAN3: [InAN2, {order: OnHook $pstnPort}, PathIsIn AN3]
  Inform: [{order: ReportLine $pstnPort LowImpedance}, {expect: Establish address=$pstnPort lineInformation=LowImpedance}, {mark: sent}]
  InAN4: [Serving, Inform]
  InAN5: [Serving, Connect]
  # A gap in the sequence numbers makes the AN clear the path.
  InAN7: [InAN5, {send: Signal address=$pstnPort sequence=5 steady=ReversedPolarity}, HearDisconnect]
  HearDisconnect: [{expect: Disconnect address=$pstnPort}, {mark: sent}]
  Disconnect: [{send: Disconnect address=$pstnPort}, {expect: DisconnectComplete address=$pstnPort}]
  Ring:
    - send: Establish address=$pstnPort ringing=3
    - expect: EstablishAck address=$pstnPort
    - indication: Ring $pstnPort 3

tests:
  - id: PTH_01
    title: STATUS ENQUIRY is answered with the state, and changes nothing
    variants:
      AN1: {with: {state: AN1}}
      AN2: {from: InAN2, with: {state: AN2}}
      AN3: {from: InAN3, with: {state: AN3}}
      AN4: {from: InAN4, with: {state: AN4}}
      AN5: {from: InAN5, with: {state: AN5}}
      AN6: {from: Blocked, with: {state: AN6}}
      AN7: {from: InAN7, with: {state: AN7}}
    steps: [PathIsIn $state, PathIsIn $state]

  - id: PTH_02
    title: A subscriber's call is set up, dialled, and cleared by the LE
    steps:
      - Connect
      - order: Dial $pstnPort 10
      - expect: Signal address=$pstnPort sequence=0 digit.value=10 digit.ack=false
      - order: OnHook $pstnPort
      - expect: Signal address=$pstnPort sequence=1 steady=OnHook
      - PathIsIn AN5
      - Disconnect
      - indication: Released $pstnPort
      - PathIsIn AN1
      - silence: Tt.max

  - id: PTH_03
    title: A call to the subscriber rings, and is answered
    steps:
      - Ring
      - indication: PathActive $pstnPort
      - order: OffHook $pstnPort
      - expect: Signal address=$pstnPort sequence=0 steady=OffHook
      - PathIsIn AN5

  - id: PTH_04
    title: The signal in the LE's ESTABLISH is applied to the line
    variants:
      steady: {with: {signal: steady=ReversedPolarity, applied: Steady $pstnPort ReversedPolarity}}
      pulsed: {with: {signal: pulsed.type=InitialRing, applied: Pulse $pstnPort InitialRing}}
      autonomous sequence: {with: {signal: autonomous=9, applied: Sequence $pstnPort 9}}
      none: {with: {signal: "", applied: PathActive $pstnPort}}
    steps:
      - send: Establish address=$pstnPort $signal
      - expect: EstablishAck address=$pstnPort
      - indication: $applied
      - no-indication: Ring

  - id: PTH_05
    title: The signal in ESTABLISH ACK is applied to the line
    from: InAN2
    steps:
      - send: EstablishAck address=$pstnPort steady=ReversedPolarity
      - indication: Steady $pstnPort ReversedPolarity
      - PathIsIn AN5
      - {silence: T1.max, note: T1 has stopped}

  - id: PTH_06
    title: ESTABLISH is repeated after T1, and then after each T2 without limit
    variants:
      seizure: {from: InAN2, with: {signal: steady=OffHook, state: AN2}}
      line information: {from: InAN4, with: {signal: lineInformation=LowImpedance, state: AN4}}
    steps:
      - {expect: Establish address=$pstnPort $signal, time: T1, repeat-of: sent}
      - {repeat: 5, steps: [{mark: sent}, {expect: Establish, time: T2, repeat-of: sent}]}
      - PathIsIn $state

  - id: PTH_07
    title: ESTABLISH ACK stops T2
    from: [InAN2, {expect: Establish address=$pstnPort, within: T1.max}]
    steps: [{send: EstablishAck address=$pstnPort}, {silence: T2.max}, PathIsIn AN5]

  - id: PTH_08
    title: A seizure that ends before the LE answers lapses at the expiry of T1
    from: InAN3
    steps: [{silence: T1.min * 4 / 5, since: sent}, PathIsIn AN3, {silence: T1.max, since: sent}, PathIsIn AN1]

  - id: PTH_09
    title: ESTABLISH ACK for a seizure that has ended is answered with DISCONNECT
    from: InAN3
    steps: [{send: EstablishAck address=$pstnPort}, HearDisconnect, PathIsIn AN7]

  - id: PTH_10
    title: A new seizure revives one that has ended, without a new ESTABLISH
    from: InAN3
    steps: [{order: OffHook $pstnPort}, Quiet, PathIsIn AN2, {send: EstablishAck address=$pstnPort}, PathIsIn AN5]

  - id: PTH_11
    title: In a collision the LE's call wins, where that is provisioned
    config: {originatingWins: false}
    variants: {AN2: {from: InAN2, with: {state: AN2}}, AN3: {from: InAN3, with: {state: AN3}}}
    steps:
      - Ring
      - {expect: Signal address=$pstnPort steady=OffHook, optional: true, if: $state == AN2, note: the handset is off the hook}
      - PathIsIn AN5
      - silence: T1.max

  - id: PTH_12
    title: In a collision the subscriber's call wins, where that is provisioned
    config: {originatingWins: true}
    from: InAN2
    steps:
      - send: Establish address=$pstnPort ringing=3
      - PathIsIn AN2
      - no-indication: Ring
      - {expect: Establish address=$pstnPort steady=OffHook, time: T1, repeat-of: sent}

  - id: PTH_13
    title: DISCONNECT is completed in every state of a call, and stops its timers
    variants: &calls {AN2: {from: InAN2}, AN3: {from: InAN3}, AN4: {from: InAN4}, AN5: {from: InAN5}}
    steps: [Disconnect, PathIsIn AN1, {silence: T1.max}]

  - id: PTH_14
    title: DISCONNECT COMPLETE ends a call in every state, without an answer
    variants: {<<: *calls, AN7: {from: InAN7}}
    steps: [{send: DisconnectComplete address=$pstnPort}, PathIsIn AN1, {silence: T1.max}]

  - id: PTH_15
    title: On an idle line DISCONNECT is completed, and DISCONNECT COMPLETE is ignored
    steps: [Disconnect, {send: DisconnectComplete address=$pstnPort}, PathIsIn AN1]

  - id: PTH_16
    title: DISCONNECT from both sides at once ends the path without DISCONNECT COMPLETE
    from: InAN7
    steps: [{send: Disconnect address=$pstnPort}, PathIsIn AN1, {silence: T3.max}]

  - id: PTH_17
    title: DISCONNECT is repeated after T3, and the third expiry is reported
    from: InAN7
    steps:
      - {expect: Disconnect address=$pstnPort, time: T3, repeat-of: sent}
      - mark: sent
      - {expect: Disconnect, time: T3, repeat-of: sent}
      - mark: sent
      - no-indication: Alarm
      - {indication: Alarm PathUnanswered $pstnPort, time: T3, since: sent}
      - {expect: Disconnect, time: T3, repeat-of: sent}

  - id: PTH_18
    title: The signal in a clearing message is applied to the line
    from: InAN5
    variants: {DISCONNECT: {with: {message: Disconnect}}, DISCONNECT COMPLETE: {from: InAN7, with: {message: DisconnectComplete}}}
    steps:
      - send: $message address=$pstnPort steady=NormalPolarity
      - {expect: DisconnectComplete address=$pstnPort, if: $message == Disconnect}
      - indication: Steady $pstnPort NormalPolarity

  - id: PTH_19
    title: Blocking the port ends a call in every state, and stops its timers
    variants: {<<: *calls, AN7: {from: InAN7}}
    steps: [BlockPort, PathIsIn AN6, {silence: T1.max}, UnblockPort, PathIsIn AN1]

  - id: PTH_20
    title: A blocked port takes no call from either side
    from: Blocked
    steps:
      - {order: OffHook $pstnPort, optional: true}
      - Quiet
      - send: Establish address=$pstnPort ringing=3
      - {silence: 500ms, skip: [Status state=AN6, DisconnectComplete]}
      - no-indication: Ring|PathActive
      - PathIsIn AN6

  - id: PTH_21
    title: Line signals on an idle line start nothing
    steps: [{order: OnHook $pstnPort}, {order: Dial $pstnPort 1, optional: true}, Quiet, PathIsIn AN1]

  - id: PTH_22
    title: Two lines have calls of their own
    when: twoLines
    from: InAN5
    steps:
      - order: Dial $pstnPort 1
      - expect: Signal address=$pstnPort sequence=0
      - send: Establish address=$(pstnPort + 1) ringing=0
      - expect: EstablishAck address=$(pstnPort + 1)
      - order: OffHook $(pstnPort + 1)
      - expect: Signal address=$(pstnPort + 1) sequence=0 steady=OffHook
      - send: Disconnect address=$(pstnPort + 1)
      - expect: DisconnectComplete address=$(pstnPort + 1)
      - PathIsIn AN5
