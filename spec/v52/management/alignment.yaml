machine: Alignment
doc: Blocks or unblocks a whole class of ports with one exchange of messages, or failing that one by one.
ref: EN 300 347-1, 15.4.5
standing: reconstructed
per: scope
limit: 5
states:
  Idle: has no exchange running.
  Requested: waits for the peer to accept or reject.
  Completing: has changed the ports, and waits for the peer to have done so.
events:
  Order: is the operator's request, which also sets or lifts the operator's blocks.
  Begin: starts the alignment from this end.
  Request: is the peer's request.
  Accepted: says that the peer agrees.
  Rejected: says that it does not.
  Completed: says that the peer has changed its ports.
  Touch(key int): reports that the peer blocks or unblocks a port, perhaps before it has changed them all.
  Reset: ends the procedure, because the interface stops.
timers:
  TU1: {}
  TU2: {}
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
  touched: {type: "map(bool, PortKeys)", doc: has an entry for each port that the peer may have left in another state.}
functions:
  blocks() bool: Scope(scope) in (BlockPSTN, BlockISDN)
  covers(key int) bool: Scope(scope) == UnblockAll or isISDN(key) == (Scope(scope) in (UnblockISDN, BlockISDN))
  ofScope(a duration, b duration, c duration, d duration, e duration) duration: >-
    when(scope == 0, a, when(scope == 1, b, when(scope == 2, c, when(scope == 3, d, e))))
procedures:
  # Each scope has four codes in a row, in the order of those of the first.
  Say(function CommonFunction): [SendCommon(CommonFunction(int(function) + 4 * scope))]
  Apply:
    # A repeated request may undo here what the peer has done since the first.
    - {for: key in Port, if: state == Completing and (Port(key).state == Operational) == blocks(), do: [touched(key) = true]}
    - {for: key in PortTransport, do: [touched(key) = true]}
    - crossed = some(other in Alignment, other != scope and Alignment(other).state != Idle)
    - for: key in Port
      if: covers(key)
      do:
        - {if: blocks(), do: [Port(key).Close], else: [Port(key).Open]}
        - {if: blocks() or Port(key).held, do: [Port(key).BlockMissed]}
        # The peer unblocks a held port too, and must hear of that even if the hold is lifted before it completes.
        - {if: Port(key).held and not blocks(), do: [touched(key) = true]}
    - Say(UnblockAllCompleted)
    - stop TU1
    - start TU2 for ofScope(period(TU2A), period(TU2B), period(TU2C), period(TU2D), period(TU2E))
  # Aligning takes the peer to know where a port stands, which it may not while an earlier exchange is unconfirmed.
  OneByOne(restate bool):
    - for: key in Port
      if: covers(key)
      do: ["PortManager.Add(key, restate or unconfirmed and Port(key).state in (LocalUnblock, Operational) and not Port(key).held)"]
invariants:
  each state has its own timer: running(TU1) == (state == Requested) and running(TU2) == (state == Completing)
table:
  Idle:
    # A request of ours that came late, or twice, has made the peer change its ports once more.
    Completed:
      - if: config.acceleratedAlignment and System.verified()
        do: [{for: key in Port, if: covers(key) and (Port(key).state == Operational) == blocks(), do: [Port(key).BlockMissed, "PortManager.Add(key, true)"]}]
      - ignore
  Requested:
    Accepted: {do: [Apply], next: Completing}
    Rejected, TU1: {do: [stop TU1, OneByOne(false)], next: Idle, ref: TP11_SM_01, standing: confirmed}
  Completing:
    # The peer has unblocked every port, so it must hear of those that stay blocked.
    Completed:
      do:
        - stop TU2
        - {for: key in Port, if: covers(key) and (crossed or has(touched(key)) or Port(key).held and not blocks()), do: [PortManager.Add(key, true)]}
        - touched.clear
      next: Idle
    TU2: {do: [OneByOne(true)], next: Idle}
  any:
    Order: {do: [{for: key in Port, if: covers(key), do: [Port(key).Hold(blocks())]}, self.Begin]}
    Begin:
      - if: config.acceleratedAlignment
        do:
          - unconfirmed = state == Completing or state == Requested and unconfirmed
          - Say(UnblockAllRequest)
          - stop TU2
          - start TU1 for ofScope(period(TU1A), period(TU1B), period(TU1C), period(TU1D), period(TU1E))
        next: Requested
      - {do: [OneByOne(false)]}
    Request:
      - {if: config.acceleratedAlignment and System.verified(), do: [Say(UnblockAllAccepted), Apply], next: Completing, ref: TP1318S1_01, standing: confirmed}
      - {do: [Say(UnblockAllRejected)], ref: TP1318S1_06, standing: confirmed}
    Touch: {do: [touched(key) = true]}
    Reset: {do: [stop TU1 TU2], next: Idle}
    otherwise: ignore
