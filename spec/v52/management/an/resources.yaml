machine: Resources
doc: Judges the LE's allocations, de-allocations and audits against the provisioning and the connections that stand.
ref: EN 300 347-1, 17.1, 17.5 and annex K
standing: reconstructed
states: [Ready]
events:
  Allocate(msg BCC, named Connection): is an ALLOCATION.
  Deallocate(msg BCC, named Connection): is a DE-ALLOCATION.
  AuditPort(msg BCC, bearer PortChannel): is an AUDIT that names a port.
  AuditSlot(msg BCC, slot TimeSlot): is an AUDIT that names a time slot.
  PortFault(bearer PortChannel): reports that the connection of a port or B-channel is broken.
  SlotFault(slot TimeSlot): reports that the connection of a time slot is broken.
  Taken(slot TimeSlot, bearer PortChannel): notes who has a time slot.
  Vacated(slot TimeSlot): notes that no one has.
vars:
  holder: {type: "map(TimeSlot, PortChannel, 512)", doc: gives the Bearer of each time slot in use.}
  reference: {type: int, doc: is the reference number of the latest AN FAULT.}
functions:
  inOtherSlot(bearer PortChannel, slot TimeSlot) bool: has(Bearer(bearer)) and Bearer(bearer).slot != slot
  heldByOther(slot TimeSlot, bearer PortChannel) bool: has(holder(slot)) and holder(slot) != bearer
  heldByOtherPort(slot TimeSlot, port UserPort) bool: has(holder(slot)) and portOf(holder(slot)) != port
  portElsewhere(named Connection) bool: some(c in range(0, SlotsPerLink), contains(named.channels, c) and inOtherSlot(bearerIn(named, c), slotIn(named, c)))
  slotTaken(named Connection) bool: some(c in range(0, SlotsPerLink), contains(named.channels, c) and heldByOther(slotIn(named, c), bearerIn(named, c)))
  slotOfOtherPort(named Connection) bool: >-
    some(s in range(0, SlotsPerLink), contains(named.slots, s) and heldByOtherPort(timeSlot(named.link, s), userPort(named.port, named.isdn)))
  nextReference() int: first(r in range(reference + 1, reference + 1 + References), not has(BCCProcess(r % References)), 0) % References
procedures:
  Answer(request BCC, answer BCC): [let m = answer, m.source = request.source, m.reference = request.reference, SendBCC(m)]
  RejectAllocation(request BCC, cause RejectCause): [Answer(request, AllocationReject(reject=RejectReport(type=cause)))]
  RejectDeallocation(request BCC, cause RejectCause): [Answer(request, DeallocationReject(reject=RejectReport(type=cause)))]
  Incomplete(request BCC, reason IncompleteReason):
    - Answer(request, AuditComplete(port=request.port, channel=request.channel, slot=request.slot, incomplete=reason))
  Connect(bearer PortChannel, slot TimeSlot):
    - {if: heldByOther(slot, bearer), do: [Bearer(holder(slot)).Reset]}
    - Bearer(bearer).Connect(slot)
  # Names all that is known of a connection, in AUDIT COMPLETE or AN FAULT.
  Describe(about BCC, bearer PortChannel):
    - let m = about
    - m.port = portOf(bearer)
    - {if: bearer.isdn, do: [m.channel = bearer.channel]}
    - {if: has(Bearer(bearer)), do: [m.slot = Bearer(bearer).slot]}
    - {if: m.kind == ANFault, do: [Report(m)], else: [SendBCC(m)]}
  Audited(request BCC, bearer PortChannel):
    - let m = AuditComplete(source=request.source, reference=request.reference)
    - {if: Bearer(bearer).state == Broken, do: [m.incomplete = IncompleteFault]}
    - Describe(m, bearer)
  Report(fault BCC): [reference = nextReference(), BCCProcess(reference).Report(fault)]
invariants:
  no slot is leaked: every(slot in holder, has(Bearer(holder(slot))) and Bearer(holder(slot)).slot == slot)
table:
  Ready:
    Allocate:
      - {if: flawIn(named) != Unspecified, do: [RejectAllocation(msg, flawIn(named))]}
      - {if: not isOperational(msg.port), do: [RejectAllocation(msg, RejectCause.PortBlocked)]}
      - {if: not Link(named.link).operational(), do: [RejectAllocation(msg, RejectCause.LinkBlocked)]}
      - {if: not msg.slot.override and portElsewhere(named), do: [RejectAllocation(msg, when(named.isdn, ChannelAlreadyConnected, PortAlreadyConnected))]}
      - {if: not msg.slot.override and slotTaken(named), do: [RejectAllocation(msg, SlotAlreadyConnected)]}
      - do:
          - {for: c in range(0, SlotsPerLink), if: contains(named.channels, c), do: [Connect(bearerIn(named, c), slotIn(named, c))]}
          - Answer(msg, AllocationComplete)
    # To de-allocate what is not connected succeeds, since the LE may have lost the first answer.
    Deallocate:
      - {if: flawIn(named) != Unspecified, do: [RejectDeallocation(msg, flawIn(named))]}
      - {if: portElsewhere(named), do: [RejectDeallocation(msg, when(slotTaken(named), DataMismatch, SlotMismatch))]}
      - {if: slotTaken(named), do: [RejectDeallocation(msg, when(slotOfOtherPort(named), PortMismatch, ChannelMismatch))]}
      - do:
          - {for: c in range(0, SlotsPerLink), if: contains(named.channels, c), do: [Bearer(bearerIn(named, c)).Reset]}
          - Answer(msg, DeallocationComplete)
    AuditPort:
      - {if: not hasPort(bearer.address, bearer.isdn), do: [Incomplete(msg, IncompleteNotProvisioned)]}
      - {if: has(Bearer(bearer)), do: [Audited(msg, bearer)]}
      - {do: [Incomplete(msg, IncompleteNormal)]}
    AuditSlot:
      - {if: not hasLink(slot.link), do: [Incomplete(msg, IncompleteInvalidLink)]}
      - {if: slot.number == 0, do: [Incomplete(msg, IncompleteInvalidSlot)]}
      - {if: isCChannel(slot.link, slot.number), do: [Incomplete(msg, IncompleteCChannel)]}
      - {if: has(holder(slot)), do: [Audited(msg, holder(slot))]}
      - {do: [Incomplete(msg, IncompleteNormal)]}
    PortFault: {do: [Bearer(bearer).Break, Describe(ANFault, bearer)]}
    SlotFault:
      - {if: has(holder(slot)), do: [self.PortFault(holder(slot))]}
      - {do: [Report(ANFault(slot=slot))]}
    Taken: {do: [holder(slot) = bearer]}
    Vacated: {do: [holder.remove(slot)]}
