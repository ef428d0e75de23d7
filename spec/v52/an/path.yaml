machine: Path
doc: Runs the PSTN protocol of one port.
ref: EN 300 324-1, 13.5 and 13.7
standing: reconstructed
per: port
limit: 32768
states:
  PortBlocked: {label: AN6, doc: is where a port starts.}
  OutOfService: {label: AN0, doc: holds the path during a restart.}
  Null: {label: AN1}
  InitiatedByAN: {label: AN2}
  AbortRequested: {label: AN3, doc: has the subscriber on hook again before the LE has answered.}
  Informing: {label: AN4, doc: has sent line information.}
  PathActive: {label: AN5}
  DisconnectRequested: {label: AN7}
receives: [PSTN]
events:
  Seizure(steady SteadySignal): is FE-subscriber_seizure.
  Release: is FE-subscriber_release.
  Information(information LineInformation): is FE-line_information.
  LineSignal(signal PSTN): is FE-line_signal.
  Accepted(order PSTN): gives a SIGNAL or PROTOCOL PARAMETER that came in sequence.
  SequenceError: reports a wrong sequence number, or the expiry of Tt.
  PortUnblocked: reports that the port is operational.
  Block: reports that it no longer is.
  RestartRequest: begins a restart.
  RestartComplete: ends it.
  Reset: blocks the path, because the interface stops.
timers:
  T1: {default: 4s, range: [500ms, 30s], doc: is the wait for a reply to the first ESTABLISH.}
  T2: {default: 5s, range: [5s, 30s], doc: is the wait for a reply to each further ESTABLISH.}
  T3: {default: 2s, range: [500ms, 30s], doc: is the wait for a reply to DISCONNECT.}
vars:
  early: {type: "queue(bytes, 32)", doc: "holds the line signals that wait for ESTABLISH ACK, encoded to keep a port small."}
  seizure: {type: SteadySignal, doc: is what ESTABLISH carries in AN2 and AN3.}
  reported: {type: LineInformation, doc: is what ESTABLISH carries in AN4.}
  seized: {type: bool, doc: says that a seizure waits for the end of AN4.}
  demands: {type: int, doc: counts the DISCONNECT messages sent.}
functions:
  signalling() bool: state in (InitiatedByAN, PathActive)
  code() ANPathState:
    - {if: state == OutOfService, is: AN0}
    - {if: state == Null, is: AN1}
    - {if: state == InitiatedByAN, is: AN2}
    - {if: state == AbortRequested, is: AN3}
    - {if: state == Informing, is: AN4}
    - {if: state == PathActive, is: AN5}
    - {if: state == PortBlocked, is: AN6}
    - AN7
procedures:
  Offer: [SendPSTN(Establish(address=port, steady=seizure))]
  Inform: [SendPSTN(Establish(address=port, lineInformation=reported))]
  Confirm: [SendPSTN(DisconnectComplete(address=port))]
  Demand: [demands += 1, SendPSTN(Disconnect(address=port)), start T3]
  Complain(msg PSTN): [SendStatus(port, code(), wrongState(encode(msg)))]
  Leave: [stop T1 T2 T3, early.clear, {if: state == PathActive, do: [Sequence(port).Reset]}]
  Clear: [Leave, demands = 0, Demand]
  End: [Leave, user.Released(port), {if: seized, do: [seized = false, self.Seizure(seizure)]}]
  SendEarly: [{for: data in early, do: [{decode: signal = PSTN(data), do: [Sequence(port).Send(signal)]}]}, early.clear]
  Activate(msg PSTN): [stop T1 T2, user.PathActive(port), Apply(msg)]
  Apply(msg PSTN):
    - {if: has(msg.ringing), do: [user.Ring(port, msg.ringing)]}
    - {if: has(msg.steady), do: [user.Steady(port, msg.steady)]}
    - if: msg.pulsed.ack != 0 or msg.pulsed.suppression != 0
      do: ["user.PulseOptions(port, PulseAck(msg.pulsed.ack), Suppression(msg.pulsed.suppression))"]
    - {if: has(msg.pulsed), do: [user.Pulse(port, msg.pulsed.type, msg.pulsed.duration, when(msg.pulsed.counted, msg.pulsed.count, 1), msg.pulsed.ack != 0)]}
    - {if: has(msg.digit), do: [user.Digit(port, msg.digit.value, msg.digit.ack)]}
    - {if: has(msg.autonomous), do: [user.Sequence(port, msg.autonomous)]}
    - {if: has(msg.enableMetering), do: [user.Metering(port, msg.enableMetering)]}
    - {if: has(msg.attenuation), do: [user.Attenuation(port, msg.attenuation)]}
    - {if: has(msg.recognition), do: [user.RecognitionTime(port, msg.recognition.signal, msg.recognition.duration)]}
    - {if: has(msg.enableAck), do: [user.AutonomousAck(port, msg.enableAck.signal, true, msg.enableAck.response)]}
    - {if: has(msg.disableAck), do: [user.AutonomousAck(port, msg.disableAck, false, 0)]}
