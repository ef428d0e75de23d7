machine: TXC
doc: is transmission control for both methods. It chooses each unit to send, and keeps MSUs until they are acknowledged.
ref: Q.703, 5, 6 and 9, figures 13 and 15
standing: confirmed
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
  Retrieve(fsnc int): hands back the MSUs after a sequence number.
  RetrieveUnsent: hands back the MSUs that were never sent.
timers:
  T6:
    - {if: lowSpeed(), default: 10s, range: [8s, 12s]}
    - {default: 4500ms, range: [3s, 6s]}
  T7:
    - {if: lowSpeed(), default: 5s, range: [4s, 6s]}
    - {if: config.pcr, default: 1500ms, range: [800ms, 2s]}
    - {default: 1500ms, range: [500ms, 2s]}
vars:
  tb: {type: "queue(bytes, 16384)", doc: is the transmission buffer.}
  rtb: {type: "queue(bytes, 4095)", doc: is the retransmission buffer.}
  fsnf: {type: int, doc: is the FSN of the first MSU in the RTB or of the next to enter it.}
  z: {type: int, doc: is the place in the RTB of the next MSU to send again.}
  fib: int
  status: {type: Status, doc: is what Signalling repeats.}
  sibDue: bool
  congested: {type: bool, doc: says that level 3 has been told of transmit congestion.}
  sent: int
  retransmitted: int
functions:
  fsnl() int: {doc: is the FSN of the newest MSU sent., is: (fsnf + len(rtb) - 1) & lastNumber()}
  covered(bsn int) int: {doc: is the number of MSUs that a BSN acknowledges., is: (bsn + 1 - fsnf) & lastNumber()}
  plausible(bsn int) bool: covered(bsn) <= len(rtb)
  atLimit() bool: len(rtb) >= config.n1 or rtb.octets >= config.n2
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
    - rtb.drop(count)
    - fsnf = (fsnf + count) & lastNumber()
    - z = max(z - count, 0)
  Supervise: [stop T6, {if: len(rtb) > 0, do: start T7, else: stop T7}]
  Suspend: [stop T6 T7, sibDue = false]
  CheckAbatement:
    - if: congested and len(tb) * 100 <= config.buffer * config.congestionAbatement
      do: [congested = false, user.TransmitCongestionCeases]
  DiscardSent: [{for: payload in rtb, do: user.Discarded(payload)}]
  DiscardAll: [DiscardSent, {for: payload in tb, do: user.Discarded(payload)}, Empty]
  HandBackUnsent: [{for: payload in tb, do: user.Retrieved(payload)}, user.RetrievalComplete, Empty]
  Empty: [rtb.clear, tb.clear, z = 0, CheckAbatement]
invariants:
  T7 runs only while MSUs are outstanding or the remote end is busy: not running(T7) or len(rtb) > 0 or running(T6)
  T7 guards every outstanding MSU in service: running(T7) or len(rtb) == 0 or state in (Signalling, Inhibited)
  T6 and T7 rest while MSUs are held back: state in (Basic, Cyclic, Forced) or not (running(T6) or running(T7))
  no sequence number is in use twice: len(rtb) <= lastNumber()
  PCR keeps to N1: not config.pcr or len(rtb) <= config.n1
  the transmission buffer keeps to its size: len(tb) <= config.buffer
  retransmission stays within the buffer: z >= 0 and z <= len(rtb)
  PCR never inverts the FIB: not config.pcr or fib == 1
