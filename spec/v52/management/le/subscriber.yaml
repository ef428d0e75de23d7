machine: Subscriber
doc: Ties the path and the bearer of one PSTN call together, and tells the switch what the line does.
ref: EN 300 347-1, annex K; EN 300 347-5, 5.5
standing: reconstructed
per: port
limit: 32768
states:
  Idle: has no call.
  AwaitingPort: holds a terminating call while the answer to an unblock request is on its way.
  Allocating: waits for the bearer of a terminating call.
  Offering: waits for the AN to accept it.
  Ringing: waits for the subscriber to answer.
  Seizing: waits for the switch to accept an originating call.
  OffHook: has an originating or an answered call.
events:
  Terminate(order PSTN): starts a terminating call with this ESTABLISH.
  Accept(order PSTN): accepts an originating call with this ESTABLISH ACK.
  Clear(order PSTN): ends the call with this DISCONNECT.
  Seizure(signal PSTN): is FE-establish_indication.
  Accepted(signal PSTN): is FE-establish_acknowledge_indication.
  LineSignal(signal PSTN): is FE-line_signal_indication.
  Disconnected(signal PSTN): reports that the AN has cleared the path.
  Ended(why Ending): reports that the path is gone for another reason.
  BearerUp: reports the connection.
  BearerDown: reports that it failed or was lost.
  PortUp: reports that the port has become operational.
timers:
  Unblocking: {}
vars:
  offer: {type: PSTN, doc: is the ESTABLISH that waits for the bearer.}
procedures:
  Seize: [Bearer(lineBearer(port)).Seize(ForCall, only(0))]
  Originate(signal PSTN):
    - {if: not config.awaitAccept, do: [Path(port).EstablishAckRequest(EstablishAck(address=port))]}
    - user.Seized(port)
    - {if: signal.steady != SteadySignal.OffHook, do: [Report(signal)]}
  Finish(why Ending):
    - Bearer(lineBearer(port)).Free
    - user.Released(port, why)
    - forget
  Disconnect(why Ending): [Finish(why), Path(port).DisconnectRequest(Disconnect(address=port))]
  Report(signal PSTN):
    - {if: has(signal.digit), do: [user.Digit(port, signal.digit.value)]}
    - {if: has(signal.steady), do: [user.Steady(port, signal.steady)]}
    - {if: has(signal.pulsed), do: [user.Pulse(port, signal.pulsed.type)]}
    - {if: has(signal.pulseNotification), do: [user.PulseSent(port)]}
    - {if: has(signal.response), do: [user.SequenceAnswered(port, signal.response)]}
    - {if: has(signal.unavailable), do: [user.SignalUnavailable(port, signal.unavailable)]}
    - {if: has(signal.meteringReport), do: [user.MeteringReported(port, signal.meteringReport)]}
invariants:
  no idle subscriber lingers: state != Idle
  a call wants its bearer: state == AwaitingPort or Bearer(lineBearer(port)).wanted
  a call past allocation has its path: state in (AwaitingPort, Allocating) or Path(port).inUse()
table:
  Idle:
    Terminate:
      - {if: lineUnblocking(port), do: [offer = order, start Unblocking for 2 * period(T01)], next: AwaitingPort}
      - {do: [offer = order, Seize], next: Allocating, ref: TP43_SM_22, standing: confirmed}
    Seizure:
      - {if: leased(pstnPort(port), 0), do: [Path(port).DisconnectCompleteRequest, forget]}
      - {if: config.awaitAccept, do: [Seize, Originate(signal)], next: Seizing}
      - {do: [Seize, Originate(signal)], next: OffHook, ref: TP42_SM_01, standing: confirmed}
    otherwise: {do: [forget]}
  AwaitingPort:
    PortUp:
      - {if: Path(port).state == Null, do: [stop Unblocking, Seize], next: Allocating}
      - {do: [user.Released(port, OutOfService), forget]}
    Unblocking: {do: [user.Released(port, OutOfService), forget]}
    Clear: {do: [user.Released(port, ByOrder), forget]}
    Ended: {do: [user.Released(port, why), forget]}
  Allocating:
    BearerUp: {do: [Path(port).EstablishRequest(offer)], next: Offering, ref: TP43_SM_22, standing: confirmed}
  Allocating, Offering:
    Seizure:
      - {if: not config.originatingWins}
      - {if: config.awaitAccept, do: [user.Released(port, Collision), Originate(signal)], next: Seizing}
      - {do: [user.Released(port, Collision), Originate(signal)], next: OffHook}
  Seizing:
    Accept: {do: [Path(port).EstablishAckRequest(order)], next: OffHook}
  Offering:
    Accepted:
      - {if: signal.steady == SteadySignal.OffHook, do: [user.Ringing(port), user.Answered(port)], next: OffHook}
      - {do: [user.Ringing(port), Report(signal)], next: Ringing}
  Ringing:
    LineSignal:
      - {if: signal.steady == SteadySignal.OffHook, do: [user.Answered(port)], next: OffHook}
      - {do: [Report(signal)]}
  OffHook:
    LineSignal:
      - {if: signal.steady == OnHook and config.clearOnHook, do: [Disconnect(HungUp)], ref: TP42_SM_01, standing: confirmed}
      - {do: [Report(signal)]}
  Allocating, Offering, Ringing, Seizing, OffHook:
    Clear: {do: [Finish(ByOrder), Path(port).DisconnectRequest(order)], ref: TP43_SM_22, standing: confirmed}
    Disconnected:
      - {if: signal.steady == OnHook, do: [Finish(HungUp)]}
      - {do: [Report(signal), Finish(ByAccessNetwork)]}
    BearerDown: {do: [Disconnect(NoBearer)]}
    Ended: {do: [Finish(why)]}
  any:
    otherwise: ignore