invariants:
  T1 or T2 runs exactly while ESTABLISH is unanswered: int(running(T1)) + int(running(T2)) == int(state in (InitiatedByAN, AbortRequested, Informing))
  T3 runs exactly while DISCONNECT is unanswered: running(T3) == (state == DisconnectRequested)
  only an active path has sequence numbers: state == PathActive or not has(Sequence(port))
  the path is blocked exactly while its port is: (state == PortBlocked) == (Port(pstnPort(port)).state != Operational)
  signals wait only for ESTABLISH ACK: len(early) == 0 or state == InitiatedByAN
  a seizure waits only for line information: not seized or state == Informing
table:
  PortBlocked:
    PortUnblocked:
      - {if: PSTNRestart.state == Idle, next: Null}
      - {next: OutOfService}
  OutOfService:
    RestartComplete: {next: Null}
  OutOfService, Null:
    Block, Reset: {next: PortBlocked}
  PortBlocked, OutOfService:
    Establish: {do: [Complain(msg)]}
  PortBlocked, OutOfService, Null:
    Disconnect: {do: [Confirm]}
  Null:
    Seizure: {do: [seizure = steady, Offer, start T1], next: InitiatedByAN}
    Information: {do: [reported = information, Inform, start T1], next: Informing}
    Establish: {do: [SendPSTN(EstablishAck(address=port)), Activate(msg)], next: PathActive}
    RestartRequest: {next: OutOfService}
  InitiatedByAN:
    Release: {do: [early.clear], next: AbortRequested}
    LineSignal: {do: [let unnumbered = signal, unnumbered.sequence = 0, early.push(encode(unnumbered))]}
    EstablishAck: {do: [Activate(msg), SendEarly], next: PathActive}
    # The subscriber who meant to call has answered instead.
    Establish:
      - {if: not config.originatingWins, do: [early.clear, SendPSTN(EstablishAck(address=port, steady=seizure)), Activate(msg)], next: PathActive}
      - ignore
    T1, T2: {do: [Offer, start T2]}
  AbortRequested:
    Seizure: {do: [seizure = steady], next: InitiatedByAN}
    EstablishAck: {do: [Clear], next: DisconnectRequested}
    Establish:
      - {if: not config.originatingWins, do: [SendPSTN(EstablishAck(address=port)), Activate(msg)], next: PathActive}
      - ignore
    T1, T2: {do: [End], next: Null}
  Informing:
    Seizure: {do: [seizure = steady, seized = true]}
    Release: {do: [seized = false]}
    T1, T2: {do: [Inform, start T2]}
  PortBlocked, OutOfService, Null, Informing, PathActive:
    EstablishAck: {do: [Complain(msg)]}
  PortBlocked, OutOfService, Null, InitiatedByAN, AbortRequested, Informing:
    Signal, SignalAck, ProtocolParameter: {do: [Complain(msg)]}
  PathActive:
    Seizure: {do: [Sequence(port).Send(Signal(address=port, steady=steady))]}
    Release: {do: [Sequence(port).Send(Signal(address=port, steady=OnHook))]}
    LineSignal: {do: [Sequence(port).Send(signal)]}
    Signal, ProtocolParameter: {do: [Sequence(port).Received(msg)]}
    SignalAck: {do: [Sequence(port).Acked(msg.sequence)]}
    Accepted: {do: [Apply(order)]}
    SequenceError: {do: [Clear], next: DisconnectRequested}
    Establish: {do: [Complain(msg)]}
  InitiatedByAN, AbortRequested, Informing, PathActive:
    Disconnect: {do: [Confirm, Apply(msg), End], next: Null}
    DisconnectComplete: {do: [Apply(msg), End], next: Null}
  DisconnectRequested:
    Disconnect, DisconnectComplete: {do: [Apply(msg), End], next: Null}
    T3: {do: [{if: demands == 3, do: [user.Alarm(PathUnanswered, port)]}, Demand]}
  InitiatedByAN, AbortRequested, Informing, PathActive, DisconnectRequested:
    Block, Reset: {do: [End], next: PortBlocked}
    RestartRequest: {do: [End], next: OutOfService}
  any:
    StatusEnquiry: {do: [SendStatus(port, code(), ErrorReport(type=StatusEnquiryResponse))]}
    otherwise: ignore
