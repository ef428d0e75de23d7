machine: Path
doc: Runs the PSTN protocol of one port.
ref: EN 300 324-1, 13.5 and 13.7
standing: reconstructed
per: port
limit: 32768
states:
  PortBlocked: {label: LE6, doc: is where a port starts.}
  OutOfService: {label: LE0, doc: holds the path during a restart.}
  Null: {label: LE1}
  InitiatedByLE: {label: LE2}
  InitiatedByAN: {label: LE3}
  PathActive: {label: LE4}
  DisconnectRequested: {label: LE5}
receives: [PSTN]
events:
  EstablishRequest(order PSTN): is FE-establish_request.
  EstablishAckRequest(order PSTN): is FE-establish_acknowledge.
  SignalRequest(order PSTN): is FE-line_signal_request or FE-protocol_parameter_request.
  DisconnectRequest(order PSTN): is FE-disconnect_request.
  DisconnectCompleteRequest: is FE-disconnect_complete_request.
  SequenceError: reports a wrong sequence number, or the expiry of Tt.
  PortUnblocked: reports that the port is operational.
  Block: reports that it no longer is.
  RestartRequest: begins a restart.
  RestartComplete: ends it.
  Reset: blocks the path without a word, because the interface stops.
timers:
  T1: {default: 2s, range: [500ms, 30s], doc: is the wait for ESTABLISH ACK.}
  T3: {default: 2s, range: [500ms, 30s], doc: is the wait for a reply to DISCONNECT.}
  T4: {default: 2s, range: [500ms, 30s], doc: is the wait for STATUS after STATUS ENQUIRY.}
vars:
  request: {type: bytes, doc: "is the ESTABLISH or DISCONNECT to repeat, encoded to keep a port small."}
  sent: {type: int, doc: counts the ESTABLISH or DISCONNECT messages sent.}
  enquiries: {type: int, doc: counts the STATUS ENQUIRY messages sent.}
functions:
  inUse() bool: state in (InitiatedByLE, InitiatedByAN, PathActive)
  # EN 300 347-5, 4.3.4.1 confirms five of these pairs.
  compatible(peer ANPathState) bool:
    - {if: state == InitiatedByLE, is: "peer in (AN1, AN2, AN4)"}
    - {if: state == InitiatedByAN, is: "peer in (AN2, AN3, AN4)"}
    - peer == AN5
procedures:
  Offer: [sent += 1, DataLink(PSTNLink).Data(request), start T1]
  Enquire: [enquiries += 1, SendPSTN(StatusEnquiry(address=port)), start T4]
  Demand: [sent += 1, DataLink(PSTNLink).Data(request), start T3]
  Confirm: [SendPSTN(DisconnectComplete(address=port))]
  Leave: [stop T1 T3 T4, {if: state == PathActive, do: [Sequence(port).Reset]}]
  End(why Ending): [Leave, Subscriber(port).Ended(why)]
  Clear(order PSTN): [Leave, request = encode(order), sent = 0, Demand]
  Abort: [Clear(Disconnect(address=port)), Subscriber(port).Ended(ProtocolFailure)]
  Note(status PSTN):
    - {if: status.cause.type == StatusEnquiryResponse, do: [stop T4], else: [user.Alarm(ErrorReported, int(status.cause.type))]}
invariants:
  T1 and T3 run exactly while their answers are due: running(T1) == (state == InitiatedByLE) and running(T3) == (state == DisconnectRequested)
  only an active path has sequence numbers: state == PathActive or not has(Sequence(port))
  the path is blocked exactly while its port is: (state == PortBlocked) == (Port(pstnPort(port)).state != Operational)
  a path in use has a call: not inUse() or Subscriber(port).state != Idle
