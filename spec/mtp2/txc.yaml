machine: TXC
doc: is transmission control for both methods. It chooses each unit to send, and keeps MSUs until they are acknowledged.
ref: Q.703, 5, 6 and 9, figures 13 and 15
standing: reconstructed
# The figures have one working state and several marks. Here the marks that decide what is sent are states.
states:
  Idle: is the state before power on.
  Signalling: repeats an LSSU.
  Inhibited: repeats a FISU, and holds MSUs back.
  Basic: sends MSUs, and sends them again when asked.
  Cyclic: sends MSUs, and repeats the unacknowledged ones whenever there is no new one.
  Forced: repeats all unacknowledged MSUs before any new one.
events:
  Start: resets the sequence numbers and the buffers.
  SendStatus(indication Status): chooses the LSSU to repeat.
  SendFISU: chooses FISUs.
  SendMSU: lets MSUs out.
  SendSIB: asks for one SIB.
  Message(payload bytes): brings an MSU from level 3.
  TransmissionRequest: says that the line is free for the next unit.
  Acknowledged(count int): says that a BSN covers that many of the oldest MSUs.
  NegativelyAcknowledged: says that the BIB received differs from the FIB sent.
  SIB: says that the remote end is congested.
  Flush: empties the buffers.
  Clear(unsent bool): empties the RTB, and if asked the transmission buffer too, and says so.
  FinalBSN: says that the remote end will acknowledge no more of the MSUs given up.
  Retrieve(fsnc int): hands back the MSUs after a sequence number.
  RetrieveUnsent: hands back the MSUs that were never sent.
timers:
  T6:
    - {if: lowSpeed(), default: 10s, range: [8s, 12s], doc: limits how long the remote end may stay congested.}
    - {if: ansi(), default: 3s, range: [1s, 6s]}
    - {default: 4500ms, range: [3s, 6s]}
  T7:
    - {if: lowSpeed(), default: 5s, range: [4s, 6s], doc: limits the wait for an acknowledgement.}
    - {if: config.pcr and config.edition != 1988 and not ansi(), default: 1500ms, range: [800ms, 2s]}
    - {default: 1500ms, range: [500ms, 2s]}
  LateBSN: {doc: "takes over from T7 in an outage, and runs for as long as a BSN may yet cover more of the MSUs sent."}
vars:
  tb: {type: "queue(bytes, 16384)", doc: is the transmission buffer.}
  rtb: {type: "queue(bytes, 4095)", doc: is the retransmission buffer.}
  fsnf: {type: int, doc: is the oldest FSN that is not acknowledged.}
  # The remote end may have accepted these. A new MSU under one of their numbers would be taken for a repeat and lost,
  # so none is sent until they are acknowledged, asked for again, or overdue.
  abandoned: {type: int, doc: counts the unacknowledged MSUs that a flush or a retrieval has taken from the RTB.}
  z: {type: int, doc: is the place in the RTB of the next MSU to send again.}
  fib: int
  status: {type: Status, doc: is what Signalling repeats.}
  sibDue: bool
  congested: {type: bool, doc: says that level 3 has been told of transmit congestion.}
  sent: int
  retransmitted: int
functions:
  outstanding() int: {doc: is the number of FSNs in use., is: len(rtb) + abandoned}
  fsnl() int: {doc: is the FSN of the newest MSU sent., is: (fsnf + outstanding() - 1) & lastNumber()}
  covered(bsn int) int: {doc: is the number of MSUs that a BSN acknowledges., is: (bsn + 1 - fsnf) & lastNumber()}
  plausible(bsn int) bool: covered(bsn) <= outstanding()
  hasNew() bool: len(tb) > 0 and abandoned == 0
  atLimit() bool: len(rtb) >= config.n1 or rtb.octets >= config.n2
  filledTo(percent int) bool: len(tb) * 100 >= config.buffer * percent
  drainedTo(percent int) bool: len(tb) * 100 <= config.buffer * percent
