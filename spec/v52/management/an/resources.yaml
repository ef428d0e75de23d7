machine: Resources
doc: Judges the LE's allocations, de-allocations and audits against the provisioning and the connections that stand.
ref: EN 300 347-1, 17.1, 17.5 and annex K
standing: reconstructed
states: [Ready]
events:
  Allocate(msg BCC, it Connection): is an ALLOCATION.
  Deallocate(msg BCC, it Connection): is a DE-ALLOCATION.
  AuditPort(msg BCC, bearer int): is an AUDIT that names a port.
  AuditSlot(msg BCC): is an AUDIT that names a time slot.
  PortFault(bearer int): reports that the connection of a port or B-channel is broken.
  SlotFault(place int): reports that the connection of a line channel is broken.
  Taken(place int, bearer int): notes who has a line channel.
  Vacated(place int): notes that no one has.
vars:
  holder: {type: "map(int, 512)", doc: gives the Bearer of each line channel in use.}
  reference: {type: int, doc: is the reference number of the latest AN FAULT.}
functions:
  # Channels and slots pair in rising order.
  placeFor(it Connection, channel int) int: >-
    lineChannel(it.link, when(it.slots & (it.slots - 1) == 0, lowestSet(it.slots),
    first(s in range(1, 32), isSet(it.slots, s) and countSet(it.slots & ((1 << s) - 1)) == countSet(it.channels & ((1 << channel) - 1)), 0)))
  isChannel(port int, channel int) bool: when(isISDN(port), isBChannel(portAddress(port), channel), channel == 0)
  flaw(it Connection) RejectCause: >-
    when(not hasPort(portAddress(it.port), isISDN(it.port)), PortNotProvisioned,
    when(not hasLink(it.link), InvalidLink,
    when(it.slots == 0 or isSet(it.slots, 0), InvalidSlot,
    when(some(s in range(lowestSet(it.slots), highestSet(it.slots) + 1), isSet(it.slots, s) and isCChannel(it.link, s)), SlotIsCChannel,
    when(countSet(it.channels) != countSet(it.slots)
    or some(c in range(lowestSet(it.channels), highestSet(it.channels) + 1), isSet(it.channels, c) and not isChannel(it.port, c)), InvalidChannel,
    Unspecified)))))
  portElsewhere(it Connection) bool: >-
    some(c in range(lowestSet(it.channels), highestSet(it.channels) + 1),
    isSet(it.channels, c) and has(Bearer(bearerKey(it.port, c))) and Bearer(bearerKey(it.port, c)).place != placeFor(it, c))
  heldByOther(place int, bearer int) bool: has(holder(place)) and holder(place) != bearer
  slotTaken(it Connection) bool: >-
    some(c in range(lowestSet(it.channels), highestSet(it.channels) + 1), isSet(it.channels, c) and heldByOther(placeFor(it, c), bearerKey(it.port, c)))
  slotOfOtherPort(it Connection) bool: >-
    some(s in range(1, 32), isSet(it.slots, s) and has(holder(lineChannel(it.link, s))) and holder(lineChannel(it.link, s)) / 32 != it.port)
  slotAt(place int) TimeSlot: TimeSlot(link=linkID(place / 32), number=place % 32)
procedures:
  Answer(request BCC, answer BCC): [let m = answer, m.source = request.source, m.reference = request.reference, SendBCC(m)]
  RejectAllocation(request BCC, cause RejectCause): [Answer(request, AllocationReject(reject=RejectReport(type=cause)))]
  RejectDeallocation(request BCC, cause RejectCause): [Answer(request, DeallocationReject(reject=RejectReport(type=cause)))]
  Incomplete(request BCC, reason IncompleteReason):
    - Answer(request, AuditComplete(port=request.port, channel=request.channel, slot=request.slot, incomplete=reason))
  # Names all that is known of a connection, in AUDIT COMPLETE or AN FAULT.
  Describe(about BCC, bearer int):
    - let m = about
    - m.port = UserPort(isdn=isISDN(bearer / 32), address=portAddress(bearer / 32))
    - {if: m.port.isdn, do: [m.channel = bearer % 32]}
    - {if: has(Bearer(bearer)), do: [m.slot = slotAt(Bearer(bearer).place)]}
    - {if: m.kind == ANFault, do: [Report(m)], else: [SendBCC(m)]}
  Audited(request BCC, bearer int):
    - let m = AuditComplete(source=request.source, reference=request.reference)
    - {if: Bearer(bearer).state == Broken, do: [m.incomplete = IncompleteFault]}
    - Describe(m, bearer)
  Report(fault BCC):
    - reference = first(r in range(reference + 1, reference + 8193), not has(BCCProcess(r % 8192)), 0) % 8192
    - BCCProcess(reference).Report(fault)
