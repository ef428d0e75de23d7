machine: RC
doc: is reception control. It checks sequence numbers, and delivers MSUs or keeps them for a level 3 that cannot take them.
ref: RFC 4165, 4.1.4, 4.1.5 and 4.2.1
standing: reconstructed
states:
  Idle: takes no User Data.
  InService: takes it.
events:
  Reset: resets the sequence numbers.
  Start: says that the link is in service.
  Stop: says that it is not. The MSUs kept were never acknowledged, so the remote end can retrieve them.
  UserData(msg Message): brings an MSU or an acknowledgement.
  Congestion(hold bool): says that level 3 is congested.
  NoCongestion: says that it no longer is.
  Deliver: gives level 3 the MSUs kept.
  Flush: drops them.
  Settle: drops them and acknowledges all others, for a message whose BSN the remote end will number on from.
vars:
  rb: {type: "queue(bytes, 16384)", doc: is the receive buffer. Its MSUs follow the one last accepted.}
  accepted: {type: int = LastNumber, doc: is the FSN of the last MSU delivered.}
  bsn: {type: int = LastNumber, doc: is the FSN of the last MSU that may be acknowledged.}
  busy: {type: bool, doc: says that level 3 is congested.}
  holding: {type: bool, doc: says that it wants no MSUs for that time.}
  doubt: {type: int, doc: is the number of messages for which an abnormal BSN still counts.}
  delivered: int
functions:
  keeping() bool: holding or LPO.inForce()
  # What comes between Processor Recovered and its answer still bears the old numbers.
  expects(fsn int) bool: fsn == (accepted + len(rb) + 1) & LastNumber and not LPO.awaiting()
procedures:
  Accept(payload bytes): [user.Received(payload), accepted = (accepted + 1) & LastNumber, delivered += 1]
  AcceptKept: [{for: payload in rb, do: Accept(payload)}, rb.clear]
  # The acknowledgement waits until the line is free, so that one serves all the MSUs of a burst.
  Acknowledge: [{if: not busy, do: [bsn = accepted, line.Request]}]
  Take(msg Message):
    - if: msg.msu and expects(msg.fsn)
      do:
        - if: keeping()
          do: [{if: len(rb) < config.receiveBuffer, do: rb.push(msg.payload)}]
          else: [Accept(msg.payload), Acknowledge]
invariants:
  MSUs are only kept for a level 3 that cannot take them: len(rb) == 0 or keeping()
  all that was delivered may be acknowledged unless level 3 is congested: state == Idle or busy or bsn == accepted
  only a congested level 3 has MSUs held: busy or not holding
table:
  Idle:
    Reset: {do: [accepted = LastNumber, bsn = LastNumber, doubt = 0]}
    Start: {do: [{if: busy, do: TXC.SendStatus(Busy)}], next: InService, ref: M2PA test 3.1.5, standing: confirmed}
    Congestion: {do: [busy = true, holding = hold]}
    NoCongestion: {do: [busy = false, holding = false]}

  InService:
    UserData:
      - if: TXC.plausible(msg.bsn)
        do: [doubt = max(doubt - 1, 0), TXC.Acknowledged(msg.bsn), Take(msg)]
        ref: M2PA test 3.8.1
        standing: confirmed
      - {if: doubt == 0, do: [doubt = 2, Take(msg)], ref: M2PA test 3.8.10, standing: confirmed}
      - {do: [LSC.LinkFailure(AbnormalBSN)], ref: M2PA test 3.8.11, standing: confirmed}
    Congestion:
      do: [{if: not busy, do: TXC.SendStatus(Busy)}, busy = true, holding = hold, {if: not keeping(), do: AcceptKept}]
      ref: M2PA test 3.10.1
      standing: confirmed
    NoCongestion:
      - if: busy
        do: [TXC.SendStatus(BusyEnded), busy = false, holding = false, {if: not keeping(), do: AcceptKept}, Acknowledge]
        ref: M2PA test 3.10.1
        standing: confirmed
      - ignore
    Deliver: {do: [AcceptKept]}
    Flush: {do: [rb.clear]}
    Settle: {do: [rb.clear, bsn = accepted], ref: M2PA test 3.4.1, standing: confirmed}

  any:
    Stop: {do: [rb.clear, busy = false, holding = false], next: Idle}
    otherwise: ignore
