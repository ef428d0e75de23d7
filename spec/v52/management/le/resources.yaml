machine: Resources
doc: Hands out time slots and BCC reference numbers, and finds the connections that a fault concerns.
ref: EN 300 347-1, 17.1 and annex K
standing: reconstructed
states: [Ready]
events:
  PowerOn: counts the slots that are not C-channels.
  Reserve(bearer PortChannel, channels int): asks for one slot for each channel of the set, all on one link.
  Return(bearer PortChannel, link int, slots int, channels int): gives slots back.
  LinkLost(link int): releases every connection on a link.
  Fault(report BCC): acts on an AN FAULT.
  Unsettled(bearer PortChannel): notes that the AN has left a request unanswered.
  Answered: reports that the AN answers requests, so that those are worth settling.
  StartAudit(query BCC): sends an AUDIT.
  AuditOver: reports the end of one.
vars:
  holder: {type: "map(TimeSlot, PortChannel, 512)", doc: gives the Bearer of each time slot in use.}
  partOf: {type: "map(PortChannel, PortChannel, 512)", doc: gives the Bearer of each further channel of a multi-slot connection.}
  unsettled: {type: "map(PortChannel, bool, 512)", doc: has an entry for each Bearer that has gone unanswered since the AN last answered.}
  freeSlots: {type: "map(int, 16)", doc: counts the free slots of each link.}
  lastSlot: {type: "map(int, 16)", doc: is the slot last given on each link.}
  lastLine: {type: int = -1, doc: is the place among the links of the one last used.}
  round: {type: int, doc: varies the reference numbers of successive connections in one slot.}
  audits: int
  lastAudit: int
functions:
  isFree(link int, slot int) bool: isBearerSlot(link, slot) and not has(holder(timeSlot(link, slot)))
  offers(link int, slots int) bool: freeSlots(link) >= slots and Link(link).operational() and LinkManager(link).state == Serving
  # Links take turns, and so do the slots of a link, so that a faulty slot is not given again at once.
  nextLine(slots int) int:
    - let links = len(config.links)
    - let step = first(n in range(1, links + 1), offers(linkID((lastLine + n) % links), slots), 0)
    - {if: step == 0, is: -1}
    - (lastLine + step) % links
  nextSlot(bearer PortChannel, link int) int:
    - {if: isV51(), is: "fixedSlot(bearer.address, bearer.isdn, bearer.channel)"}
    - let last = lastSlot(link)
    - first(s in range(last + 1, last + 1 + SlotsPerLink), isFree(link, s % SlotsPerLink), 0) % SlotsPerLink
  nextAudit() int: first(n in range(lastAudit + 1, lastAudit + 1 + AuditNumbers), not has(BCCProcess(ownReference(FirstAudit + n % AuditNumbers))), 0) % AuditNumbers
  hasCalls(link int) bool: some(slot in holder, slot.link == link and Bearer(holder(slot)).isCall())
  # A report that names no channel concerns the whole port.
  concerns(report BCC, channel int) bool: channel == report.channel or not has(report.channel) or not report.port.isdn
  slotIn(report BCC) TimeSlot: timeSlot(report.slot.link, report.slot.number)
procedures:
  Grant(bearer PortChannel, channels int, link int):
    - let slots = 0
    - for: c in range(bearer.channel, channelLimit(portOf(bearer)))
      if: contains(channels, c)
      do:
        - let slot = nextSlot(bearer, link)
        - slots = including(slots, slot)
        - holder(timeSlot(link, slot)) = bearer
        - freeSlots(link) = freeSlots(link) - 1
        - lastSlot(link) = slot
        - {if: c != bearer.channel, do: ["partOf(portChannel(portOf(bearer), c)) = bearer"]}
    - round = (round + 1) % (FirstAudit / TimeSlots)
    - Bearer(bearer).Granted(link, slots, round * TimeSlots + lineChannel(link, lastSlot(link)))
invariants:
  no slot is leaked: every(slot in holder, has(Bearer(holder(slot))) and Bearer(holder(slot)).holds(slot))
  free slots are counted: every(link in freeSlots, freeSlots(link) == count(s in range(0, SlotsPerLink), isFree(link, s)))
  every further channel belongs to a connection: every(further in partOf, contains(Bearer(partOf(further)).channels, further.channel))
  audits are counted: audits == count(p in BCCProcess, BCCProcess(p).state == Auditing)
table:
  Ready:
    PowerOn: {do: [{for: l in config.links, do: ["freeSlots(l.id) = count(s in range(0, SlotsPerLink), isBearerSlot(l.id, s))"]}]}
    Reserve:
      do:
        - let index = nextLine(size(channels))
        - {if: index >= 0, do: [lastLine = index, Grant(bearer, channels, linkID(index))], else: [Bearer(bearer).Denied]}
    Return:
      do:
        - unsettled.remove(bearer)
        - {for: s in range(0, SlotsPerLink), if: contains(slots, s), do: [holder.remove(timeSlot(link, s)), freeSlots(link) = freeSlots(link) + 1]}
        - {for: c in range(bearer.channel + 1, channelLimit(portOf(bearer))), if: contains(channels, c), do: [partOf.remove(portChannel(portOf(bearer), c))]}
    LinkLost: {do: [{for: slot in holder, if: slot.link == link, do: [Bearer(holder(slot)).Lose]}]}
    Fault:
      - if: has(report.port)
        do:
          - user.Alarm(BearerFault, report.port.address)
          - for: c in range(0, channelLimit(report.port))
            if: has(Bearer(bearerOf(report.port, c))) and concerns(report, c)
            do: [Bearer(bearerOf(report.port, c)).Fault]
        ref: TP43_S0_08
        standing: confirmed
      - if: has(holder(slotIn(report)))
        do: [user.Alarm(BearerFault, -1), Bearer(holder(slotIn(report))).Fault]
        ref: TP45_S0_04
        standing: confirmed
      - {do: [user.Alarm(BearerFault, -1)]}
    Unsettled: {do: [{if: Bearer(bearer).unsettled(), do: [unsettled(bearer) = true]}]}
    Answered: {do: [{for: b in unsettled, if: Bearer(b).unsettled(), do: [Bearer(b).Settle]}, unsettled.clear]}
    StartAudit:
      do:
        - lastAudit = nextAudit()
        - audits += 1
        - let order = query
        - order.reference = FirstAudit + lastAudit
        - BCCProcess(ownReference(order.reference)).Inspect(order)
    AuditOver: {do: [audits -= 1]}