procedures:
  RepeatStatus: ["DAEDT.Repeat(encode(LSSU(bsn=RC.bsn, bib=RC.fibx, fsn=fsnl(), fib=fib, status=status), config.extended))"]
  RepeatFISU: ["DAEDT.Repeat(encode(FISU(bsn=RC.bsn, bib=RC.fibx, fsn=fsnl(), fib=fib), config.extended))"]
  SendBusy: [sibDue = false, "DAEDT.Send(encode(LSSU(bsn=RC.bsn, bib=RC.fibx, fsn=fsnl(), fib=fib, status=SIB), config.extended))"]
  SendAt(place int):
    - DAEDT.Send(encode(MSU(bsn=RC.bsn, bib=RC.fibx, fsn=(fsnf + place) & lastNumber(), fib=fib, payload=rtb(place)), config.extended))
  SendNew:
    - {if: len(rtb) == 0, do: start T7}
    - rtb.push(tb(0))
    - tb.drop(1)
    - sent += 1
    - SendAt(len(rtb) - 1)
    - CheckAbatement
  SendAgain: [SendAt(z), z += 1, retransmitted += 1]
  Release(count int):
    - {if: abandoned > 0, do: [abandoned -= count, line.Request], else: rtb.drop(count)}
    - fsnf = (fsnf + count) & lastNumber()
    - z = max(z - count, 0)
  Supervise: [stop T6, {if: len(rtb) > 0, do: start T7, else: stop T7}]
  Suspend: [{if: running(T7) and len(rtb) > 0, do: AwaitLateBSN}, stop T6 T7, sibDue = false]
  AwaitLateBSN: [start LateBSN for period(T7)]
  AwaitAbatement: [{if: not running(T6), do: start T6}, start T7]
  GoBack: [fib = 1 - fib, z = 0, abandoned = 0, line.Request]
  CheckAbatement:
    - {if: congested and ansi(), do: TCL.Occupancy}
    - if: congested and drainedTo(when(ansi(), config.level1.abatement, config.congestionAbatement))
      do: [congested = false, user.TransmitCongestionCeases]
  DiscardSent: [{for: payload in rtb, do: user.Discarded(payload)}]
  DiscardAll: [DiscardSent, {for: payload in tb, do: user.Discarded(payload)}, Empty]
  HandBackUnsent: [{for: payload in tb, do: user.Retrieved(payload)}, user.RetrievalComplete, Empty]
  Abandon: [abandoned += len(rtb), rtb.clear, z = 0]
  Empty: [Abandon, tb.clear, CheckAbatement]
invariants:
  T7 runs only while MSUs are outstanding or the remote end is busy: not running(T7) or len(rtb) > 0 or running(T6)
  T7 guards every outstanding MSU in service: running(T7) or len(rtb) == 0 or state in (Signalling, Inhibited)
  T6 and T7 rest while MSUs are held back: state in (Basic, Cyclic, Forced) or not (running(T6) or running(T7))
  no sequence number is in use twice: outstanding() <= lastNumber()
  no MSU follows one given up until its number is settled: abandoned == 0 or (abandoned > 0 and len(rtb) == 0)
  PCR keeps to N1: not config.pcr or len(rtb) <= config.n1
  the transmission buffer keeps to its size: len(tb) <= config.buffer
  retransmission stays within the buffer: z >= 0 and z <= len(rtb)
  PCR never inverts the FIB: not config.pcr or fib == 1
