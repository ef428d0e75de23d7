machine: DataLink
doc: Runs the multiple frame procedures of one LAPD or LAPV5 data link.
ref: Q.921, 5.5 to 5.8 and annex B; EN 300 324-1, 10
standing: reconstructed
per: dl
limit: 1048576
needs:
  functions:
    dlAddress(dl int) int: gives the address in the data link's frames.
    dlIsNetwork(dl int) bool: says that this end is the network side or the LE, whose commands have C/R 1.
    dlIsLAPD(dl int) bool: chooses LAPD in place of LAPV5.
    dlWindow(dl int) int: gives k, the most I frames outstanding.
    dlAccepts(dl int) bool: says that the peer may establish the data link.
  procedures:
    DLTransmit(dl int, data bytes): sends an encoded frame.
    DLEstablished(dl int, confirmed bool): is DL-ESTABLISH confirm or indication.
    DLReleased(dl int): is DL-RELEASE confirm or indication.
    DLData(dl int, data bytes): is DL-DATA indication.
    DLUnitData(dl int, data bytes): is DL-UNIT DATA indication.
    DLError(dl int, code LinkError): is MDL-ERROR indication.
states:
  Idle: {label: state 4, doc: "is TEI assigned, or in LAPV5 link not established."}
  AwaitingEstablishment: {label: state 5}
  AwaitingRelease: {label: state 6, doc: exists only in LAPD.}
  Established: {label: state 7}
  TimerRecovery: {label: state 8}
receives: [Frame]
events:
  Establish: is DL-ESTABLISH or MDL-ESTABLISH request.
  Release: is DL-RELEASE request.
  Data(data bytes): is DL-DATA request.
  UnitData(data bytes): is DL-UNIT DATA request.
  Busy(on bool): sets or clears the own receiver busy condition.
  BadFrame(cause Cause): reports a frame for this link that could not be decoded.
  Layer1Down: reports a lasting loss of the physical layer.
  Remove: ends the link without a word to either side.
timers:
  T200: {default: 1s, range: [100ms, 10s], doc: is the wait for an answer before a frame is sent again.}
  T203: {default: 10s, range: [1s, 300s], doc: is the longest that the link may be silent before it is polled.}
  # It runs out at once, but only after layer 3 has had the chance to answer in an I frame.
  AckDelay: {}
vars:
  vs: {type: int, doc: "is V(S)."}
  va: {type: int, doc: "is V(A)."}
  vr: {type: int, doc: "is V(R)."}
  rc: {type: int, doc: counts retransmissions.}
  pending: {type: "queue(bytes, Backlog)", doc: "holds the messages from V(A) on, sent or not."}
  requested: {type: bool, doc: says that the layer above asked for the establishment.}
  releasing: {type: bool, doc: says that a release waits for the establishment to end.}
  peerBusy: bool
  ownBusy: bool
  rejecting: {type: bool, doc: is the reject exception condition.}

functions:
  established() bool: state in (Established, TimerRecovery)
  congested() bool: len(pending) >= Backlog / 2
  flaw(cause Cause) LinkError: when(cause == Cause.UnknownKind, UndefinedFrame, WrongSize)
  commandBit() int: int(dlIsNetwork(dl))
  responseBit() int: 1 - commandBit()
  isCommand(msg Frame) bool: msg.cr != commandBit()
  outstanding() int: (vs - va) % 128
  inWindow(nr int) bool: (nr - va) % 128 <= outstanding()
  polled(msg Frame) bool: isCommand(msg) and msg.pf == 1
  final(msg Frame) bool: not isCommand(msg) and msg.pf == 1

