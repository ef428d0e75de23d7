machine: Resources
doc: Hands out time slots and BCC reference numbers, and finds the connections that a fault concerns.
ref: EN 300 347-1, 17.1 and annex K
standing: reconstructed
states: [Ready]
events:
  PowerOn: finds the slots that are not C-channels.
  Reserve(bearer int, channels int): asks for one slot for each channel, all on one link.
  Return(bearer int, link int, slots int, channels int): gives slots back.
  LinkLost(link int): releases every connection on a link.
  Fault(report BCC): acts on an AN FAULT.
  Unsettled(bearer int): notes that the AN has left a request unanswered.
  Answered: reports that the AN answers requests, so that those are worth settling.
  StartAudit(query BCC): sends an AUDIT.
  AuditOver: reports the end of one.
vars:
  free: {type: "map(int, 16)", doc: has a mask of the free slots for each link index.}
  holder: {type: "map(int, 512)", doc: gives the Bearer of each line channel in use.}
  leader: {type: "map(int, 512)", doc: gives the Bearer of each further channel of a multi-slot connection.}
  unsettled: {type: "map(bool, 512)", doc: has an entry for each Bearer that has gone unanswered since the AN last answered.}
  lastSlot: {type: "map(int, 16)", doc: is the slot last given on each link index.}
  lastLink: {type: int = -1, doc: is the index of the link last used.}
  round: {type: int, doc: varies the reference numbers of successive connections in one slot.}
  audits: int
  lastAudit: int
functions:
  offers(index int, slots int) bool: >-
    when(slots == 1, free(index) != 0, countSet(free(index)) >= slots)
    and Link(linkID(index)).operational() and LinkManager(linkID(index)).state == Serving
  # Links take turns, and so do the slots of a link, so that a faulty slot is not given again at once.
  turn(slots int) int: first(i in range(lastLink + 1, lastLink + 1 + len(config.links)), offers(i % len(config.links), slots), -1)
  nextSlot(index int) int: lowestSet(when(free(index) >> (lastSlot(index) + 1) != 0, free(index) >> (lastSlot(index) + 1) << (lastSlot(index) + 1), free(index)))
  hasCalls(link int) bool: some(c in range(lineChannel(link, 1), lineChannel(link, 32)), has(holder(c)) and Bearer(holder(c)).isCall())
procedures:
  Grant(bearer int, channels int, index int):
    - let slots = 0
    - for: i in range(0, countSet(channels))
      do:
        - let slot = nextSlot(index)
        - slots = slots | 1 << slot
        - free(index) = free(index) ^ 1 << slot
        - lastSlot(index) = slot
        - holder(index * 32 + slot) = bearer
    - {for: c in range(bearer % 32 + 1, highestSet(channels) + 1), if: isSet(channels, c), do: [leader(bearer / 32 * 32 + c) = bearer]}
    - lastLink = index
    - round = (round + 1) % (FirstAudit / LineChannels)
    # No two connections share a slot, so none share a number.
    - Bearer(bearer).Granted(linkID(index), slots, round * LineChannels + index * 32 + lastSlot(index))
invariants:
  no slot is leaked: every(c in holder, has(Bearer(holder(c))) and Bearer(holder(c)).link == linkID(c / 32) and isSet(Bearer(holder(c)).slots, c % 32))
  no slot is both free and given: every(c in holder, not isSet(free(c / 32), c % 32))
  every bearer slot is free or given: >-
    every(i in free, every(c in range(i * 32, i * 32 + 32), has(holder(c)) or isSet(free(i), c % 32) == isBearerSlot(linkID(i), c % 32)))
  every further channel belongs to a connection: every(k in leader, isSet(Bearer(leader(k)).channels, k % 32))
  audits are counted: audits == count(p in BCCProcess, BCCProcess(p).state == Auditing)
table:
  Ready:
    PowerOn:
      do:
        - for: i in range(0, len(config.links))
          do: [{for: s in range(1, 32), if: isBearerSlot(linkID(i), s), do: [free(i) = free(i) | 1 << s]}]
    Reserve:
      do:
        - let index = turn(countSet(channels))
        - {if: index >= 0, do: [Grant(bearer, channels, index % len(config.links))], else: [Bearer(bearer).Denied]}
    Return:
      do:
        - let index = linkIndex(link)
        - free(index) = free(index) | slots
        - unsettled.remove(bearer)
        - {for: s in range(lowestSet(slots), highestSet(slots) + 1), if: isSet(slots, s), do: [holder.remove(index * 32 + s)]}
        - {for: c in range(bearer % 32 + 1, highestSet(channels) + 1), if: isSet(channels, c), do: [leader.remove(bearer / 32 * 32 + c)]}
    LinkLost:
      do: [{for: c in range(lineChannel(link, 1), lineChannel(link, 32)), if: has(holder(c)), do: [Bearer(holder(c)).Lose]}]
    Fault:
      - if: has(report.port)
        do:
          - user.Alarm(BearerFault, report.port.address)
          - let port = portKey(report.port.address, report.port.isdn)
          - for: c in range(0, 32)
            if: has(Bearer(bearerOf(port, c))) and (c == report.channel or not has(report.channel) or not report.port.isdn)
            do: [Bearer(bearerOf(port, c)).Fault]
        ref: TP43_S0_08
        standing: confirmed
      - if: has(report.slot) and hasLink(report.slot.link) and has(holder(lineChannel(report.slot.link, report.slot.number)))
        do: [user.Alarm(BearerFault, -1), Bearer(holder(lineChannel(report.slot.link, report.slot.number))).Fault]
        ref: TP45_S0_04
        standing: confirmed
      - {do: [user.Alarm(BearerFault, -1)]}
    Unsettled: {do: [{if: Bearer(bearer).unsettled(), do: [unsettled(bearer) = true]}]}
    Answered: {do: [{for: b in unsettled, if: Bearer(b).unsettled(), do: [Bearer(b).Settle]}, unsettled.clear]}
    StartAudit:
      do:
        - lastAudit = first(i in range(lastAudit + 1, lastAudit + 513), not has(BCCProcess(FirstAudit + i % 512)), 0) % 512
        - audits += 1
        - let order = query
        - order.reference = FirstAudit + lastAudit
        - BCCProcess(order.reference).Inspect(order)
    AuditOver: {do: [audits -= 1]}