invariants:
  no slot is leaked: every(c in holder, has(Bearer(holder(c))) and Bearer(holder(c)).place == c)
table:
  Ready:
    Allocate:
      - {if: flaw(it) != Unspecified, do: [RejectAllocation(msg, flaw(it))]}
      - {if: Port(it.port).state != Operational, do: [RejectAllocation(msg, RejectCause.PortBlocked)]}
      - {if: not Link(it.link).operational(), do: [RejectAllocation(msg, RejectCause.LinkBlocked)]}
      - {if: not msg.slot.override and portElsewhere(it), do: [RejectAllocation(msg, when(isISDN(it.port), ChannelAlreadyConnected, PortAlreadyConnected))]}
      - {if: not msg.slot.override and slotTaken(it), do: [RejectAllocation(msg, SlotAlreadyConnected)]}
      - do:
          - for: c in range(lowestSet(it.channels), highestSet(it.channels) + 1)
            if: isSet(it.channels, c)
            do:
              - let place = placeFor(it, c)
              - {if: heldByOther(place, bearerKey(it.port, c)), do: [Bearer(holder(place)).Reset]}
              - Bearer(bearerKey(it.port, c)).Connect(place)
          - Answer(msg, AllocationComplete)
    # To de-allocate what is not connected succeeds, since the LE may have lost the first answer.
    Deallocate:
      - {if: flaw(it) != Unspecified, do: [RejectDeallocation(msg, flaw(it))]}
      - {if: portElsewhere(it), do: [RejectDeallocation(msg, when(slotTaken(it), DataMismatch, SlotMismatch))]}
      - {if: slotTaken(it), do: [RejectDeallocation(msg, when(slotOfOtherPort(it), PortMismatch, ChannelMismatch))]}
      - do:
          - {for: c in range(lowestSet(it.channels), highestSet(it.channels) + 1), if: isSet(it.channels, c), do: [Bearer(bearerKey(it.port, c)).Reset]}
          - Answer(msg, DeallocationComplete)
    AuditPort:
      - {if: not hasPort(msg.port.address, msg.port.isdn), do: [Incomplete(msg, IncompleteNotProvisioned)]}
      - {if: has(Bearer(bearer)), do: [Audited(msg, bearer)]}
      - {do: [Incomplete(msg, IncompleteNormal)]}
    AuditSlot:
      - {if: not hasLink(msg.slot.link), do: [Incomplete(msg, IncompleteInvalidLink)]}
      - {if: msg.slot.number == 0, do: [Incomplete(msg, IncompleteInvalidSlot)]}
      - {if: isCChannel(msg.slot.link, msg.slot.number), do: [Incomplete(msg, IncompleteCChannel)]}
      - {if: has(holder(lineChannel(msg.slot.link, msg.slot.number))), do: [Audited(msg, holder(lineChannel(msg.slot.link, msg.slot.number)))]}
      - {do: [Incomplete(msg, IncompleteNormal)]}
    PortFault: {do: [Bearer(bearer).Break, Describe(ANFault, bearer)]}
    SlotFault:
      - {if: has(holder(place)), do: [self.PortFault(holder(place))]}
      - {do: [Report(ANFault(slot=slotAt(place)))]}
    Taken: {do: [holder(place) = bearer]}
    Vacated: {do: [holder.remove(place)]}
