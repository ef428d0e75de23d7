machine: Bearer
doc: Holds the time slots of one connection, from their reservation until the AN is known to have let go of them.
ref: EN 300 347-1, 17.1 and annex K
standing: reconstructed
per: bearer PortChannel
limit: 2048
states:
  Idle: holds nothing.
  Reserving: waits for the resource manager.
  Waiting: has its slots, and waits for the AN to learn that the port or the link is unblocked.
  Allocating: waits for the AN to connect.
  Connected: carries the port.
  Releasing: waits for the AN to disconnect.
  Owed: has had no answer to its de-allocation, and keeps the slots until it gets one.
  Doubtful: has had no answer to its allocation, and keeps the slots in case the AN did connect.
events:
  Seize(purpose Use, set int): asks for a connection of a set of channels.
  Free: says that the connection is no longer wanted.
  Granted(onLink int, set int, number int): gives the slots, and the BCC reference number.
  Denied: says that there are no slots.
  Agreed: reports that the AN has learnt of an unblocking.
  Allocated: reports ALLOCATION COMPLETE.
  Rejected(cause RejectCause, repeated bool): reports that the AN has refused the allocation, or its repetition.
  Deallocated: reports that the AN has disconnected, or had no such connection.
  Unanswered: reports that the AN's state is unknown.
  MayBeLost: reports that an answer may never come, because the data link was disturbed or the AN could not read the request.
  Lose: reports that the link has failed.
  Fault: reports that the connection has failed inside the AN.
  PortBlocked: reports that the port has left service.
  Settle: tries again to de-allocate.
  Reset: drops the connection without a word, because the interface stops.
timers:
  Retry: {}
  Agreement: {}