procedures:
  Transmit(frame Frame): ["DLTransmit(dl, encode(frame))"]
  SendSABME: ["Transmit(SABME(address=dlAddress(dl), cr=commandBit(), pf=1))", start T200]
  SendDISC: ["Transmit(DISC(address=dlAddress(dl), cr=commandBit(), pf=1))", start T200]
  SendUA(f int): ["Transmit(UA(address=dlAddress(dl), cr=responseBit(), pf=f))"]
  SendDM(f int): ["Transmit(DM(address=dlAddress(dl), cr=responseBit(), pf=f))"]
  SendStatus(cr int, pf int):
    - stop AckDelay
    - if: ownBusy
      do: ["Transmit(RNR(address=dlAddress(dl), cr=cr, nr=vr, pf=pf))"]
      else: ["Transmit(RR(address=dlAddress(dl), cr=cr, nr=vr, pf=pf))"]
  Enquire: ["SendStatus(commandBit(), 1)", start T200]
  Enqueue(data bytes):
    - {if: pending.full, do: ["DLError(dl, Overflow)"], else: [pending.push(data)]}
  SendWindow:
    - if: not peerBusy
      do:
        - for: i in range(outstanding(), min(len(pending), dlWindow(dl)))
          do:
            - Transmit(I(address=dlAddress(dl), cr=commandBit(), ns=vs, nr=vr, info=pending(i)))
            - vs = (vs + 1) % 128
            - stop AckDelay
            - {if: not running(T200), do: [stop T203, start T200]}
  Begin: [peerBusy = false, ownBusy = false, rejecting = false, vs = 0, va = 0, vr = 0, stop T200 AckDelay, start T203]
  StartEstablishment(asked bool): [requested = asked, rc = 0, stop T203, SendSABME]
  Recover(code LinkError): ["DLError(dl, code)", StartEstablishment(false)]
  StartRelease: [pending.clear, releasing = false, rc = 0, stop T203 AckDelay, SendDISC]
  Rest: [{if: state == Idle, do: [forget]}]
  End: [DLReleased(dl), forget]
  Advance(nr int): [pending.drop((nr - va) % 128), va = nr]
  # 5.6.3.2: T200 runs for the oldest frame outstanding, and T203 when there is none.
  TakeAcknowledgement(nr int):
    - if: nr == vs
      do: [Advance(nr), stop T200, start T203]
      else: [{if: nr != va, do: [Advance(nr), start T200]}]
  # 5.6.2
  TakeInformation(msg Frame):
    - if: ownBusy
      do: [{if: msg.pf == 1, do: ["SendStatus(responseBit(), 1)"]}]
      else:
        - if: msg.ns == vr
          do:
            - vr = (vr + 1) % 128
            - rejecting = false
            - DLData(dl, msg.info)
            - {if: msg.pf == 1, do: ["SendStatus(responseBit(), 1)"], else: [{if: not running(AckDelay), do: [start AckDelay for 0s]}]}
          else:
            - if: rejecting
              do: [{if: msg.pf == 1, do: ["SendStatus(responseBit(), 1)"]}]
              else: [rejecting = true, stop AckDelay, "Transmit(REJ(address=dlAddress(dl), cr=responseBit(), nr=vr, pf=msg.pf))"]
  TakeStatus(msg Frame):
    - peerBusy = msg.kind == RNR
    - {if: polled(msg), do: ["SendStatus(responseBit(), 1)"]}
    - {if: final(msg) and state == Established, do: ["DLError(dl, UnsolicitedSupervisory)"]}

invariants:
  no more than k frames are outstanding: not established() or outstanding() <= min(dlWindow(dl), len(pending))
  T200 or T203 runs on an established link, but never both: state != Established or running(T200) != running(T203)
  T200 runs while frames are outstanding or the peer is busy: state != Established or running(T200) or (vs == va and not peerBusy)
  T200 alone runs while an answer is due: state in (Idle, Established) or (running(T200) and not running(T203))
  a release waits only for an establishment: not releasing or state == AwaitingEstablishment
  no idle link lingers: state != Idle

