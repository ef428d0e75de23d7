stack: v52/an
doc: is the access network side of a V5.2 interface.
uses: [v52/message, lap/frame]
include:
  - ../shared/provisioning.yaml
  - ../shared/keys.yaml
  - ../shared/slot-sets.yaml
  - ../shared/carrier.yaml
  - ../shared/control.yaml
  - ../management/management.yaml
  - ../shared/upper.yaml
  - wiring.yaml
  - errors.yaml
  - signals.yaml
  - ../management/an/connections.yaml
machines:
  - link.yaml
  - ../management/an/link-manager.yaml
  - port.yaml
  - activation.yaml
  - path.yaml
  - bcc.yaml
  - ../management/an/bearer.yaml
  - ../management/an/resources.yaml
  - switch-over.yaml
  - ../management/an/protection-manager.yaml

enums:
  Trouble:
    StartUpFailed: means that start-up did not finish in time.
    WrongVariant: has the LE's variant as its subject.
    WrongInterface: has the LE's interface identifier as its subject.
    DataLinkLost: has the address of a data link that stayed down as its subject.
    NoFlags: has the identifier of the link with the silent C-channel as its subject.
    PortUnanswered: has the address of the port whose PORT CONTROL went unacknowledged as its subject.
    LinkUnanswered: has the identifier of the link whose LINK CONTROL went unacknowledged as its subject.
    CommonUnanswered: means that a COMMON CONTROL went unacknowledged.
    RestartOverdue: means that TR2 ran out.
    PathUnanswered: has the address of the PSTN port whose DISCONNECT is ignored as its subject.
    FaultUnanswered: means that an AN FAULT went unacknowledged.
    SwitchOverFailed: has the logical C-channel whose request was refused or ignored as its subject.
    NotProvisioned: has the port address, link or logical C-channel that a message names, and this end lacks, as its subject.
    NumberingFailed: means that RESET SN COM went unanswered.
    PortNotUnblocked: has the address of the port whose unblock request was acknowledged and not answered as its subject.
    LinkNotUnblocked: has the identifier of the link whose unblock request was not answered, or was refused four times, as its subject.

config:
  autoActivate: {type: bool, default: true, doc: "reports a basic access as activated or deactivated as soon as either side asks, for ports with no layer 1 of their own."}
  identifyLinks: {type: bool, doc: "identifies each link at start-up and after a failure, rather than leaving that to the LE."}

start:
  - Install
  - {for: p in config.permanentLines, if: staysActivated(p.port), do: [Activation(p.port).PowerOn]}
  - System.PowerOn

queries:
  LineIdle(port int) bool: Path(port).state == Null
  LineActive(port int) bool: Path(port).state == PathActive
  BearerLink(port int, isdn bool, channel int) int: when(connected(port, isdn, channel), Bearer(isdn, port, channel).slot.link, -1)
  BearerSlot(port int, isdn bool, channel int) int: when(connected(port, isdn, channel), Bearer(isdn, port, channel).slot.number, -1)

