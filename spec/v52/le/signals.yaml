# The orders that put a line signal into ESTABLISH, ESTABLISH ACK, DISCONNECT or SIGNAL. A national mapping says which to use.
part: signals
include: [../shared/pulses.yaml]

config:
  awaitAccept: {type: bool, doc: "holds ESTABLISH ACK back after Seized, until the switch gives one of the Accept orders."}

functions:
  # The octet with the count also holds the request for an acknowledgement.
  validPulses(pulse PulseType, durationType int, count int, acknowledge PulseAck, suppression Suppression) bool: >-
    isPulse(pulse) and within(durationType, 0, 31) and within(count, 0, 31) and within(int(acknowledge), 0, 3)
    and within(int(suppression), 0, 3) and (count > 0 or acknowledge == PulseAck.None)
  pulses(pulse PulseType, durationType int, count int, acknowledge PulseAck, suppression Suppression) PulsedSignal: >-
    PulsedSignal(type=pulse, timed=true, suppression=int(suppression), duration=durationType, counted=count > 0, ack=int(acknowledge), count=count)

orders:
  Establish(port int):
    doc: starts a terminating call as Ring does, but with no signal in ESTABLISH.
    refuse:
      - &pstn {if: not hasPSTN(port), error: UnknownPort, text: the port is not provisioned}
      - &running {if: not inService(), error: NotInService, text: the interface is not in service}
      - &unblocked {if: lineBlocked(port), error: PortBlocked, text: the port is blocked}
      - &idle {if: not lineIdle(port), error: Busy, text: the port or channel is in use}
    do: ["Subscriber(port).Terminate(Establish(address=port))"]
  EstablishSteady(port int, signal SteadySignal):
    doc: starts a terminating call with a steady signal, such as reversed polarity.
    refuse: [*pstn, &steady {if: not isSteady(signal), error: OutOfRange, text: a value is outside its range}, *running, *unblocked, *idle]
    do: ["Subscriber(port).Terminate(Establish(address=port, steady=signal))"]
  EstablishPulses(port int, pulse PulseType, durationType int, count int, acknowledge PulseAck, suppression Suppression):
    doc: starts a terminating call with a pulsed signal, such as the initial ring. The values are those of SendPulses.
    refuse:
      - *pstn
      - &pulses {if: "not validPulses(pulse, durationType, count, acknowledge, suppression)", error: OutOfRange}
      - *running
      - *unblocked
      - *idle
    do: ["Subscriber(port).Terminate(Establish(address=port, pulsed=pulses(pulse, durationType, count, acknowledge, suppression)))"]
  EstablishSequence(port int, sequence int):
    doc: starts a terminating call with an autonomous signalling sequence.
    refuse: [*pstn, &sequence {if: "not within(sequence, 0, 15)", error: OutOfRange}, *running, *unblocked, *idle]
    do: ["Subscriber(port).Terminate(Establish(address=port, autonomous=sequence))"]

  Accept(port int):
    doc: answers a seizure with ESTABLISH ACK, if awaitAccept is set. Release refuses the seizure.
    refuse: [*pstn, &seizing {if: Subscriber(port).state != Seizing, error: NoCall, text: there is no call at that stage}]
    do: ["Subscriber(port).Accept(EstablishAck(address=port))"]
  AcceptSteady(port int, signal SteadySignal):
    doc: is Accept with a steady signal.
    refuse: [*pstn, *steady, *seizing]
    do: ["Subscriber(port).Accept(EstablishAck(address=port, steady=signal))"]
  AcceptPulses(port int, pulse PulseType, durationType int, count int, acknowledge PulseAck, suppression Suppression):
    doc: is Accept with a pulsed signal. The values are those of SendPulses.
    refuse: [*pstn, *pulses, *seizing]
    do: ["Subscriber(port).Accept(EstablishAck(address=port, pulsed=pulses(pulse, durationType, count, acknowledge, suppression)))"]
  AcceptSequence(port int, sequence int):
    doc: is Accept with an autonomous signalling sequence.
    refuse: [*pstn, *sequence, *seizing]
    do: ["Subscriber(port).Accept(EstablishAck(address=port, autonomous=sequence))"]

  ReleaseSteady(port int, signal SteadySignal):
    doc: is Release with a steady signal in DISCONNECT, which the line keeps afterwards.
    refuse: [*pstn, *steady, {if: Subscriber(port).state == Idle, error: NoCall}]
    do: ["Subscriber(port).Clear(Disconnect(address=port, steady=signal))"]

  SendPulses(port int, pulse PulseType, durationType int, count int, acknowledge PulseAck, suppression Suppression):
    doc: >-
      applies pulses to the line, and can ask for PulseSent. A count of 0 leaves the count out of the message, which
      means one pulse and no acknowledgement.
    refuse:
      - *pstn
      - *pulses
      - &active {if: Path(port).state != PathActive, error: NoCall}
      - &room {if: signalBacklog(port), error: Congested, text: too many messages wait to be sent}
    do: ["Path(port).SignalRequest(Signal(address=port, pulsed=pulses(pulse, durationType, count, acknowledge, suppression)))"]
  SendAcknowledgedDigit(port int, digit int):
    doc: is SendDigit, and asks for PulseSent once the digit is out.
    refuse: [*pstn, {if: "not within(digit, 1, 15)", error: OutOfRange}, *active, *room]
    do: ["Path(port).SignalRequest(Signal(address=port, digit=DigitSignal(value=digit, ack=true)))"]
  EnableMetering(port int, content bytes):
    doc: has the AN start, change or stop metering by itself. It takes the content of the enable metering element.
    refuse: [*pstn, &content {if: not isContent(content), error: OutOfRange}, *active, *room]
    do: ["Path(port).SignalRequest(Signal(address=port, enableMetering=content))"]
  SetAttenuation(port int, content bytes):
    doc: changes the attenuation of the line. It takes the content of the attenuation element.
    refuse: [*pstn, *content, *active, *room]
    do: ["Path(port).SignalRequest(Signal(address=port, attenuation=content))"]

  EnableAutonomousAck(port int, signal int, response int):
    doc: has the AN answer a line signal by itself with another. Both are given by their steady or pulsed codes.
    refuse: [*pstn, &code {if: "not within(signal, 0, 127)", error: OutOfRange}, {if: "not within(response, 0, 127)", error: OutOfRange}, *active, *room]
    do: ["Path(port).SignalRequest(ProtocolParameter(address=port, enableAck=AutonomousAck(signal=signal, response=response)))"]
  DisableAutonomousAck(port int, signal int):
    doc: ends that for a signal.
    refuse: [*pstn, *code, *active, *room]
    do: ["Path(port).SignalRequest(ProtocolParameter(address=port, disableAck=signal))"]

indications:
  MeteringReported(port int, content bytes): gives the content of a metering report element.