table:
  Idle:
    Establish: {do: [StartEstablishment(true)], next: AwaitingEstablishment, ref: "Q.921, 5.5.1.2"}
    Release: {do: [End]}
    SABME:
      - {if: not isCommand(msg), do: [forget]}
      - {if: dlAccepts(dl), do: [SendUA(msg.pf), Begin, "DLEstablished(dl, false)"], next: Established, ref: "Q.921, 5.5.1.2"}
      - {do: [SendDM(msg.pf), forget]}
    DISC:
      - {if: isCommand(msg), do: [SendDM(msg.pf), forget], ref: "Q.921, 5.5.4"}
      - {do: [forget]}
    UA:
      - {if: not isCommand(msg), do: ["DLError(dl, when(msg.pf == 1, UnsolicitedUA, UAWithoutFinal))", forget]}
      - {do: [forget]}
    DM:
      - {if: not isCommand(msg) and msg.pf == 0 and dlAccepts(dl), do: [StartEstablishment(true)], next: AwaitingEstablishment, ref: "Q.921, 5.5.4"}
      - {do: [forget]}
    BadFrame: {do: ["DLError(dl, flaw(cause))", forget], ref: "Q.921, annex B"}
    Data, Busy, Layer1Down, I, RR, RNR, REJ, FRMR, XID: {do: [forget]}

  AwaitingEstablishment:
    Establish: {do: [pending.clear, requested = true, releasing = false]}
    Release:
      - {if: dlIsLAPD(dl), do: [releasing = true], ref: "Q.921, annex B"}
      - {do: [End]}
    Data: {do: [Enqueue(data)]}
    SABME:
      - {if: isCommand(msg), do: [SendUA(msg.pf)], ref: "Q.921, 5.5.5.1"}
      - ignore
    DISC:
      - {if: isCommand(msg), do: [SendDM(msg.pf)], ref: "Q.921, 5.5.5.2"}
      - ignore
    UA:
      - {if: final(msg) and releasing, do: [StartRelease], next: AwaitingRelease, ref: "Q.921, annex B"}
      - {if: final(msg) and requested, do: [Begin, "DLEstablished(dl, true)", SendWindow], next: Established, ref: "Q.921, 5.5.1.2"}
      - {if: final(msg) and vs != va, do: [pending.clear, Begin, "DLEstablished(dl, false)"], next: Established, ref: "Q.921, 5.7.2"}
      - {if: final(msg), do: [Begin, SendWindow], next: Established, ref: "Q.921, 5.7.2"}
      - {if: not isCommand(msg), do: ["DLError(dl, UAWithoutFinal)"]}
      - ignore
    DM:
      - {if: final(msg), do: [End], ref: "Q.921, 5.5.1.2"}
      - ignore
    T200:
      - {if: rc < N200, do: [rc += 1, SendSABME], ref: "Q.921, 5.5.1.3"}
      - {do: ["DLError(dl, SABMEUnanswered)", End]}

  AwaitingRelease:
    Establish: {do: [StartEstablishment(true)], next: AwaitingEstablishment}
    SABME:
      - {if: isCommand(msg), do: [SendDM(msg.pf)], ref: "Q.921, 5.5.5.2"}
      - ignore
    DISC:
      - {if: isCommand(msg), do: [SendUA(msg.pf)], ref: "Q.921, 5.5.5.1"}
      - ignore
    UA:
      - {if: final(msg), do: [End], ref: "Q.921, 5.5.3.2"}
      - {if: not isCommand(msg), do: ["DLError(dl, UAWithoutFinal)"]}
      - ignore
    DM:
      - {if: final(msg), do: [End], ref: "Q.921, 5.5.3.2"}
      - ignore
    T200:
      - {if: rc < N200, do: [rc += 1, SendDISC], ref: "Q.921, 5.5.3.3"}
      - {do: ["DLError(dl, DISCUnanswered)", End]}

  Established, TimerRecovery:
    Establish: {do: [pending.clear, StartEstablishment(true)], next: AwaitingEstablishment, ref: "Q.921, 5.7.1"}
    Release:
      - {if: dlIsLAPD(dl), do: [StartRelease], next: AwaitingRelease, ref: "Q.921, 5.5.3.2"}
      - {do: [End]}
    Busy:
      - {if: on != ownBusy, do: [ownBusy = on, "SendStatus(responseBit(), 0)"], ref: "Q.921, 5.6.6"}
      - ignore
    AckDelay: {do: ["SendStatus(responseBit(), 0)"], ref: "Q.921, 5.6.2.2"}
    SABME:
      - {if: isCommand(msg) and vs != va, do: [SendUA(msg.pf), "DLError(dl, PeerReestablished)", pending.clear, Begin, "DLEstablished(dl, false)"], next: Established, ref: "Q.921, 5.7.2"}
      - {if: isCommand(msg), do: [SendUA(msg.pf), "DLError(dl, PeerReestablished)", Begin, SendWindow], next: Established, ref: "Q.921, 5.7.2"}
      - ignore
    DISC:
      - {if: isCommand(msg), do: [SendUA(msg.pf), End], ref: "Q.921, 5.5.3.2"}
      - ignore
    UA:
      - {if: not isCommand(msg), do: ["DLError(dl, when(msg.pf == 1, UnsolicitedUA, UAWithoutFinal))"], ref: "Q.921, 5.8.7"}
      - ignore
    FRMR:
      - {if: not isCommand(msg), do: [Recover(FrameRejected)], next: AwaitingEstablishment, ref: "Q.921, 5.8.6"}
      - ignore
    BadFrame: {do: ["Recover(flaw(cause))"], next: AwaitingEstablishment, ref: "Q.921, 5.8.5"}

  Established:
    Data: {do: [Enqueue(data), SendWindow], ref: "Q.921, 5.6.1"}
    I:
      - {if: not isCommand(msg), do: [Recover(UndefinedFrame)], next: AwaitingEstablishment, ref: "Q.921, 5.8.5"}
      - {if: len(msg.info) > N201, do: [Recover(InformationTooLong)], next: AwaitingEstablishment, ref: "Q.921, 5.8.5"}
      - {if: not inWindow(msg.nr), do: [TakeInformation(msg), Recover(BadReceiveNumber)], next: AwaitingEstablishment, ref: "Q.921, 5.8.2"}
      - {if: peerBusy, do: [TakeInformation(msg), Advance(msg.nr)], ref: "Q.921, 5.6.5"}
      - {do: [TakeInformation(msg), TakeAcknowledgement(msg.nr), SendWindow], ref: "Q.921, 5.6.2"}
    RR, RNR, REJ:
      - {if: not inWindow(msg.nr), do: [TakeStatus(msg), Recover(BadReceiveNumber)], next: AwaitingEstablishment, ref: "Q.921, 5.8.2"}
      - {if: msg.kind == RR, do: [TakeStatus(msg), TakeAcknowledgement(msg.nr), SendWindow], ref: "Q.921, 5.6.3.2"}
      - {if: msg.kind == RNR, do: [TakeStatus(msg), Advance(msg.nr), stop T203, start T200], ref: "Q.921, 5.6.5"}
      - {do: [TakeStatus(msg), Advance(msg.nr), vs = va, stop T200, start T203, SendWindow], ref: "Q.921, 5.6.4"}
    DM:
      - {if: final(msg), do: ["DLError(dl, UnsolicitedDM)"], ref: "Q.921, 5.8.7"}
      - {if: not isCommand(msg), do: [Recover(PeerDisconnected)], next: AwaitingEstablishment, ref: "Q.921, 5.7.1"}
      - ignore
    T200: {do: [rc = 1, Enquire], next: TimerRecovery, ref: "Q.921, 5.6.7"}
    T203: {do: [rc = 0, Enquire], next: TimerRecovery, ref: "Q.921, 5.10.3.3"}

  TimerRecovery:
    Data: {do: [Enqueue(data)]}
    I:
      - {if: not isCommand(msg), do: [Recover(UndefinedFrame)], next: AwaitingEstablishment, ref: "Q.921, 5.8.5"}
      - {if: len(msg.info) > N201, do: [Recover(InformationTooLong)], next: AwaitingEstablishment, ref: "Q.921, 5.8.5"}
      - {if: not inWindow(msg.nr), do: [TakeInformation(msg), Recover(BadReceiveNumber)], next: AwaitingEstablishment, ref: "Q.921, 5.8.2"}
      - {do: [TakeInformation(msg), Advance(msg.nr)], ref: "Q.921, 5.6.2"}
    RR, RNR, REJ:
      - {if: not inWindow(msg.nr), do: [TakeStatus(msg), Recover(BadReceiveNumber)], next: AwaitingEstablishment, ref: "Q.921, 5.8.2"}
      - {if: final(msg) and msg.kind == RNR, do: [TakeStatus(msg), Advance(msg.nr), vs = va, start T200], next: Established, ref: "Q.921, 5.6.5"}
      - {if: final(msg), do: [TakeStatus(msg), Advance(msg.nr), vs = va, stop T200, start T203, SendWindow], next: Established, ref: "Q.921, 5.6.7"}
      - {do: [TakeStatus(msg), Advance(msg.nr)]}
    DM:
      - {if: not isCommand(msg), do: ["Recover(when(msg.pf == 1, UnsolicitedDM, PeerDisconnected))"], next: AwaitingEstablishment, ref: "Q.921, 5.7.1"}
      - ignore
    T200:
      - {if: rc < N200, do: [rc += 1, Enquire], ref: "Q.921, 5.6.7"}
      - {do: [Recover(EnquiryUnanswered)], next: AwaitingEstablishment}

  AwaitingEstablishment, AwaitingRelease:
    BadFrame: {do: ["DLError(dl, flaw(cause))"], ref: "Q.921, annex B"}

  AwaitingEstablishment, AwaitingRelease, Established, TimerRecovery:
    Layer1Down: {do: [End]}

  any:
    Remove: {do: [forget]}
    UnitData:
      - {if: dlIsLAPD(dl), do: ["Transmit(UI(address=dlAddress(dl), cr=commandBit(), info=data))", Rest], ref: "Q.921, 5.2.2"}
      - {do: [Rest], unreachable: no stack offers unit data to LAPV5}
    UI:
      - {if: dlIsLAPD(dl) and isCommand(msg) and len(msg.info) <= N201, do: ["DLUnitData(dl, msg.info)", Rest], ref: "Q.921, 5.2.3"}
      - {do: [Rest]}
    otherwise: ignore
