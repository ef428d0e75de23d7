# The part of the upper interface, and the line, that the two ends have in common.
part: upper

enums:
  Identification:
    Identified: means that the mark came back on this link.
    Misconnected: means that the peer marked some other link.
    Declined: means that the peer refused or did not answer, or that the attempt was cut short.
  Scope:
    UnblockAll: unblocks the PSTN and ISDN ports.
    UnblockPSTN: unblocks the PSTN ports.
    UnblockISDN: unblocks the ISDN ports.
    BlockPSTN: blocks the PSTN ports.
    BlockISDN: blocks the ISDN ports.

config:
  holdOff: {type: bool, doc: "stays silent for TC9 at power-on, on a restart and after a failed start-up, so that any peer notices the outage."}

functions:
  # A Go caller can pass any number as an enum.
  isSteady(signal SteadySignal) bool: int(signal) >= 0 and int(signal) <= int(COffEarth) or signal in (RampToReversedPolarity, RampToNormalPolarity)
  isPulse(pulse PulseType) bool: int(pulse) >= int(PulsedBDisconnected) and int(pulse) <= int(PulsedNormalPolarity)

queries:
  InService() bool: inService()
  Variant() int: System.variant
  LinkOperational(link int) bool: Link(link).operational()
  PortOperational(port int, isdn bool) bool: isOperational(userPort(port, isdn)) and not PortManager.isUnconfirmed(userPort(port, isdn))
  SlotsInUse() int: len(Resources.holder)
  SlotInUse(link int, slot int) bool: has(Resources.holder(timeSlot(link, slot)))
  CChannelLink(logical int) int: when(exists(Envelope.channelOf(logical)), Envelope.channelOf(logical).link, -1)
  CChannelSlot(logical int) int: when(exists(Envelope.channelOf(logical)), Envelope.channelOf(logical).slot, -1)

orders:
  RestartInterface():
    doc: drops every call and data link, and runs start-up again.
    do: [System.StartAgain]
  RestartPSTN():
    doc: clears every PSTN path at both ends.
    refuse: [&running {if: not inService(), error: NotInService, text: the interface is not in service}]
    do: [PSTNRestart.Begin]
  RequestVariant():
    doc: asks the peer for its variant and interface identifier, which PeerVariant reports.
    refuse: [*running, &controlBusy {if: commonBacklog(), error: Congested, text: too many messages wait to be sent}]
    do: [SendCommon(RequestVariant)]
  AlignPorts(scope Scope):
    doc: blocks or unblocks a whole class of ports, at once if the peer agrees and else one by one.
    refuse: [*running, {if: int(scope) < 0 or int(scope) > 4, error: OutOfRange, text: a value is outside its range}, *controlBusy]
    do: [Alignment(scope).Order]
  PrepareVariant(variant int, ready bool):
    doc: names the variant that this end could change to, and says whether it is ready to.
    refuse: [&variant {if: variant < 0 or variant > 127, error: OutOfRange, text: a value is outside its range}]
    do: ["Reprovisioning.Prepare(variant, ready)"]
  VerifyVariant(variant int):
    doc: asks whether the peer is ready for a variant, which VariantVerified reports.
    refuse: [*running, *variant, *controlBusy]
    do: [Reprovisioning.Verify(variant)]
  SwitchVariant(variant int):
    doc: asks the peer to change to a variant. Reprovisioned or ReprovisioningRefused follows.
    refuse: [*running, *variant, *controlBusy, {if: Reprovisioning.state != Steady, error: InProgress, text: the procedure is already running}]
    do: [Reprovisioning.Change(variant)]

indications:
  InService(): reports that start-up has finished. Ports are unblocked next.
  OutOfService(): reports that the interface has stopped, and with it every call.
  Alarm(trouble Trouble, subject int): reports a fault that an operator should hear of.
  PeerVariant(variant int, interfaceID int): gives the peer's provisioning variant and interface identifier.
  PSTNRestarted(): reports the end of a PSTN restart, whichever side began it.
  VariantVerified(variant int, ready bool): gives the peer's answer to VerifyVariant.
  ReprovisioningRefused(variant int, cause VariantRejection): reports that the peer will not change to the variant.
  BlockingStarted(): reports that the LE blocks its ports for a change of variant.
  Reprovisioned(variant int): reports that both ends change to the variant and start up again.
  VariantDue(variant int): follows Reprovisioned once the peer has had its answer. A stack with the provisioning of the variant can now take over.

  LinkUp(link int): reports that layer 1 of a link works.
  LinkDown(link int): reports a lasting layer 1 failure.
  LinkBlocked(link int): reports that a link is blocked.
  LinkUnblocked(link int): reports that a link is unblocked at both ends.
  LinkIdentified(link int, result Identification): gives the result of a link identification.
  SwitchedOver(logical int, link int, slot int): reports where a logical C-channel now runs.

  PortBlocked(port int, isdn bool): reports that a port has left service.
  PortUnblocked(port int, isdn bool): reports that a port is in service at both ends.

  BearerAllocated(port int, isdn bool, channel int, link int, slot int): reports that a time slot now carries a port or B-channel.
  BearerReleased(port int, isdn bool, channel int, link int, slot int): reports that it no longer does.

line:
  kind: e1
  links: len(config.links)
  crc4: config.crc4
  rate: 64000
  shortest: 5
  longest: 537
  capture: [{as: v5, network: IsLE}]
  Frame: [{for: i in range(0, count), do: ["Envelope.Received(fromLine(channel), data)"]}]
  Ready: [Envelope.Drained(fromLine(channel))]
  Flags: [CChannel(fromLine(channel)).Flags(present)]
  Condition: [Layer1(linkID(link)).Condition(condition)]
  Sa7: [Layer1(linkID(link)).Sa7(set)]