orders:
  # Links
  BlockLink(link int):
    doc: blocks a link at once (FE304), and refuses to unblock it until UnblockLink or, if it is the only one, the next start-up.
    refuse:
      - &v52 {if: isV51(), error: NotInV51, text: a V5.1 interface has no such procedure}
      - &link {if: not hasLink(link), error: UnknownLink, text: the link is not provisioned}
      - &running {if: not inService(), error: NotInService}
      - &linkBusy {if: linkBacklog(link), error: Congested}
    do: [LinkManager(link).Block]
  RequestLinkBlock(link int, deferred bool):
    doc: asks the LE to block a link, once its calls have ended (FE305) or at once (FE306).
    refuse: [*v52, *link, *running, &linkUp {if: not Link(link).operational(), error: LinkNotOperational, text: the link is blocked or has failed}, *linkBusy]
    do: [{if: deferred, do: [Link(link).MDU_LBR], else: [Link(link).MDU_LBRN]}]
  UnblockLink(link int):
    doc: asks the LE to unblock a link (FE302).
    refuse: [*v52, *link, *running, *linkBusy]
    do: [LinkManager(link).Unblock]
  IdentifyLink(link int):
    doc: checks through Sa7 that both ends mean the same link (FE-IDReq). LinkIdentified follows.
    refuse: [*v52, *link, *running, *linkUp, *linkBusy, {if: System.marking(), error: InProgress}]
    do: [Link(link).MDU_IDReq]
  SetLinkFault(link int, on bool):
    doc: reports a fault of this end's own equipment for a link, or its end. The link sends RAI meanwhile.
    refuse: [*link]
    do: [Layer1(link).InternalFailure(on)]

  # Protection
  RequestSwitchOver(logical int, link int, slot int):
    doc: asks the LE to move a logical C-channel to a physical one (SWITCH-OVER REQ).
    refuse:
      - &logical {if: not hasLogical(logical) or groupOfLogical(logical) == Unprotected, error: NotProtected, text: the logical C-channel is in no protection group}
      - *link
      - *running
      - {if: "groupOfSlot(link, slot) != groupOfLogical(logical)", error: WrongGroup, text: the time slot is not in the C-channel's protection group}
      - &switching {if: SwitchOver.state != Null or Numbering.resetting(), error: InProgress}
    do: ["SwitchOver.Request(logical, cChannel(link, slot))"]
  RequestStandby(logical int):
    doc: asks the LE to move a logical C-channel to a standby of its choice, by a physical C-channel of all zeros.
    refuse: [*logical, *running, *switching]
    do: ["SwitchOver.Request(logical, nowhere())"]

  # Ports
  BlockPort(port int, isdn bool):
    doc: blocks a port at once (FE204), and refuses to unblock it until UnblockPort.
    refuse:
      - &port {if: "not hasPort(port, isdn)", error: UnknownPort, text: the port is not provisioned}
      - *running
      - &portBusy {if: "portBacklog(userPort(port, isdn))", error: Congested}
    do: [PortManager.Block(userPort(port, isdn))]
  RequestPortBlock(port int, isdn bool):
    doc: asks the LE to block a port (FE205).
    refuse: [*port, {if: "Port(userPort(port, isdn)).state != Operational", error: PortBlocked, text: the port is blocked}, *portBusy]
    do: ["Port(userPort(port, isdn)).MPH_BR"]
  UnblockPort(port int, isdn bool):
    doc: asks the LE to unblock a port (FE202), or withdraws a block request.
    refuse: [*port, *running, *portBusy]
    do: [PortManager.Unblock(userPort(port, isdn))]

  # ISDN ports
  UserActivates(port int):
    doc: reports that the terminal on a basic access starts to activate it (FE102).
    refuse:
      - &basic {if: not hasISDN(port) or isPrimaryRate(port), error: UnknownPort}
      - &isdnUp {if: Port(isdnPort(port)).state != Operational, error: PortBlocked}
      - &isdnBusy {if: portBacklog(isdnPort(port)), error: Congested}
    do: [Activation(port).UserActivates]
  SectionActivated(port int):
    doc: reports that the digital section of a basic access is active (FE103).
    refuse: [*basic, &upOrKept {if: not isOperational(isdnPort(port)) and not staysActivated(port), error: PortBlocked}, *isdnBusy]
    do: [Activation(port).SectionUp]
  AccessActivated(port int):
    doc: reports that a basic access is active (FE104).
    refuse: [*basic, *upOrKept, *isdnBusy]
    do: [Activation(port).AccessUp]
  AccessDeactivated(port int):
    doc: reports that a basic access is no longer active (FE106).
    refuse: [*basic, *upOrKept, *isdnBusy]
    do: [Activation(port).AccessDown]
  GradePort(port int, grade PerformanceGrade):
    doc: reports the performance of an ISDN access (FE206).
    refuse: [&isdn {if: not hasISDN(port), error: UnknownPort}, {if: int(grade) < 0 or int(grade) > 15, error: OutOfRange}, *isdnUp, *isdnBusy]
    do: [Port(isdnPort(port)).MPH_GI(grade)]
  AccessFails(port int, inNetwork bool):
    doc: blocks a primary rate port as BlockPort does, and says whether the terminal (FE209) or the network (FE210) is at fault.
    refuse: [{if: not isPrimaryRate(port), error: UnknownPort}, *running, *isdnBusy]
    do: [PortManager.Hold(isdnPort(port), true), Port(isdnPort(port)).MPH_BI, Port(isdnPort(port)).GiveReason(inNetwork)]
  SendDChannelFrame(port int, frame bytes):
    doc: relays a LAPD frame from the terminal to the LE. It has no flags and no check octets.
    refuse:
      - *isdn
      - {if: len(frame) < 3 or len(frame) > 533, error: OutOfRange}
      - *isdnUp
      - {if: Port(isdnPort(port)).dChannelBlocked, error: DChannelBlocked, text: the LE has blocked the D-channel}
      - {if: "Envelope.congested(port, frame)", error: Congested}
    do: ["Envelope.Relay(port, frame)"]

  # PSTN lines
  OffHook(port int):
    doc: "reports that the subscriber lifts the handset: ESTABLISH on an idle line, and SIGNAL on an active one."
    refuse:
      - &pstn {if: not hasPSTN(port), error: UnknownPort}
      - &lineUp {if: Path(port).state == PortBlocked, error: PortBlocked}
      - &lineServed {if: Path(port).state == OutOfService, error: NotInService}
      - &signalBusy {if: signalBacklog(port), error: Congested}
    do: [Path(port).Seizure(SteadySignal.OffHook)]
  OnHook(port int):
    doc: reports that the subscriber puts the handset down. It is the LE that clears an active path.
    refuse: [*pstn, *signalBusy]
    do: [Path(port).Release]
  Dial(port int, digit int):
    doc: reports a dialled digit as its number of pulses, so 10 for 0. Signals given before ESTABLISH ACK wait for it.
    refuse:
      - *pstn
      - {if: digit < 1 or digit > 15, error: OutOfRange}
      - &call {if: not Path(port).signalling(), error: NoCall, text: there is no call at that stage}
      - &signalRoom {if: signalBacklog(port) or Path(port).early.full, error: Congested}
    do: ["Path(port).LineSignal(Signal(address=port, digit=DigitSignal(value=digit)))"]
  SendSteady(port int, signal SteadySignal):
    doc: reports a steady line signal.
    refuse: [*pstn, *call, *signalRoom]
    do: ["Path(port).LineSignal(Signal(address=port, steady=signal))"]
  SendPulse(port int, pulse PulseType):
    doc: reports a pulsed line signal, such as register recall.
    refuse: [*pstn, *call, *signalRoom]
    do: ["Path(port).LineSignal(Signal(address=port, pulsed=PulsedSignal(type=pulse)))"]
  PulseSent(port int):
    doc: reports that a pulse or digit which the LE wanted acknowledged has been applied.
    refuse: [*pstn, *call, *signalRoom]
    do: ["Path(port).LineSignal(Signal(address=port, pulseNotification=true))"]
  AnswerSequence(port int, response int):
    doc: gives the outcome of an autonomous signalling sequence.
    refuse: [*pstn, {if: response < 0 or response > 15, error: OutOfRange}, *call, *signalRoom]
    do: ["Path(port).LineSignal(Signal(address=port, response=response))"]
  ReportUnavailable(port int, element bytes):
    doc: gives the LE a copy of an information element that could not be acted on.
    refuse: [*pstn, {if: len(element) < 1 or len(element) > 6, error: OutOfRange}, *call, *signalRoom]
    do: ["Path(port).LineSignal(Signal(address=port, unavailable=element))"]
  ReportLine(port int, information LineInformation):
    doc: reports a change on an idle line.
    refuse: [*pstn, *lineUp, *lineServed, {if: Path(port).state != Null, error: Busy, text: the port is in use}, *signalBusy]
    do: [Path(port).Information(information)]

  # Bearers
  ReportBearerFault(port int, isdn bool, channel int):
    doc: tells the LE that the connection of a port or B-channel is broken (AN FAULT). A PSTN port has channel 0.
    refuse:
      - *v52
      - *port
      - {if: "not hasChannel(port, isdn, channel)", error: UnknownChannel, text: the port has no such B-channel}
      - *running
      - &faultBusy {if: len(BCCProcess) >= 64, error: Congested}
    do: ["Resources.PortFault(portChannel(userPort(port, isdn), channel))"]
  ReportSlotFault(link int, slot int):
    doc: tells the LE that the connection of a time slot is broken (AN FAULT).
    refuse: [*v52, *link, {if: "not isBearerSlot(link, slot)", error: OutOfRange}, *running, *faultBusy]
    do: ["Resources.SlotFault(timeSlot(link, slot))"]

indications:
  Activate(port int, active bool): asks for layer 1 of a basic access to be activated (FE101) or deactivated (FE105).
  DChannelBlocked(port int, blocked bool): reports that the LE has stopped or resumed the D-channel (FE207, FE208).
  DChannelFrame(port int, frame bytes): gives a LAPD frame for the terminal, without flags and check octets.

  PathActive(port int): reports that the signalling path of a PSTN port is set up, by either side.
  Ring(port int, cadence int): asks for the line to be rung.
  Steady(port int, signal SteadySignal): asks for a steady signal on the line.
  Pulse(port int, pulse PulseType, durationType int, count int, acknowledge bool): asks for pulses on the line, and perhaps for PulseSent.
  Digit(port int, digit int, acknowledge bool): asks for a digit to be pulsed out, and perhaps for PulseSent.
  Sequence(port int, sequence int): asks for an autonomous signalling sequence, whose outcome AnswerSequence gives.
  Metering(port int, content bytes): gives the content of an enable metering element.
  Attenuation(port int, content bytes): gives the content of an attenuation element.
  RecognitionTime(port int, signal int, durationType int): changes how long a signal, given by its code, takes to be recognised.
  AutonomousAck(port int, signal int, enabled bool, response int): has the line answer a signal by itself, or stop doing so.
  Released(port int): reports that a PSTN path has ended, or that an attempt to set it up has.
