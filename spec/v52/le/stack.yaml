stack: v52/le
doc: is the local exchange side of a V5.2 interface.
uses: [v52/message, v52/dss1, lap/frame]
include:
  - ../shared/provisioning.yaml
  - ../shared/keys.yaml
  - ../shared/slot-sets.yaml
  - ../shared/carrier.yaml
  - ../shared/control.yaml
  - ../management/management.yaml
  - ../shared/upper.yaml
  - wiring.yaml
  - ../management/le/connections.yaml
  - ../management/le/standbys.yaml
  - causes.yaml
  - signals.yaml
  - terminals.yaml
machines:
  - link.yaml
  - ../management/le/link-manager.yaml
  - port.yaml
  - ../management/le/block-requests.yaml
  - activation.yaml
  - path.yaml
  - ../management/le/subscriber.yaml
  - bcc.yaml
  - ../management/le/bearer.yaml
  - ../management/le/resources.yaml
  - ../management/le/lease.yaml
  - ../management/le/drain.yaml
  - switch-over.yaml
  - ../management/le/protection-manager.yaml
  - dchannel.yaml
  - call.yaml

enums:
  Ending:
    HungUp: means that the subscriber went on hook.
    ByOrder: means that the switch asked for it.
    ByAccessNetwork: means that the AN cleared the path.
    Collision: means that the subscriber's own call won.
    NoBearer: means that no time slot could be had, or that it was lost.
    ProtocolFailure: means that a timer ran out, or that the two ends disagreed.
    OutOfService: means that the port was blocked or restarted.
  Trouble:
    StartUpFailed: means that start-up did not finish in time.
    WrongVariant: has the AN's variant as its subject.
    WrongInterface: has the AN's interface identifier as its subject.
    DataLinkLost: has the address of a data link that stayed down as its subject.
    NoFlags: has the identifier of the link with the silent C-channel as its subject.
    PortUnanswered: has the address of the port whose PORT CONTROL went unacknowledged as its subject.
    LinkUnanswered: has the identifier of the link whose LINK CONTROL went unacknowledged as its subject.
    CommonUnanswered: means that a COMMON CONTROL went unacknowledged.
    RestartOverdue: means that TR1 or TR2 ran out.
    PathUnanswered: has the address of the PSTN port that ignores DISCONNECT as its subject.
    BearerUnanswered: has the address of the port whose BCC request failed as its subject.
    BearerFault: has the address of the port in an AN FAULT, or -1, as its subject.
    SwitchOverFailed: has the logical C-channel as its subject.
    NotProvisioned: has the port address, link or logical C-channel that a message names, and this end lacks, as its subject.
    NumberingFailed: means that RESET SN COM went unanswered.
    ErrorReported: has the cause of a STATUS or PROTOCOL ERROR as its subject.
    PortNotUnblocked: has the address of the port whose unblock request was acknowledged and not answered as its subject.
    LinkNotUnblocked: has the identifier of the link whose unblock request was not answered, or was refused four times, as its subject.