table:
  Idle:
    Start: {do: [fib = 1], next: Signalling, ref: Q.781 1.1}
    otherwise: unexpected

  Signalling:
    Start: {do: [DiscardAll, abandoned = 0, stop LateBSN, fsnf = 0, fib = 1], ref: "Q.703, 5.2.1"}
    TransmissionRequest: {do: [RepeatStatus]}
    SendSIB: ignore

  Inhibited:
    TransmissionRequest:
      - {if: sibDue, do: [SendBusy]}
      - {do: [RepeatFISU], ref: Q.781 9.7, standing: confirmed}
    SendMSU:
      - {if: config.pcr, do: [Supervise, line.Request], next: Cyclic, ref: Q.781 9.7, standing: confirmed}
      - {do: [Supervise, line.Request], next: Basic, ref: Q.781 4.1, standing: confirmed}

  Signalling, Inhibited:
    Acknowledged: {do: [Release(count)]}
    NegativelyAcknowledged: {do: [GoBack]}
    SIB:
      - {if: running(LateBSN), do: [AwaitLateBSN]}
      - ignore
    Flush: {do: [DiscardAll, line.Request]}
    Clear: {do: [{if: unsent, do: DiscardAll, else: [DiscardSent, Abandon]}, user.RTBCleared, line.Request], ref: "T1.111.3, 8"}
    Retrieve:
      do: [{for: "place in range(covered(fsnc), len(rtb))", do: user.Retrieved(rtb(place))}, HandBackUnsent, line.Request]
      ref: Q.704, 5.4
    RetrieveUnsent: {do: [DiscardSent, HandBackUnsent, line.Request], ref: "Q.704, 5.6.2"}

  Basic:
    TransmissionRequest:
      - {if: sibDue, do: [SendBusy], ref: Q.781 10.1, standing: confirmed}
      - {if: z < len(rtb), do: [SendAgain], ref: Q.781 8.2, standing: confirmed}
      - {if: hasNew() and len(rtb) < lastNumber(), do: [SendNew, z += 1], ref: Q.781 8.1 and 8.3, standing: confirmed}
      - {do: [RepeatFISU], ref: Q.781 8.1, standing: confirmed}
    Acknowledged: {do: [Release(count), Supervise, {if: len(tb) > 0, do: line.Request}], ref: Q.781 8.1, standing: confirmed}
    NegativelyAcknowledged:
      do: [GoBack, stop T6, {if: len(rtb) == 0, do: stop T7}]
      ref: Q.781 8.2
      standing: confirmed

  Cyclic:
    TransmissionRequest:
      - {if: sibDue, do: [SendBusy], ref: Q.781 10.1, standing: confirmed}
      - {if: atLimit(), do: [z = 0, SendAgain], next: Forced, ref: Q.781 9.3 and 9.4, standing: confirmed}
      - {if: hasNew(), do: [SendNew], ref: Q.781 9.1 and 9.2, standing: confirmed}
      - {if: len(rtb) > 0, do: [{if: z == len(rtb), do: z = 0}, SendAgain], ref: Q.781 9.1, standing: confirmed}
      - {do: [RepeatFISU], ref: Q.781 9.1, standing: confirmed}

  Forced:
    TransmissionRequest:
      - {if: sibDue, do: [SendBusy]}
      - {if: z < len(rtb), do: [SendAgain], ref: Q.781 9.3, standing: confirmed}
      - {do: [self.TransmissionRequest], next: Cyclic, ref: Q.781 9.5 and 9.6, standing: confirmed}

  Cyclic, Forced:
    Acknowledged: {do: [Release(count), Supervise], ref: Q.781 9.3 and 9.4, standing: confirmed}

  Basic, Cyclic, Forced:
    SIB:
      - {if: abandoned > 0, do: [AwaitAbatement, AwaitLateBSN]}
      - {if: len(rtb) > 0 or config.edition == 1988, do: [AwaitAbatement], ref: Q.781 10.2 and 10.3, standing: confirmed}
      - ignore
    T6: {do: [LSC.LinkFailure(T6Expired)], ref: Q.781 10.3, standing: confirmed}
    T7:
      - {if: len(rtb) > 0, do: [LSC.LinkFailure(T7Expired)], ref: Q.781 8.12 and 9.11, standing: confirmed}
      # The SIBs have ceased, and with nothing outstanding no acknowledgement can come to say so.
      - {do: [stop T6]}

  Inhibited, Basic, Cyclic, Forced:
    SendSIB: {do: [sibDue = true, line.Request], ref: Q.781 10.1, standing: confirmed}

  Signalling, Inhibited, Basic, Cyclic, Forced:
    SendStatus: {do: [Suspend, status = indication, RepeatStatus], next: Signalling}
    SendFISU: {do: [Suspend, RepeatFISU], next: Inhibited}
    LateBSN: ignore
    FinalBSN: {do: [abandoned = 0, line.Request], ref: "Q.703, 8"}
    Message:
      do:
        - tb.push(payload)
        - line.Request
        - if: not congested and filledTo(when(ansi(), config.level1.onset, config.congestionOnset))
          do: [congested = true, user.TransmitCongestion]
        - {if: congested and ansi(), do: TCL.Occupancy}
      ref: Q.704, 3.8

  any:
    otherwise: unexpected
