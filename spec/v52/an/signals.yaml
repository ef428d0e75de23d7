# What a line can report, and be told, beyond the signals of a basic call.
part: signals
include: [../shared/pulses.yaml]

orders:
  Seize(port int, signal SteadySignal):
    doc: starts a call as OffHook does, but with another steady signal in ESTABLISH, such as the earth of a ground start.
    refuse:
      - &pstn {if: not hasPSTN(port), error: UnknownPort, text: the port is not provisioned}
      - {if: not isSteady(signal), error: OutOfRange, text: a value is outside its range}
      - {if: Path(port).state == PortBlocked, error: PortBlocked, text: the port is blocked}
      - {if: Path(port).state == OutOfService, error: NotInService, text: the interface is not in service}
      - {if: Path(port).state != Null, error: Busy, text: the port is in use}
      - {if: signalBacklog(port), error: Congested, text: too many messages wait to be sent}
    do: [Path(port).Seizure(signal)]
  ReportMetering(port int, content bytes):
    doc: tells the LE how the metering that it enabled goes. It takes the content of the metering report element.
    refuse:
      - *pstn
      - {if: not isContent(content), error: OutOfRange}
      - {if: Path(port).state != PathActive, error: NoCall, text: there is no call at that stage}
      - {if: signalBacklog(port), error: Congested}
    do: ["Path(port).LineSignal(Signal(address=port, meteringReport=content))"]

indications:
  PulseOptions(port int, acknowledge PulseAck, suppression Suppression): "comes just before a Pulse that wants PulseSent or may be cut short, and says when and by what."