vars:
  wanted: {type: bool, doc: says that an owner has or awaits the connection.}
  use: Use
  channels: {type: int, doc: is the set of the port's channels that it connects.}
  link: int
  slots: {type: int, doc: is the set of its time slots.}
  reference: int
  overriding: bool
  lost: {type: bool, doc: says that the request or its answer may have been lost.}
functions:
  isMultiSlot() bool: size(channels) > 1
  slotOf(channel int) int: slotPairedWith(channel, channels, slots)
  holds(slot TimeSlot) bool: slot.link == link and contains(slots, slot.number)
  # Control and Link control have data links of their own, so an ALLOCATION could overtake them.
  mayAllocate(onLink int) bool: not PortManager.isUnconfirmed(portOf(bearer)) and not unblockUnacknowledged(onLink)
  isCall() bool: wanted and use != ForLease
  unsettled() bool: state in (Owed, Doubtful)
procedures:
  # In V5.1 the AN has the slot connected for good, so there is nothing to ask of it.
  Order(order BCC):
    - if: isV51()
      do: [{if: order.kind == Allocation, do: [self.Allocated], else: [self.Deallocated]}]
      else: [SendOrder(order)]
  SendOrder(order BCC):
    - lost = false
    - let m = order
    - m.reference = reference
    - m.port = portOf(bearer)
    - if: isMultiSlot()
      do: [m.multiSlot = MultiSlotMap(link=link, slots=slots, channels=channels)]
      else:
        - m.slot = TimeSlot(link=link, number=lowest(slots), override=overriding and m.kind == Allocation)
        - {if: bearer.isdn, do: [m.channel = bearer.channel]}
    - let process = ownReference(reference)
    - {if: m.kind == Allocation, do: [BCCProcess(process).Allocate(bearer, m)], else: [BCCProcess(process).Deallocate(bearer, m)]}
  # A further attempt is a new process, so that neither end can take it for a repetition.
  OrderAnew(order BCC): [stop Retry, reference = nextReference(reference), Order(order)]
  Take(onLink int, set int, number int): [link = onLink, slots = set, reference = number, overriding = false]
  NoteDispute(cause RejectCause):
    - {if: cause == RejectCause.PortBlocked, do: [PortManager.Disputed(portOf(bearer))]}
    - {if: cause == RejectCause.LinkBlocked, do: [LinkManager(link).Disputed]}
  Announce:
    - {for: c in range(0, SlotsPerLink), if: contains(channels, c), do: [user.BearerAllocated(bearer.address, bearer.isdn, c, link, slotOf(c))]}
  Retract:
    - {for: c in range(0, SlotsPerLink), if: contains(channels, c), do: [user.BearerReleased(bearer.address, bearer.isdn, c, link, slotOf(c))]}
  Unwanted:
    - wanted = false
    - {if: LinkManager(link).state == Draining, do: [LinkManager(link).Review]}
    - CallEnded(portOf(bearer))
  Fail: [Unwanted, user.BearerRefused(bearer.address, bearer.isdn, bearer.channel), BearerDown(bearer, use)]
  Return: [Resources.Return(bearer, link, slots, channels)]
  # A sound data link has delivered the request, so asking again is of no use until the AN answers something.
  Wait: [user.Alarm(BearerUnanswered, bearer.address), Resources.Unsettled(bearer), {if: lost, do: [RetryLater]}]
  RetryLater: [{if: not running(Retry), do: [start Retry for period(TRecover)]}]
invariants:
  no bearer lingers: not (state in (Idle, Reserving))
  it holds each of its slots: >-
    every(s in range(0, SlotsPerLink), not contains(slots, s) or has(Resources.holder(timeSlot(link, s))) and Resources.holder(timeSlot(link, s)) == bearer)
  it has a slot for each channel, and none is a C-channel: >-
    size(slots) == size(channels) and every(s in range(0, SlotsPerLink), not contains(slots, s) or isBearerSlot(link, s))
  a BCC process runs exactly while an answer is due: has(BCCProcess(ownReference(reference))) == (state in (Allocating, Releasing))
  the retry timer runs only while the AN's state is unknown: not running(Retry) or unsettled()
  a connection has an owner, an operational port and an operational link: >-
    not (state in (Waiting, Allocating, Connected)) or wanted and hasOwner(bearer, use) and isOperational(portOf(bearer)) and Link(link).operational()
table:
  Idle:
    Seize: {do: [wanted = true, use = purpose, channels = set, Resources.Reserve(bearer, set)], next: Reserving}
    otherwise: {do: [forget]}
  Reserving:
    Granted:
      - {if: mayAllocate(onLink), do: ["Take(onLink, set, number)", Order(Allocation)], next: Allocating}
      - {do: ["Take(onLink, set, number)", start Agreement for 2 * period(T01)], next: Waiting}
    Denied: {do: [Fail, forget]}
    Settle, MayBeLost: ignore
    # The resource manager answers within the same step.
    otherwise: unexpected
  Waiting:
    Agreed:
      - {if: mayAllocate(link), do: [stop Agreement, Order(Allocation)], next: Allocating}
      - ignore
    Agreement: {do: [Order(Allocation)], next: Allocating}
    Free, PortBlocked: {do: [Unwanted, Return, forget]}
    Lose: {do: [Fail, Return, forget]}
  Allocating:
    Allocated: {do: [Announce, BearerUp(bearer, use)], next: Connected}
    # The LE is master of the slots, so a connection that only the AN remembers is replaced.
    Rejected:
      - if: cause in (PortAlreadyConnected, SlotAlreadyConnected, ChannelAlreadyConnected) and not overriding and not isMultiSlot()
        do: [overriding = true, OrderAnew(Allocation)]
      # The AN may have granted the first, and its answer been lost.
      - {if: repeated, do: [Fail, Order(Deallocation)], next: Releasing}
      - {do: [NoteDispute(cause), Fail, Return, forget], ref: TP43_S1_10, standing: confirmed}
    Unanswered: {do: [Fail, Wait], next: Doubtful, ref: TP46_S1_01, standing: confirmed}
    Free, PortBlocked: {do: [Unwanted, Order(Deallocation)], next: Releasing, ref: TP43_S2_12}
    Lose: {do: [Fail, Order(Deallocation)], next: Releasing}
    # The AN's answer to the allocation says whether the fault concerns it.
    Fault: {ref: TP44_S1_06, standing: confirmed}
  Connected:
    Free, PortBlocked: {do: [Unwanted, Retract, Order(Deallocation)], next: Releasing, ref: TP43_SM_25b, standing: confirmed}
    Lose, Fault: {do: [Unwanted, Retract, Order(Deallocation), BearerDown(bearer, use)], next: Releasing, ref: TP43_S0_08, standing: confirmed}
    Reset: {do: [Retract, Return, forget]}
  Releasing:
    Seize: {do: [wanted = true, use = purpose]}
    Free, PortBlocked: {do: [Unwanted]}
    Deallocated:
      - {if: wanted, do: [Return, Resources.Reserve(bearer, channels)], next: Reserving, ref: TP43_SM_25a, standing: confirmed}
      - {do: [Return, forget]}
    Unanswered: {do: [{if: wanted, do: [Fail]}, Wait], next: Owed, ref: TP46_S2_02, standing: confirmed}
  Owed:
    PortBlocked: {do: [OrderAnew(Deallocation)], next: Releasing, ref: TP46_S2_02, standing: confirmed}
  Owed, Doubtful:
    Seize: {do: [wanted = true, use = purpose, OrderAnew(Deallocation)], next: Releasing}
    Retry, Settle: {do: [OrderAnew(Deallocation)], next: Releasing}
    MayBeLost: {do: [RetryLater]}
  Allocating, Releasing:
    MayBeLost: {do: [lost = true]}
  Waiting, Allocating, Releasing, Owed, Doubtful:
    Reset: {do: [Return, forget]}
  any:
    otherwise: ignore