table:
  PortBlocked:
    PortUnblocked:
      - {if: PSTNRestart.state == Idle, do: [stop T4], next: Null}
      - {next: OutOfService}
    Block, Reset, RestartRequest: ignore
  OutOfService:
    RestartComplete: {do: [stop T4], next: Null}
  PortBlocked, OutOfService:
    Establish, EstablishAck, Signal, SignalAck: &enquire
      - {if: not running(T4), do: [enquiries = 0, Enquire], ref: "EN 300 347-5, 4.3.4.1"}
      - ignore
    Status: {do: [Note(msg)]}
    T4:
      - {if: enquiries < 3, do: [Enquire]}
      - ignore
  PortBlocked, OutOfService, Null:
    Disconnect: {do: [Confirm]}
  Null:
    Establish:
      - {if: has(msg.lineInformation), do: [user.LineCondition(port, msg.lineInformation), Confirm]}
      - {do: [Subscriber(port).Seizure(msg)], next: InitiatedByAN, ref: TP42_SM_01, standing: confirmed}
    EstablishAck, Signal, SignalAck: *enquire
    Status:
      - {if: msg.state == AN5, do: [Note(msg), Abort], next: DisconnectRequested}
      - {do: [Note(msg)], ref: "EN 300 347-5, 4.3.4.1"}
  Null, InitiatedByAN:
    EstablishRequest: {do: [request = encode(order), sent = 0, Offer], next: InitiatedByLE, ref: TP43_SM_22, standing: confirmed}
  InitiatedByLE:
    EstablishAck: {do: [stop T1, Subscriber(port).Accepted(msg)], next: PathActive}
    Establish:
      - {if: config.originatingWins and not has(msg.lineInformation), do: [stop T1, Subscriber(port).Seizure(msg)], next: InitiatedByAN}
      - ignore
    Signal, SignalAck: *enquire
    T1:
      - {if: sent < 2, do: [Offer]}
      - {do: [Abort], next: DisconnectRequested}
  InitiatedByAN:
    EstablishAckRequest: {do: [SendPSTN(order)], next: PathActive, ref: TP42_SM_01, standing: confirmed}
    DisconnectCompleteRequest: {do: [Leave, Confirm], next: Null}
    EstablishAck, Signal, SignalAck: *enquire
  PathActive:
    SignalRequest: {do: [Sequence(port).Send(order)]}
    Signal: {do: [Sequence(port).Received(msg)]}
    SignalAck: {do: [Sequence(port).Acked(msg.sequence)]}
    SequenceError: {do: [Abort], next: DisconnectRequested, ref: "EN 300 347-5, 4.3.1.6"}
    Establish, EstablishAck: *enquire
  InitiatedByLE, InitiatedByAN, PathActive:
    DisconnectRequest: {do: [Clear(order)], next: DisconnectRequested, ref: TP43_SM_22, standing: confirmed}
    Disconnect: {do: [Confirm, Leave, Subscriber(port).Disconnected(msg)], next: Null}
    DisconnectComplete: {do: [End(ByAccessNetwork)], next: Null}
    Status:
      - {if: compatible(msg.state), do: [Note(msg)], ref: "EN 300 347-5, 4.3.4.1"}
      - {do: [Note(msg), Abort], next: DisconnectRequested, ref: "EN 300 347-5, 4.3.4.1"}
    Block: {do: [Confirm, End(OutOfService)], next: PortBlocked, ref: TP43_SM_25b, standing: confirmed}
  Null, InitiatedByLE, InitiatedByAN, PathActive:
    T4:
      - {if: enquiries < 3, do: [Enquire]}
      - {do: [Abort], next: DisconnectRequested}
  DisconnectRequested:
    Disconnect, DisconnectComplete: {do: [stop T3], next: Null, ref: TP43_SM_22, standing: confirmed}
    T3: {do: [{if: sent == 3, do: [user.Alarm(PathUnanswered, port)]}, Demand]}
  any:
    Block, Reset: {do: [End(OutOfService)], next: PortBlocked}
    RestartRequest: {do: [End(OutOfService)], next: OutOfService}
    otherwise: ignore