# The PICS items follow from the provisioning: N9 is more than one link, M2, N11 and N12 are ports of that kind, and
# R5.4 is acceleratedAlignment. Multi-slot (N8) and semi-permanent (N32) connections are always offered.
config:
  identifyAtStartUp: {type: bool, default: true, doc: identifies every working link during start-up.}
  clearOnHook: {type: bool, default: true, doc: clears a PSTN call as soon as the subscriber goes on hook.}
  blockFirst: {type: bool, doc: "blocks every port before a change of variant, and lets its calls go on for up to TDrain."}
  keepBlocks: {type: bool, doc: refuses the AN's request to unblock a port or link that an order has blocked.}

start:
  - Install
  - Resources.PowerOn
  - {for: l in config.leased, do: ["Lease(portChannel(userPort(l.port, l.isdn), l.channel)).Connect"]}
  - System.PowerOn

queries:
  LineIdle(port int) bool: lineIdle(port)
  FreeChannel(port int) int: when(hasISDN(port), freeChannel(port), -1)
  BearerLink(port int, isdn bool, channel int) int: when(connected(port, isdn, channel), Bearer(bearerOf(userPort(port, isdn), channel)).link, -1)
  BearerSlot(port int, isdn bool, channel int) int: when(connected(port, isdn, channel), Bearer(bearerOf(userPort(port, isdn), channel)).slotOf(channel), -1)

orders:
  # Links
  BlockLink(link int):
    doc: blocks a link at once, releasing its calls and moving its C-channels (MDU-LBI).
    refuse:
      - &v52 {if: isV51(), error: NotInV51, text: a V5.1 interface has no such procedure}
      - &link {if: not hasLink(link), error: UnknownLink, text: the link is not provisioned}
      - &running {if: not inService(), error: NotInService}
      - &linkBusy {if: linkBacklog(link), error: Congested, text: too many messages wait to be sent}
    do: [LinkManager(link).Block]
  UnblockLink(link int):
    doc: asks the AN to unblock a link (MDU-LUBR).
    refuse: [*v52, *link, *running, *linkBusy]
    do: [LinkManager(link).Unblock]
  IdentifyLink(link int):
    doc: checks through Sa7 that both ends mean the same link (MDU-IDReq). LinkIdentified follows.
    refuse: [*v52, *link, *running, *linkBusy]
    do: [Link(link).MDU_IDReq]
  SetLinkFault(link int, on bool):
    doc: reports a fault of this end's own equipment for a link, or its end. The link sends RAI meanwhile.
    refuse: [*link]
    do: [Layer1(link).InternalFailure(on)]

  # Protection
  SwitchOver(logical int, link int, slot int):
    doc: moves a logical C-channel to a physical one. In group 2 this is OS-SWITCH-OVER COM, which may displace another.
    refuse:
      - &logical {if: not hasLogical(logical) or groupOfLogical(logical) == Unprotected, error: NotProtected, text: the logical C-channel is in no protection group}
      - *link
      - *running
      - {if: "groupOfSlot(link, slot) != groupOfLogical(logical)", error: WrongGroup, text: the time slot is not in the C-channel's protection group}
      - {if: "not usable(cChannel(link, slot)) or Envelope.channelOf(logical) == cChannel(link, slot)", error: NoTarget, text: no working C-channel is free to take over}
      - &switchBusy {if: ProtectionManager.orders.full, error: Congested}
    do: ["ProtectionManager.Order(logical, cChannel(link, slot), groupOfLogical(logical) == 2)"]
  SwitchToStandby(logical int):
    doc: moves a logical C-channel to a free standby, as a failure would (SWITCH-OVER COM).
    refuse: [*logical, *running, {if: not exists(ProtectionManager.standbyFor(logical)), error: NoTarget}, *switchBusy]
    do: ["ProtectionManager.Order(logical, ProtectionManager.standbyFor(logical), false)"]

  # Ports
  BlockPort(port int, isdn bool):
    doc: blocks a port and releases its calls (MPH-BI).
    refuse:
      - &port {if: "not hasPort(port, isdn)", error: UnknownPort, text: the port is not provisioned}
      - *running
      - &portBusy {if: "portBacklog(userPort(port, isdn))", error: Congested, text: too many messages wait to be sent}
    do: [PortManager.Block(userPort(port, isdn))]
  UnblockPort(port int, isdn bool):
    doc: asks the AN to unblock a port (MPH-UBR).
    refuse: [*port, *running, *portBusy]
    do: [PortManager.Unblock(userPort(port, isdn))]
  ActivateAccess(port int):
    doc: activates layer 1 of a basic access (FE101).
    refuse:
      - &basic {if: not hasISDN(port) or isPrimaryRate(port), error: UnknownPort, text: the port is not provisioned}
      - &isdnUp {if: Port(isdnPort(port)).state != Operational, error: PortBlocked, text: the port is blocked}
      - &isdnBusy {if: portBacklog(isdnPort(port)), error: Congested, text: too many messages wait to be sent}
    do: [Activation(port).MPH_AR]
  DeactivateAccess(port int):
    doc: deactivates layer 1 of a basic access (FE105).
    refuse: [*basic, {if: staysActivated(port), error: PermanentLine, text: a permanent line needs the access activated}, *isdnUp, *isdnBusy]
    do: [Activation(port).MPH_DR]
  BlockDChannel(port int, blocked bool):
    doc: has the AN stop or resume relaying the D-channel of an ISDN port (FE207, FE208).
    refuse: [&isdn {if: not hasISDN(port), error: UnknownPort, text: the port is not provisioned}, *isdnUp, *isdnBusy]
    do: [Port(isdnPort(port)).MPH_DB(blocked)]

  # PSTN calls
  Ring(port int, cadence int):
    doc: "starts a terminating call: a bearer first, then ESTABLISH with cadenced ringing."
    refuse:
      - &pstn {if: not hasPSTN(port), error: UnknownPort, text: the port is not provisioned}
      - &cadence {if: cadence < 0 or cadence > 127, error: OutOfRange, text: a value is outside its range}
      - *running
      - {if: lineBlocked(port), error: PortBlocked, text: the port is blocked}
      - {if: not lineIdle(port), error: Busy, text: the port or channel is in use}
    do: ["Subscriber(port).Terminate(Establish(address=port, ringing=cadence))"]
  Release(port int):
    doc: clears the call of a PSTN port, at any stage.
    refuse: [*pstn, {if: Subscriber(port).state == Idle, error: NoCall, text: there is no call at that stage}]
    do: [Subscriber(port).Clear(Disconnect(address=port))]
  SendSteady(port int, signal SteadySignal):
    doc: applies a steady signal to the line.
    refuse:
      - *pstn
      - {if: not isSteady(signal), error: OutOfRange}
      - &active {if: Path(port).state != PathActive, error: NoCall, text: there is no call at that stage}
      - &signalBusy {if: signalBacklog(port), error: Congested, text: too many messages wait to be sent}
    do: ["Path(port).SignalRequest(Signal(address=port, steady=signal))"]
  SendPulse(port int, pulse PulseType, durationType int, count int):
    doc: applies pulses to the line, such as meter pulses.
    refuse:
      - *pstn
      - {if: not isPulse(pulse) or durationType < 0 or durationType > 31 or count < 1 or count > 31, error: OutOfRange, text: a value is outside its range}
      - *active
      - *signalBusy
    do: ["Path(port).SignalRequest(Signal(address=port, pulsed=PulsedSignal(type=pulse, timed=true, duration=durationType, counted=true, count=count)))"]
  SendRinging(port int, cadence int):
    doc: rings a line whose path is already active.
    refuse: [*pstn, *cadence, *active, *signalBusy]
    do: ["Path(port).SignalRequest(Signal(address=port, ringing=cadence))"]
  SendDigit(port int, digit int):
    doc: pulses a digit out to a private exchange; 10 stands for 0.
    refuse: [*pstn, {if: digit < 1 or digit > 15, error: OutOfRange, text: a value is outside its range}, *active, *signalBusy]
    do: ["Path(port).SignalRequest(Signal(address=port, digit=DigitSignal(value=digit)))"]
  SendSequence(port int, sequence int):
    doc: starts an autonomous signalling sequence in the AN.
    refuse: [*pstn, {if: sequence < 0 or sequence > 15, error: OutOfRange, text: a value is outside its range}, *active, *signalBusy]
    do: ["Path(port).SignalRequest(Signal(address=port, autonomous=sequence))"]
  SetRecognitionTime(port int, signal int, durationType int):
    doc: changes how long the AN takes to recognise a steady or pulsed signal, given by its code.
    refuse:
      - *pstn
      - {if: signal < 0 or signal > 127 or durationType < 0 or durationType > 63, error: OutOfRange, text: a value is outside its range}
      - *active
      - *signalBusy
    do: ["Path(port).SignalRequest(ProtocolParameter(address=port, recognition=RecognitionTime(signal=signal, duration=durationType)))"]

  # ISDN calls, each known by its port and B-channel
  SetupCall(port int, channel int, called bytes, calling bytes):
    doc: "starts a terminating speech call: a bearer first, then SETUP. The numbers are IA5 digits."
    refuse:
      - *isdn
      - &channel {if: "not isBChannel(port, channel)", error: UnknownChannel, text: the port has no such B-channel}
      - {if: len(called) > 32 or len(calling) > 32, error: OutOfRange, text: a value is outside its range}
      - *running
      - *isdnUp
      - &staying {if: BlockRequests.pending(isdnPort(port)), error: PortBlocked}
      - {if: "not channelFree(port, channel)", error: Busy, text: the port or channel is in use}
    do: ["Call(callKey(port, channel)).SetupRequest(called, calling)"]
  ProceedCall(port int, channel int):
    doc: tells a caller who dials digit by digit that the number is complete.
    refuse: [*isdn, *channel, {if: "Call(callKey(port, channel)).state != OverlapSending", error: NoCall, text: there is no call at that stage}]
    do: ["Call(callKey(port, channel)).ProceedingRequest"]
  AlertCall(port int, channel int):
    doc: tells the caller that the far end is ringing.
    refuse: [*isdn, *channel, &offered {if: "not Call(callKey(port, channel)).unanswered()", error: NoCall, text: there is no call at that stage}]
    do: ["Call(callKey(port, channel)).AlertingRequest"]
  ConnectCall(port int, channel int):
    doc: tells the caller that the far end has answered.
    refuse: [*isdn, *channel, *offered]
    do: ["Call(callKey(port, channel)).SetupResponse"]
  ClearCall(port int, channel int, cause int):
    doc: clears an ISDN call at any stage, with a Q.850 cause such as 16.
    refuse:
      - *isdn
      - *channel
      - {if: cause < 1 or cause > 127, error: OutOfRange, text: a value is outside its range}
      - {if: "Call(callKey(port, channel)).state == Null", error: NoCall, text: there is no call at that stage}
    do: ["Call(callKey(port, channel)).DisconnectRequest(cause)"]
  SendDChannelFrame(port int, frame bytes):
    doc: sends a whole LAPD frame to an ISDN port, for a data link that the LE does not end itself.
    refuse:
      - *isdn
      - {if: len(frame) < 3 or len(frame) > 533, error: OutOfRange, text: a value is outside its range}
      - *isdnUp
      - {if: "Envelope.congested(port, frame)", error: Congested}
    do: ["Envelope.Relay(port, frame)"]

  # Bearers without a call
  ConnectLeasedLine(port int, isdn bool, channel int):
    doc: keeps a semi-permanent bearer on a port whenever it is unblocked. A PSTN port has channel 0.
    refuse:
      - *port
      - &anyChannel {if: "not hasChannel(port, isdn, channel)", error: UnknownChannel, text: the port has no such B-channel}
      - {if: "not when(isdn, channelFree(port, channel), Subscriber(port).state == Idle and not leased(pstnPort(port), 0))", error: Busy, text: the port or channel is in use}
      - {if: len(Lease) >= 496, error: Congested, text: too many messages wait to be sent}
    do: ["Lease(portChannel(userPort(port, isdn), channel)).Connect"]
  DisconnectLeasedLine(port int, isdn bool, channel int):
    doc: ends a semi-permanent line.
    refuse: [*port, *anyChannel, {if: "not leased(userPort(port, isdn), channel)", error: NoCall, text: there is no call at that stage}]
    do: ["Lease(portChannel(userPort(port, isdn), channel)).Disconnect"]
  AllocateMultiSlot(port int, channels int):
    doc: connects several B-channels to slots of one link in one step. Bit n of channels stands for B-channel n.
    refuse:
      - *v52
      - *isdn
      - {if: "not isSlotSet(channels) or some(c in range(0, 32), contains(channels, c) and not isBChannel(port, c))", error: UnknownChannel, text: the port has no such B-channel}
      - *running
      - *isdnUp
      - *staying
      - {if: "some(c in range(1, 32), contains(channels, c) and not channelClear(port, c))", error: Busy, text: the port or channel is in use}
    do: ["Bearer(portChannel(isdnPort(port), lowest(channels))).Seize(ForMultiSlot, channels)"]
  ReleaseMultiSlot(port int, channel int):
    doc: releases the multi-slot connection that includes a B-channel.
    refuse: [*isdn, *channel, {if: "Bearer(bearerOf(isdnPort(port), channel)).use != ForMultiSlot or not Bearer(bearerOf(isdnPort(port), channel)).wanted", error: NoCall, text: there is no call at that stage}]
    do: ["Bearer(bearerOf(isdnPort(port), channel)).Free"]
  AuditPort(port int, isdn bool, channel int):
    doc: asks the AN which slot a port or B-channel is connected to. Audited or AuditFailed follows.
    refuse: [*v52, *port, *anyChannel, *running, &auditBusy {if: Resources.audits >= 32, error: Congested, text: too many messages wait to be sent}]
    do:
      - let query = Audit(port=UserPort(isdn=isdn, address=port))
      - {if: isdn, do: [query.channel = channel]}
      - Resources.StartAudit(query)
  AuditSlot(link int, slot int):
    doc: asks the AN which port a time slot is connected to. Audited or AuditFailed follows.
    refuse: [*v52, *link, {if: slot < 1 or slot > 31, error: OutOfRange, text: a value is outside its range}, *running, *auditBusy]
    do: ["Resources.StartAudit(Audit(slot=TimeSlot(link=link, number=slot)))"]

indications:
  AccessActive(port int, active bool): reports that layer 1 of a basic access came up or went down.
  PortGraded(port int, grade PerformanceGrade): gives the performance of an ISDN access (FE206).
  AccessFailed(port int, inNetwork bool): says why a primary rate port is blocked (FE209, FE210).

  Seized(port int): reports that a PSTN subscriber starts a call.
  Ringing(port int): reports that the AN has accepted a terminating call.
  Answered(port int): reports that the called subscriber went off hook.
  Digit(port int, digit int): gives a dialled digit as its number of pulses, so 10 for 0.
  Steady(port int, signal SteadySignal): reports a steady line signal.
  Pulse(port int, pulse PulseType): reports a pulsed line signal, such as register recall.
  PulseSent(port int): reports that the AN has applied a pulse.
  SequenceAnswered(port int, response int): gives the outcome of an autonomous signalling sequence.
  SignalUnavailable(port int, element bytes): gives an element that the AN could not act on.
  LineCondition(port int, information LineInformation): reports a change on an idle line.
  Released(port int, why Ending): reports the end of a PSTN call, once for each Seized or Ring.

  CallOffered(port int, channel int, called bytes, calling bytes, complete bool): reports a call from an ISDN user, with its bearer in place.
  CallDigits(port int, channel int, digits bytes, complete bool): gives more digits of the called number.
  CallAlerting(port int, channel int): reports that the called terminal rings.
  CallConnected(port int, channel int): reports that the called terminal has answered.
  CallCleared(port int, channel int, cause int): reports the end of an ISDN call, once for each CallOffered or SetupCall.
  DChannelFrame(port int, frame bytes): gives a LAPD frame of a data link that the LE does not end itself.

  BearerRefused(port int, isdn bool, channel int): reports that no bearer could be set up.
  Audited(complete bool, port int, isdn bool, channel int, link int, slot int): gives the connection that the AN holds, if it is complete.
  AuditFailed(): reports that the AN did not answer an audit.
