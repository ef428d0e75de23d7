defaults: {group: "PSTN protocol: inopportune and invalid behaviour", ref: "EN 300 324-1, 13.5.2 and 13.7", standing: derived, vars: {strict: true}}

macros:
  # A second such message draws no second enquiry while T4 runs.
  DrawsEnquiry(unexpected, state):
    - send: $unexpected
    - expect: StatusEnquiry address=$port
    - send: $unexpected
    - Quiet
    - do: SendStatus $state
    - Quiet

tests:
  - id: BO_01
    title: In LE0 a message of a path draws STATUS ENQUIRY
    when: TR2.min > 60s
    from: PathInLE0
    variants: &pathMessages
      Establish: &establish {with: {message: Establish address=$port steady=OffHook}}
      EstablishAck: &establishAck {with: {message: EstablishAck address=$port}}
      Signal: &signal {with: {message: Signal address=$port sequence=0 steady=OffHook}}
      SignalAck: &signalAck {with: {message: SignalAck address=$port sequence=0}}
    steps: [{do: DrawsEnquiry "$message" AN5}, Still, RestartEnds, PathIsLE1]

  - id: BO_02
    title: In LE6 a message of a path draws STATUS ENQUIRY
    from: PathInLE6
    variants: *pathMessages
    steps: [{do: DrawsEnquiry "$message" AN5}, Still, CTRL_LE10_20, PathIsLE1]

  - id: BO_03
    title: In LE1 a message of an established path draws STATUS ENQUIRY
    from: PathInLE1
    variants: {EstablishAck: *establishAck, Signal: *signal, SignalAck: *signalAck}
    steps: [{do: DrawsEnquiry "$message" AN1}, Still, PathIsLE1]

  - id: BO_04
    title: In LE2 a signal or its acknowledgement draws STATUS ENQUIRY
    from: PathInLE2
    variants: &signals {Signal: *signal, SignalAck: *signalAck}
    steps: [{do: DrawsEnquiry "$message" AN1}, PathIsLE2, Still]

  - id: BO_05
    title: In LE3 a message other than ESTABLISH draws STATUS ENQUIRY
    when: Tbcc1.min > 1s and not V5.1
    from: &inLE3 [PathInLE1, Terminate, {send: Establish address=$port steady=OffHook}, Quiet]
    variants: {EstablishAck: *establishAck, Signal: *signal, SignalAck: *signalAck}
    steps:
      - send: Establish address=$port steady=OffHook
      - do: DrawsEnquiry "$message" AN2
      - CompleteAllocation
      - expect: Establish address=$port
      - PathIsLE2

  - id: BO_06
    title: In LE4 ESTABLISH and ESTABLISH ACK draw STATUS ENQUIRY
    from: PathInLE4
    variants: {Establish: *establish, EstablishAck: *establishAck}
    steps: [{do: DrawsEnquiry "$message" AN5}, Still, PathIsLE4]

  - id: BO_07
    title: In LE5 every message but DISCONNECT and DISCONNECT COMPLETE is ignored
    from: PathInLE5
    variants:
      Establish: *establish
      EstablishAck: *establishAck
      Signal: *signal
      SignalAck: *signalAck
      Status: {with: {message: Status address=$port state=AN5 cause.type=StatusEnquiryResponse}}
    steps: [{send: $message}, PathIsLE5, Still, PathIsLE1]

  - id: BO_08
    title: With no call DISCONNECT is completed, and DISCONNECT COMPLETE is ignored
    when: TR2.min > 60s
    variants: {LE0: {from: PathInLE0}, LE1: {from: PathInLE1}, LE6: {from: PathInLE6}}
    steps:
      - send: Disconnect address=$port
      - expect: DisconnectComplete address=$port
      - send: DisconnectComplete address=$port
      - Still
      - no-indication: Released

  - id: BO_09
    title: Messages that only the LE sends are ignored in every state
    when: Tbcc1.min > 1s
    variants:
      LE0: {from: PathInLE0, with: {check: Quiet}}
      LE1: {from: PathInLE1, with: {check: PathIsLE1}}
      LE2: {from: PathInLE2, with: {check: PathIsLE2}}
      LE3: {when: not V5.1, from: *inLE3, with: {check: Quiet}}
      LE4: {from: PathInLE4, with: {check: PathIsLE4}}
      LE5: {from: PathInLE5, with: {check: PathIsLE5}}
      LE6: {from: PathInLE6, with: {check: PSTN_CHECK_STATE_6}}
    steps:
      - send: StatusEnquiry address=$port
      - send: ProtocolParameter address=$port sequence=0 disableAck=4
      - Quiet
      - do: $check

  - id: BO_10
    title: A STATUS with a state that cannot go with the LE's clears the call
    variants:
      LE2-AN3: {from: PathInLE2, with: {state: AN3}}
      LE2-AN5: {from: PathInLE2, with: {state: AN5}}
      LE3-AN1: {when: not V5.1, from: *inLE3, with: {state: AN1}}
      LE4-AN1: {from: PathInLE4, with: {state: AN1}}
      LE4-AN2: {from: PathInLE4, with: {state: AN2}}
    steps: [{do: SendStatus $state WrongState}, PathAborts, {indication: Alarm ErrorReported 11}, Still, PathIsLE1]

  - id: BO_11
    title: An active path that only the AN has is cleared
    from: PathInLE1
    steps:
      - do: SendStatus AN5 WrongState
      - expect: Disconnect address=$port
      - mark: sent
      - indication: Alarm ErrorReported 11
      - PathIsLE5
      - PathIsLE1

  - id: BO_12
    title: A STATUS that reports an error does not answer an enquiry
    from: PathInLE4
    steps:
      - Enquired
      - do: SendStatus AN5 UnrecognisedElement
      - indication: Alarm ErrorReported 8
      - do: PathRepeats StatusEnquiry T4
      - do: SendStatus AN5
      - Still
      - PathIsLE4

  - id: BI_01
    title: A faulty ESTABLISH is discarded
    from: PathInLE1
    variants:
      too-short: {with: {octets: 48032c}}
      discriminator: {with: {octets: 08032c00030184}}
      address-form: {with: {octets: 48022c00030184}}
      unprovisioned: {with: {octets: 48032d00030184}}
      type: {with: {octets: 48032c04030184}}
      too-many: {with: {octets: 48032c00010181030184}}
    steps: [{send: Raw data=$octets, on: pstn}, Still, {no-indication: Seized}, PathIsLE1]

  - id: BI_02
    title: A faulty SIGNAL is discarded, and uses up no sequence number
    from: PathInLE4
    variants:
      no-number: {with: {octets: 48032c02040185}}
      no-signal: {with: {octets: 48032c02000180}}
      number-repeated: {with: {octets: 48032c02000180000180040185}}
      number-content: {with: {octets: 48032c0200028080040185}}
      two-signals: {with: {octets: 48032c02000180030185040185}}
    steps: [{send: Raw data=$octets, on: pstn}, Still, {no-indication: Digit}, PathIsLE4]

  - id: BI_03
    title: A faulty optional element is dropped, and the message is acted on
    from: PathInLE4
    variants:
      unknown: {with: {octets: 7f0180}}
      content: {with: {octets: 0301ff}}
      repeated: {with: {octets: 030184030185}}
    steps: [{send: Disconnect address=$port, append: $octets}, HearPathEnded, {indication: Released $port ByAccessNetwork}]
