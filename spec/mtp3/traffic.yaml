machine: Traffic
doc: is link availability and changeover control. It says whether a link carries user traffic, and takes that off it in order.
ref: Q.704, 3.2 and 5
standing: reconstructed
per: link
states:
  Unused: has no user traffic at level 2.
  Carrying: is available.
  Withdrawing: lets an inhibited link deliver what it holds.
  Interrupted: waits to see whether the far end's processor outage is short.
  Stopped: is about to choose the kind of changeover.
  Ordered: waits for the far end to say what it has accepted.
  Isolated: cannot ask it, and waits for what is on its way.
  Retrieving: takes the messages back from level 2.
events:
  Check: says that the link has passed its test, or that its inhibiting has changed.
  Outage: says that the far end has a processor outage.
  Recovered: says that it is over.
  Failed: says that level 2 has been stopped.
  Proceed: follows Failed, once an order that caused it has had its turn.
  BSNT(bsnt int): gives the FSN of the last MSU accepted.
  Aligned: says that level 2 counts anew.
  Order(message Management): brings COO, XCO or ECO.
  Acknowledgement(message Management): brings COA, XCA or ECA.
  ImpossibleFSN: says that level 2 never sent the MSU that the far end names.
  RetrievalComplete: follows the last message retrieved.
timers:
  T1: {default: 800ms, range: [500ms, 1200ms], doc: is the delay of a time-controlled changeover.}
  T2: {default: 1400ms, range: [700ms, 2s], doc: is the wait for a changeover acknowledgement.}
vars:
  accepted: {type: int = -1, doc: "is the BSNT, or None."}
  sentBefore: {type: int, doc: counts the MSUs that level 2 sent before it last aligned.}
  method: Method
functions:
  diverting() bool: not (state in (Unused, Carrying))
  ownOrder() Management:
    - {if: accepted == None, is: ECO()}
    - {if: extended(link), is: XCO(fsn=accepted)}
    - COO(fsn=accepted)
  answerTo(order Management) Management:
    - {if: accepted == None, is: ECA()}
    - {if: order.kind == XCO or order.kind == ECO and extended(link), is: XCA(fsn=accepted)}
    - COA(fsn=accepted & LastShortNumber)
  fsncIn(message Management) int:
    doc: is the FSN that a message means. Some peers send COO for a link whose numbers do not fit into it.
    is:
      - {if: "message.kind in (XCO, XCA) or not extended(link)", is: message.fsn}
      - {if: unacknowledged(link) > LastShortNumber, is: None}
      - let lastAcknowledged = delivered(link) - sentBefore - 1
      - (lastAcknowledged + ((message.fsn - lastAcknowledged) & LastShortNumber)) & lastNumber(link)
procedures:
  RetrieveBy(message Management):
    - if: message.kind in (ECO, ECA)
      do: [method = Emergency, RetrieveUnsent(link)]
      else: [method = Normal, "Retrieve(link, fsncIn(message))"]
  RetrieveInTime: [method = TimeControlled, RetrieveUnsent(link)]
  Finish(how Method): ["user.ChangedOver(link, how)", Reroute(false), self.Check]
invariants:
  a link carries traffic exactly while it is in service and not inhibited: (state == Carrying) == (Link(link).state == InService and not inhibited(link))
  T1 runs exactly during a time-controlled changeover: running(T1) == (state in (Withdrawing, Interrupted, Isolated))
  T2 runs exactly while an acknowledgement is due: running(T2) == (state == Ordered)
  no changeover stalls: not (state in (Stopped, Retrieving))
table:
  Unused:
    Check, Recovered:
      - {if: Link(link).state == InService and not inhibited(link), next: Carrying}
      - ignore
    Failed: {do: [Link(link).Cleared]}

  Carrying:
    entry: [user.LinkAvailable(link), Reroute(false)]
    exit: [user.LinkUnavailable(link), Reroute(false)]
    Check:
      - {if: inhibited(link), next: Withdrawing, ref: "Q.704, 5.6.2"}
      - ignore

  Withdrawing, Interrupted, Isolated:
    entry: [start T1]
    exit: [stop T1]

  Withdrawing:
    Check:
      - {if: not inhibited(link), next: Carrying}
      - ignore
    T1:
      - {if: outstanding(link) > 0, do: [start T1]}
      - {do: [Finish(TimeControlled)], next: Unused}

  Carrying, Withdrawing:
    Outage: {next: Interrupted, ref: "Q.704, 5.6.2"}

  Interrupted:
    Recovered:
      - {if: inhibited(link), next: Withdrawing}
      - {next: Carrying}

  Carrying, Withdrawing, Interrupted:
    Failed: {do: [self.Proceed], next: Stopped}

  Stopped:
    Proceed:
      - {if: pathFor(link) != None, do: ["Tell(link, ownOrder())"], next: Ordered, ref: "Q.704, 5.4.1"}
      - {next: Isolated, ref: "Q.704, 5.6.2"}

  Ordered:
    entry: [start T2]
    exit: [stop T2]
    T2: {do: [RetrieveInTime], next: Retrieving, ref: "Q.704, 5.7.2"}

  Interrupted, Isolated:
    T1: {do: [RetrieveInTime], next: Retrieving, ref: "Q.704, 5.6.2"}

  Stopped, Ordered, Isolated:
    Order: {do: ["Tell(link, answerTo(message))", RetrieveBy(message)], next: Retrieving, ref: "Q.704, 5.4.1"}

  Ordered, Isolated:
    Acknowledgement: {do: [RetrieveBy(message)], next: Retrieving, ref: "Q.704, 5.4.3"}

  Retrieving:
    ImpossibleFSN: {do: [method = Emergency, RetrieveUnsent(link)], ref: "Q.704, 5.7.3"}
    RetrievalComplete: {do: [Finish(method), Link(link).Cleared], next: Unused, ref: "Q.704, 5.5"}

  any:
    BSNT: {do: [accepted = bsnt]}
    Aligned: {do: [accepted = None, sentBefore = msusSent(link)]}
    Order: {do: ["Tell(link, answerTo(message))"], ref: "Q.704, 5.7.4"}
    otherwise: ignore
