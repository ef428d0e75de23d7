machine: Alignment
doc: Blocks or unblocks a whole class of ports with one exchange of messages, or failing that one by one.
ref: EN 300 347-1, 15.4.5
standing: reconstructed
per: scope Scope
limit: 5
states:
  Idle: has no exchange running.
  Requested: waits for the peer to accept or reject.
  Completing: has changed the ports, and waits for the peer to have done so.
events:
  Order: is the operator's request, which also sets or lifts the operator's blocks.
  StartUp: is the alignment that ends a start-up.
  Begin: starts the alignment from this end.
  Request: is the peer's request.
  Accepted: says that the peer agrees.
  Rejected: says that it does not.
  Completed: says that the peer has changed its ports.
  Unacknowledged: reports that a message of this end went unacknowledged.
  PortChanged(port UserPort): reports that the peer blocks or unblocks a port, perhaps before it has changed them all.
  Reset: ends the procedure, because the interface stops.
timers:
  TU1: {}
  TU2: {}
  Overdue: {}
periods:
  TU1A: &request {default: 100s, range: [1s, 600s], doc: is the wait for the peer to accept or reject an accelerated alignment. Each of its scopes has a letter.}
  TU1B: *request
  TU1C: *request
  TU1D: *request
  TU1E: *request
  TU2A: &completion {default: 60s, range: [1s, 600s], doc: is the wait for the peer to complete an accelerated alignment. Each of its scopes has a letter.}
  TU2B: *completion
  TU2C: *completion
  TU2D: *completion
  TU2E: *completion
vars:
  crossed: {type: bool, doc: "says that another scope was under way, which the peer may have applied in the other order."}
  unconfirmed: {type: bool, doc: says that the request has cut short the wait for the peer to complete an earlier one.}
  inDoubt: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each port that the peer may have left in another state.}
functions:
  blocks() bool: scope in (BlockPSTN, BlockISDN)
  covers(port UserPort) bool: scope == UnblockAll or port.isdn == (scope in (UnblockISDN, BlockISDN))
  # The port is not in the state that this alignment gives.
  differs(port UserPort) bool: isOperational(port) == blocks()
  # The peer unblocks a held port too, and must hear of that.
  passedOver(port UserPort) bool: PortManager.isHeld(port) and not blocks()
  # Aligning takes the peer to know where a port stands, which it may not while an earlier exchange is unconfirmed.
  mayBeUnknown(port UserPort) bool: unconfirmed and Port(port).state in (LocalUnblock, Operational) and not PortManager.isHeld(port)
  tu1() duration:
    - {if: scope == UnblockAll, is: period(TU1A)}
    - {if: scope == UnblockPSTN, is: period(TU1B)}
    - {if: scope == UnblockISDN, is: period(TU1C)}
    - {if: scope == BlockPSTN, is: period(TU1D)}
    - period(TU1E)
  tu2() duration:
    - {if: scope == UnblockAll, is: period(TU2A)}
    - {if: scope == UnblockPSTN, is: period(TU2B)}
    - {if: scope == UnblockISDN, is: period(TU2C)}
    - {if: scope == BlockPSTN, is: period(TU2D)}
    - period(TU2E)
procedures:
  Change(port UserPort):
    - {if: blocks(), do: [Port(port).Close, PortManager.BlockUnheard(port)]}
    # The doubt stays even if the hold is lifted before the peer completes.
    - {if: passedOver(port), do: [inDoubt(port) = true, PortManager.BlockUnheard(port)]}
    - {if: not blocks() and not passedOver(port), do: [Port(port).Open]}
  Apply:
    # A repeated request may undo here what the peer has done since the first.
    - {for: port in Port, if: state == Completing and differs(port), do: [inDoubt(port) = true]}
    - {for: port in PortTransport, do: [inDoubt(port) = true]}
    - crossed = some(other in Alignment, other != scope and Alignment(other).state != Idle)
    - {for: port in Port, if: covers(port), do: [Change(port)]}
    - SendCommon(alignmentCompleted(scope))
    - stop TU1 Overdue
    - start TU2 for tu2()
  OneByOne(restate bool): [{for: port in Port, if: covers(port), do: ["PortQueue.Add(port, restate or mayBeUnknown(port))"]}]
invariants:
  each state has its own timer: running(TU1) == (state == Requested) and running(TU2) == (state == Completing)
table:
  Idle:
    # A request of ours that came late, or twice, has made the peer change its ports once more.
    Completed:
      - if: accelerates() and System.verified()
        do: [{for: port in Port, if: covers(port) and differs(port), do: [PortManager.BlockUnheard(port), "PortQueue.Add(port, true)"]}]
      - ignore
  Requested:
    Accepted: {do: [Apply], next: Completing}
    Rejected, TU1: {do: [stop TU1 Overdue, OneByOne(false)], next: Idle, ref: TP11_SM_01, standing: confirmed}
    # A peer of the first edition discards the request, before or after it has acknowledged it.
    Unacknowledged: {do: [stop TU1 Overdue, OneByOne(false)], next: Idle}
    Overdue: {do: [OneByOne(false)]}
  Completing:
    Completed:
      do:
        - stop TU2
        - {for: port in Port, if: covers(port) and (crossed or has(inDoubt(port)) or passedOver(port)), do: [PortQueue.Add(port, true)]}
        - inDoubt.clear
        - PortManager.ReviewAll
      next: Idle
    TU2, Unacknowledged: {do: [stop TU2, OneByOne(true)], next: Idle}
  any:
    Order: {do: [{for: port in Port, if: covers(port), do: [PortManager.Hold(port, blocks())]}, self.Begin]}
    StartUp: {do: [self.Begin, {if: accelerates(), do: [start Overdue for period(TAnswer)]}]}
    Begin:
      - if: accelerates()
        do:
          - unconfirmed = state == Completing or state == Requested and unconfirmed
          - SendCommon(alignmentRequest(scope))
          - stop TU2
          - start TU1 for tu1()
        next: Requested
      - {do: [OneByOne(false)]}
    Request:
      - {if: accelerates() and System.verified(), do: [SendCommon(alignmentAccepted(scope)), Apply], next: Completing, ref: TP1318S1_01, standing: confirmed}
      - {do: [SendCommon(alignmentRejected(scope))], ref: TP1318S1_06, standing: confirmed}
    PortChanged: {do: [inDoubt(port) = true]}
    Reset: {do: [stop TU1 TU2 Overdue], next: Idle}
    otherwise: ignore
