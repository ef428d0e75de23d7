machine: Flow
doc: carries one share of a destination's traffic. It leaves a link only when nothing that it has sent there can still be overtaken.
ref: Q.704, 4 to 8
standing: reconstructed
per: flow FlowKey
states:
  Unrouted: has no link.
  Carried: sends on its link.
  ChangingOver: waits for the changeover of its link.
  ChangingBack: waits for the far end to acknowledge the declaration on its link.
  Delayed: waits for a time, because nobody can say when its messages have arrived.
events:
  Send(msu bytes): brings a user part's message.
  Review(controlled bool): says that a link or a route has changed.
  Room: says that the link is no longer congested.
  Retrieved(from int, msu bytes): brings a message back from a link.
  Release: ends the changeback.
timers:
  T3: {default: 800ms, range: [500ms, 1200ms], doc: is the delay of a time-controlled changeback.}
  T6: {default: 800ms, range: [500ms, 1200ms], doc: is the delay of controlled rerouting.}
vars:
  link: {type: int = -1, doc: is where its last message went.}
  target: {type: int, doc: is the link that a changeback is for.}
  ahead: {type: int, doc: is what the link had been given when a delay began.}
  # Each can hold all that both levels may have at once.
  waiting: {type: "queue(bytes, 131072)", doc: holds the messages that level 2 has not been given.}
  retrieved: {type: "queue(bytes, 131072)", doc: holds the older ones that it has given back.}
functions:
  wanted() int: Destination(flow.destination).linkFor(flow.share)
  held() int: len(waiting) + len(retrieved)
  backlogged() bool: len(waiting) >= min(ShortQueue / 4, config.buffer) or state == Carried and hasLongQueue(link)
  awaits(move Move) bool: state == ChangingBack and link == move.from and target == move.to
  canDeclare(to int) bool:
    doc: reports whether the far end of the new link sees all that the old one delivers.
    is: adjacentOf(to) in (adjacentOf(link), flow.destination)
procedures:
  Drain: [{for: msu in waiting, if: hasRoom(link), do: ["Transmit(link, msu)", waiting.drop(1)]}]
  PutRetrievedFirst:
    - {for: msu in waiting, do: retrieved.push(msu)}
    - waiting.clear
    - {for: msu in retrieved, do: waiting.push(msu)}
    - retrieved.clear
  NoteCongestion: [{if: LinkCongestion(link).state == Congested, do: LinkCongestion(link).Offered(flow.destination)}]
invariants:
  a flow is carried on the link that routing chooses: state != Carried or link == wanted()
  only an inaccessible destination leaves a flow without a link: state != Unrouted or wanted() == None and len(waiting) == 0
  a carried flow waits only for a congested link: state != Carried or len(waiting) == 0 or LinkCongestion(link).state == Congested
  a flow changes over only with its link: state != ChangingOver or Traffic(link).diverting()
  a changeback is under way for each flow that waits for one: state != ChangingBack or Changeback(link, target).state in (First, Second)
  a delay has its timer: (running(T3) or running(T6)) == (state == Delayed)
  retrieved messages wait only for the end of the changeover: len(retrieved) == 0 or state == ChangingOver
table:
  Unrouted:
    entry: [link = None, self.Review(false)]
    Review:
      - {if: wanted() != None, do: [link = wanted(), Drain], next: Carried}
      - {do: [{for: msu in waiting, do: "GiveUp(msu, NoRoute)"}, waiting.clear], ref: "Q.704, 5.3.3"}
    Send: unexpected

  Carried:
    Send:
      - {if: len(waiting) == 0 and hasRoom(link), do: ["Transmit(link, msu)", NoteCongestion]}
      - {do: [waiting.push(msu), NoteCongestion]}
    Room: {do: [Drain]}
    Review:
      - {if: not carrying(link), next: ChangingOver, ref: "Q.704, 5.3"}
      - {if: wanted() == link, do: [Drain]}
      - {if: "not Route(flow.destination, adjacentOf(link)).usable()", next: Unrouted, ref: "Q.704, 7.2"}
      - {if: controlled, do: [start T6], next: Delayed, ref: "Q.704, 8.2"}
      - {if: canDeclare(wanted()), do: [target = wanted(), "Changeback(link, target).Begin"], next: ChangingBack, ref: "Q.704, 6.3"}
      - {do: [start T3], next: Delayed, ref: "Q.704, 6.4"}

  ChangingOver:
    entry: [self.Review(false)]
    exit: [PutRetrievedFirst]
    Review:
      - {if: carrying(link), do: [self.Review(false)], next: Carried}
      - {if: not Traffic(link).diverting(), next: Unrouted, ref: "Q.704, 5.5"}
      - ignore

  ChangingBack:
    Release: {next: Unrouted}

  Delayed:
    entry: [ahead = given(link)]
    exit: [stop T3 T6]
    T3, T6:
      - {if: delivered(link) < ahead, do: [start T3]}
      - {next: Unrouted}

  ChangingBack, Delayed:
    Review:
      - {if: not carrying(link), next: ChangingOver}
      - ignore

  any:
    Send: {do: [waiting.push(msu)]}
    Retrieved:
      - {if: from == link, do: [retrieved.push(msu)], next: ChangingOver}
      - {do: ["GiveUp(msu, Overtaken)"]}
    otherwise: ignore