table:
  Idle:
    Start: {do: [fib = 1], next: Signalling, ref: Q.781 1.1}
    otherwise: unexpected

  Signalling:
    Start: {do: [DiscardAll, fsnf = 0, fib = 1], ref: "Q.703, 5.2.1", standing: reconstructed}
    TransmissionRequest: {do: [RepeatStatus]}
    SendSIB: ignore

  Inhibited:
    TransmissionRequest:
      - {if: sibDue, do: [SendBusy], standing: reconstructed}
      - {do: [RepeatFISU], ref: Q.781 9.7}
    SendMSU:
      - {if: config.pcr, do: [Supervise, line.Request], next: Cyclic, ref: Q.781 9.7}
      - {do: [Supervise, line.Request], next: Basic, ref: Q.781 4.1}

  Signalling, Inhibited:
    Acknowledged: {do: [Release(count)], standing: reconstructed}
    NegativelyAcknowledged: {do: [fib = 1 - fib, z = 0, line.Request], standing: reconstructed}
    SIB: ignore
    Flush: {do: [DiscardAll, line.Request], standing: reconstructed}
    Retrieve:
      do: [Release(covered(fsnc)), {for: payload in rtb, do: user.Retrieved(payload)}, HandBackUnsent, line.Request]
      ref: Q.704, 5.4
      standing: reconstructed
    RetrieveUnsent: {do: [DiscardSent, HandBackUnsent, line.Request], ref: "Q.704, 5.6.2", standing: reconstructed}

  Basic:
    TransmissionRequest:
      - {if: sibDue, do: [SendBusy], ref: Q.781 10.1}
      - {if: z < len(rtb), do: [SendAgain], ref: Q.781 8.2}
      - {if: len(tb) > 0 and len(rtb) < lastNumber(), do: [SendNew, z += 1], ref: Q.781 8.1 and 8.3}
      - {do: [RepeatFISU], ref: Q.781 8.1}
    Acknowledged: {do: [Release(count), Supervise, {if: len(tb) > 0, do: line.Request}], ref: Q.781 8.1}
    NegativelyAcknowledged:
      do: [fib = 1 - fib, z = 0, stop T6, {if: len(rtb) == 0, do: stop T7}, line.Request]
      ref: Q.781 8.2

  Cyclic:
    TransmissionRequest:
      - {if: sibDue, do: [SendBusy], ref: Q.781 10.1}
      - {if: atLimit(), do: [z = 0, SendAgain], next: Forced, ref: Q.781 9.3 and 9.4}
      - {if: len(tb) > 0, do: [SendNew], ref: Q.781 9.2}
      - {if: len(rtb) > 0, do: [{if: z == len(rtb), do: z = 0}, SendAgain], ref: Q.781 9.1}
      - {do: [RepeatFISU], ref: Q.781 9.1}

  Forced:
    TransmissionRequest:
      - {if: sibDue, do: [SendBusy], standing: reconstructed}
      - {if: z < len(rtb), do: [SendAgain], ref: Q.781 9.3}
      - {do: [self.TransmissionRequest], next: Cyclic, ref: Q.781 9.5 and 9.6}

  Cyclic, Forced:
    Acknowledged: {do: [Release(count), Supervise], ref: Q.781 9.2 to 9.5}

  Basic, Cyclic, Forced:
    SIB:
      - {if: len(rtb) > 0 or config.edition == 1988, do: [{if: not running(T6), do: start T6}, start T7], ref: Q.781 10.2 and 10.3}
      - ignore
    T6: {do: [LSC.LinkFailure(T6Expired)], ref: Q.781 10.3}
    T7:
      - {if: len(rtb) > 0, do: [LSC.LinkFailure(T7Expired)], ref: Q.781 8.12 and 9.11}
      # The SIBs have ceased, and with nothing outstanding no acknowledgement can come to say so.
      - {do: [stop T6], standing: reconstructed}

  Inhibited, Basic, Cyclic, Forced:
    SendSIB: {do: [sibDue = true, line.Request], ref: Q.781 10.1}

  Signalling, Inhibited, Basic, Cyclic, Forced:
    SendStatus: {do: [Suspend, status = indication, RepeatStatus], next: Signalling}
    SendFISU: {do: [Suspend, RepeatFISU], next: Inhibited}
    Message:
      do:
        - tb.push(payload)
        - line.Request
        - if: not congested and len(tb) * 100 >= config.buffer * config.congestionOnset
          do: [congested = true, user.TransmitCongestion]
      ref: Q.704, 3.8

  any:
    otherwise: unexpected
