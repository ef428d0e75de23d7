machine: Subscriber
doc: Ties the path and the bearer of one PSTN call together, and tells the switch what the line does.
ref: EN 300 347-1, annex K; EN 300 347-5, 5.5
standing: reconstructed
per: port
limit: 32768
states:
  Idle: has no call.
  Allocating: waits for the bearer of a terminating call.
  Offering: waits for the AN to accept it.
  Ringing: waits for the subscriber to answer.
  OffHook: has an originating or an answered call.
events:
  Terminate(cadence int): starts a terminating call.
  Clear: ends the call on the switch's order.
  Seizure: is FE-establish_indication.
  Accepted(answered bool): is FE-establish_acknowledge_indication.
  LineSignal(signal PSTN): is FE-line_signal_indication.
  Ended(why Ending): reports that the path is gone.
  BearerUp: reports the connection.
  BearerDown: reports that it failed or was lost.
vars: {ringing: int}
procedures:
  Seize: [Bearer(bearerKey(port, 0)).Seize(ForCall, 1)]
  Originate: [Path(port).EstablishAckRequest, user.Seized(port)]
  Finish(why Ending):
    - Bearer(bearerKey(port, 0)).Free
    - user.Released(port, why)
    - forget
  Disconnect(why Ending): [Finish(why), Path(port).DisconnectRequest]
  Report(signal PSTN):
    - {if: has(signal.digit), do: [user.Digit(port, signal.digit.value)]}
    - {if: has(signal.steady), do: [user.Steady(port, signal.steady)]}
    - {if: has(signal.pulsed), do: [user.Pulse(port, signal.pulsed.type)]}
    - {if: has(signal.pulseNotification), do: [user.PulseSent(port)]}
    - {if: has(signal.response), do: [user.SequenceAnswered(port, signal.response)]}
    - {if: has(signal.unavailable), do: [user.SignalUnavailable(port, signal.unavailable)]}
invariants:
  no idle subscriber lingers: state != Idle
  a call wants its bearer: Bearer(bearerKey(port, 0)).wanted
  a call past allocation has its path: state == Allocating or Path(port).inUse()
table:
  Idle:
    Terminate: {do: [ringing = cadence, Seize], next: Allocating, ref: TP43_SM_22, standing: confirmed}
    Seizure:
      - {if: leased(port, 0), do: [Path(port).DisconnectCompleteRequest, forget]}
      - {do: [Seize, Originate], next: OffHook, ref: TP42_SM_01, standing: confirmed}
    otherwise: {do: [forget]}
  Allocating:
    BearerUp: {do: [Path(port).EstablishRequest(ringing)], next: Offering, ref: TP43_SM_22, standing: confirmed}
  Allocating, Offering:
    Seizure:
      - {if: config.originatingWins, do: [user.Released(port, Collision), Originate], next: OffHook}
      - ignore
  Offering:
    Accepted:
      - {if: answered, do: [user.Ringing(port), user.Answered(port)], next: OffHook}
      - {do: [user.Ringing(port)], next: Ringing}
  Ringing:
    LineSignal:
      - {if: signal.steady == SteadySignal.OffHook, do: [user.Answered(port)], next: OffHook}
      - {do: [Report(signal)]}
  OffHook:
    LineSignal:
      - {if: signal.steady == OnHook and config.clearOnHook, do: [Disconnect(HungUp)], ref: TP42_SM_01, standing: confirmed}
      - {do: [Report(signal)]}
  Allocating, Offering, Ringing, OffHook:
    Clear: {do: [Disconnect(ByOrder)], ref: TP43_SM_22, standing: confirmed}
    BearerDown: {do: [Disconnect(NoBearer)]}
    Ended: {do: [Finish(why)]}
  any:
    otherwise: ignore
