defaults: {group: PSTN errors, ref: "EN 300 324-1, 13.5.2", standing: derived, when: M2, from: Serving, vars: {strict: true}}

macros:
  SendPSTN(rest): [{send: "Raw data=$(join(pstnHeader, hex($rest)))", on: pstn}]
  HearStatus(state, cause, diagnostic=*): [{expect: Status address=$pstnPort state=$state cause.type=$cause cause.diagnostic=$diagnostic}]

tests:
  - id: PER_01
    title: SIGNAL outside an active path is answered with STATUS
    ref: EN 300 324-1, 13.5.3
    with: {message: Signal, content: sequence=0 steady=ReversedPolarity, type: "02"}
    variants:
      AN1: {with: {state: AN1}}
      AN2: {from: InAN2, with: {state: AN2}}
      AN3: {from: InAN3, with: {state: AN3}}
      AN4: {from: InAN4, with: {state: AN4}}
    steps:
      - send: $message address=$pstnPort $content
      - HearStatus $state WrongState $type
      - no-indication: Steady|Ring|AutonomousAck
      - PathIsIn $state

  - id: PER_02
    title: SIGNAL ACK outside an active path is answered with STATUS
    same-as: PER_01
    with: {message: SignalAck, content: sequence=0, type: "03"}

  - id: PER_03
    title: PROTOCOL PARAMETER outside an active path is answered with STATUS
    same-as: PER_01
    with: {message: ProtocolParameter, content: sequence=0 disableAck=4, type: 0e}

  - id: PER_04
    title: ESTABLISH ACK that no seizure asked for is answered with STATUS
    same-as: PER_01
    with: {message: EstablishAck, content: steady=ReversedPolarity, type: "01"}
    variants: {AN1: {with: {state: AN1}}, AN4: {from: InAN4, with: {state: AN4}}, AN5: {from: InAN5, with: {state: AN5}}}

  - id: PER_05
    title: ESTABLISH on an active path is answered with STATUS
    same-as: PER_01
    with: {message: Establish, content: ringing=0, type: "00"}
    variants: {AN5: {from: InAN5, with: {state: AN5}}}

  - id: PER_06
    title: A path that is being cleared ignores all but the clearing messages
    ref: EN 300 324-1, 13.5.3
    from: InAN7
    steps:
      - send: Establish address=$pstnPort ringing=0
      - send: EstablishAck address=$pstnPort
      - send: Signal address=$pstnPort sequence=0 ringing=0
      - send: SignalAck address=$pstnPort sequence=0
      - send: ProtocolParameter address=$pstnPort sequence=0 disableAck=4
      - PathIsIn AN7
      - no-indication: Ring|AutonomousAck
      - {expect: Disconnect address=$pstnPort, time: T3, repeat-of: sent}

  - id: PER_07
    title: A message that is too short, or has a wrong discriminator, is discarded without an answer
    steps:
      - {send: Raw data=48, on: pstn}
      - {send: Raw data=$pstnHeader, on: pstn}
      - {send: "Raw data=$(join(join(hex(47), octets(1, pstnPort / 256 * 2 + 1)), join(octets(1, pstnPort % 256), hex(0c))))", on: pstn}
      - Quiet
      - PathIsIn AN1

  - id: PER_08
    title: A message for a port that is not provisioned is answered with STATUS
    steps:
      - send: Establish address=$noPort ringing=0
      - expect: Status address=$noPort state=NotApplicable cause.type=AddressError
      - no-indication: Ring

  - id: PER_09
    title: An unknown message type is answered with STATUS, which names it
    variants: {AN1: {with: {state: AN1}}, AN5: {from: InAN5, with: {state: AN5}}}
    steps: [SendPSTN 07, HearStatus $state UnknownMessageType 07, PathIsIn $state]

  - id: PER_10
    title: A fault in a mandatory element discards the message, and STATUS names both
    when: M2 and Tr.min > 1s
    from: InAN5
    variants:
      missing: {with: {rest: "02030181", cause: MandatoryElementMissing}}
      repeated: {with: {rest: "02000180000180030181", cause: MandatoryElementRepeated}}
      content: {with: {rest: "020000030181", cause: MandatoryContentError}}
    steps: [SendPSTN $rest, HearStatus AN5 $cause 0200, {no-indication: Steady}, Reverse 0, PathIsIn AN5]

  - id: PER_11
    title: A fault in an optional element drops the element, and the message is acted on
    variants:
      unknown: {with: {rest: 007f0180, cause: UnrecognisedElement, diagnostic: 007f}}
      content: {with: {rest: 000301ff, cause: OptionalContentError, diagnostic: "0003"}}
      repeated: {with: {rest: "00010183010184", cause: OptionalElementRepeated, diagnostic: "0001"}}
    steps:
      - SendPSTN $rest
      - any-order: [{expect: EstablishAck address=$pstnPort}, HearStatus AN1|AN5 $cause $diagnostic]
      - no-indication: Ring $pstnPort 4
      - PathIsIn AN5

  - id: PER_12
    title: ESTABLISH with two signals is discarded, and answered with STATUS
    steps: [SendPSTN 00010183030181, HearStatus AN1 TooManyElements 00, {no-indication: Ring|Steady}, PathIsIn AN1]

  - id: PER_13
    title: An element out of order is dropped
    when: M2 and Tr.min > 1s
    from: InAN5
    steps:
      - SendPSTN 02030181000180
      - expect: Status address=$pstnPort state=AN5 cause.type=ElementOutOfOrder|MandatoryElementMissing
      - {silence: 300ms, skip: Status cause.type=MandatoryElementMissing}
      - {no-indication: Steady, note: without its sequence number the message is discarded}
      - Reverse 0
