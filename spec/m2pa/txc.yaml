machine: TXC
doc: is transmission control. It sends every message, and keeps MSUs for retrieval until they are acknowledged.
ref: RFC 4165, 4.1.5 and 4.2
standing: reconstructed
states:
  Idle: sends only Link Status.
  InService: sends MSUs too, unless a processor outage holds them back.
  RemoteBusy: sends no MSUs until the remote end's congestion is over.
events:
  Reset: resets the sequence numbers and the buffers.
  Start: says that the link is in service.
  Stop: says that it is not.
  SendStatus(status Status): sends Link Status.
  SendRecovery(status Status): sends Processor Recovered or the Ready that follows it.
  Message(payload bytes): brings an MSU from level 3.
  Poll: sends the next MSU if it may.
  Drained: says that the line has taken all that was sent.
  Acknowledged(number int): brings a BSN that is plausible.
  Busy: says that the remote end is congested.
  BusyEnded: says that it no longer is.
  Suspend: says that a remote outage has begun, in which no acknowledgements come.
  Resynchronise(number int): gives up the MSUs after a BSN, which the remote end has dropped, and numbers on from it.
  Flush: empties the buffers.
  Retrieve(fsnc int): hands back the MSUs after a sequence number.
  RetrieveUnsent: hands back the MSUs that were never sent.
timers:
  T6: {default: 4500ms, range: [3s, 6s], doc: is the longest that the peer may stay busy.}
  T7: {default: 1500ms, range: [500ms, 2s], doc: is the wait for the acknowledgement of an MSU.}
vars:
  tb: {type: "queue(bytes, 16384)", doc: is the transmission buffer.}
  rtb: {type: "queue(bytes, 16384)", doc: holds the MSUs sent and not yet acknowledged.}
  sentAt: {type: "queue(duration, 16384)", doc: holds the time at which each of those was sent.}
  acknowledged: {type: int = LastNumber, doc: is the last BSN received.}
  gone: {type: int, doc: is the number of MSUs after it that were flushed or retrieved. Those in the RTB follow them.}
  bsn: {type: int = LastNumber, doc: is the last BSN sent.}
  freedAt: {type: duration, doc: is when the remote end's last congestion ended.}
  congested: {type: bool, doc: says that level 3 has been told of transmit congestion.}
  sent: int
functions:
  fsn() int: {doc: is the FSN of the newest MSU sent., is: (acknowledged + gone + len(rtb)) & LastNumber}
  covered(number int) int: {doc: is the number of MSUs that a BSN acknowledges., is: (number - acknowledged) & LastNumber}
  plausible(number int) bool: covered(number) <= gone + len(rtb)
  sendable() bool: len(tb) > 0 and len(rtb) < config.window and RPO.state == None and not LPO.awaiting()
  supervised() bool: len(rtb) > 0 and RPO.state != Outage
procedures:
  Report(stream int, status Status):
    - if: Association.state == Established
      do: ["line.Send(stream, encode(LinkStatus(bsn=bsn, fsn=fsn(), status=status)))"]
  Acknowledge:
    - if: bsn != RC.bsn
      do: [bsn = RC.bsn, "line.Send(DataStream, encode(UserData(bsn=bsn, fsn=fsn())))"]
  SendNext:
    - rtb.push(tb(0))
    - sentAt.push(now)
    - bsn = RC.bsn
    - line.Send(DataStream, encode(UserData(bsn=bsn, fsn=fsn(), msu=true, payload=tb(0))))
    - tb.drop(1)
    - sent += 1
    - {if: not running(T7), do: start T7}
    - CheckAbatement
  # Unlike that of MTP2, this T7 runs from when the oldest MSU was sent.
  Supervise: [{if: supervised(), do: "start T7 for max(sentAt(0), freedAt) + period(T7) - now", else: stop T7}]
  Release(number int):
    - let count = covered(number)
    - rtb.drop(max(count - gone, 0))
    - sentAt.drop(max(count - gone, 0))
    - gone = max(gone - count, 0)
    - acknowledged = number
  CheckAbatement:
    - if: congested and len(tb) * 100 <= config.buffer * config.congestionAbatement
      do: [congested = false, user.TransmitCongestionCeases]
  EmptyRTB: [gone += len(rtb), rtb.clear, sentAt.clear, stop T7]
  EmptyTB: [tb.clear, CheckAbatement]
  DiscardSent: [{for: payload in rtb, do: user.Discarded(payload)}, EmptyRTB]
  DiscardAll: [DiscardSent, {for: payload in tb, do: user.Discarded(payload)}, EmptyTB]
  HandBackUnsent: [{for: payload in tb, do: user.Retrieved(payload)}, user.RetrievalComplete, EmptyTB]
invariants:
  T7 runs exactly while an acknowledgement is due: running(T7) == (state == InService and supervised())
  T6 runs only while the remote end is busy: not running(T6) or state == RemoteBusy
  T6 guards the MSUs that a busy remote end has not acknowledged: running(T6) or state != RemoteBusy or not supervised()
  the buffers keep to their sizes: len(tb) <= config.buffer and len(rtb) <= config.window
  each MSU sent has its time: len(sentAt) == len(rtb)
table:
  Idle:
    Reset: {do: [DiscardAll, gone = 0, acknowledged = LastNumber, bsn = LastNumber]}
    Start: {do: [self.Poll], next: InService, ref: M2PA test 3.1.5, standing: confirmed}
    SendStatus: {do: ["Report(when(status == ProcessorOutage, DataStream, StatusStream), status)"], ref: M2PA test 3.1.5, standing: confirmed}

  InService:
    Poll:
      - {if: sendable() and not line.Full, do: [SendNext, self.Poll], ref: M2PA test 3.8.1 and 3.8.3, standing: confirmed}
      - {if: sendable(), do: [line.Request]}
      - ignore
    Acknowledged:
      - {if: number != acknowledged, do: [Release(number), Supervise, self.Poll], ref: M2PA test 3.8.1, standing: confirmed}
      - ignore
    Busy: {do: [{if: running(T7), do: start T6}, stop T7], next: RemoteBusy, ref: M2PA test 3.10.2, standing: confirmed}
    T7: {do: [LSC.LinkFailure(T7Expired)], ref: M2PA test 3.8.12, standing: confirmed}

  RemoteBusy:
    Acknowledged: {do: [Release(number)]}
    BusyEnded: {do: [stop T6, freedAt = now, Supervise, self.Poll], next: InService, ref: M2PA test 3.10.2, standing: confirmed}
    T6: {do: [LSC.LinkFailure(T6Expired)], ref: M2PA test 3.10.3, standing: confirmed}

  InService, RemoteBusy:
    Stop: {do: [stop T6 T7], next: Idle}
    SendStatus:
      - {if: status == ProcessorOutage, do: [Acknowledge, "Report(DataStream, status)"]}
      - {do: [{if: status == Busy, do: Acknowledge}, "Report(StatusStream, status)"]}
    SendRecovery: {do: [bsn = RC.bsn, "Report(DataStream, status)"]}
    Drained: {do: [Acknowledge, self.Poll]}
    Suspend: {do: [stop T6 T7]}
    # After a BSN that is not plausible the numbers go on as they were.
    Resynchronise:
      - {if: plausible(number), do: [Release(number), DiscardSent, gone = 0]}
      - {do: [DiscardSent]}
    Flush: {do: [DiscardAll]}

  any:
    Message:
      do:
        - tb.push(payload)
        - if: not congested and len(tb) * 100 >= config.buffer * config.congestionOnset
          do: [congested = true, user.TransmitCongestion]
        - self.Poll
      ref: RFC 4165, 4.2.1 and 4.2.2
    Retrieve:
      do: [Release(fsnc), {for: payload in rtb, do: user.Retrieved(payload)}, EmptyRTB, HandBackUnsent]
      ref: RFC 4165, 4.2.3
    RetrieveUnsent: {do: [DiscardSent, HandBackUnsent], ref: "RFC 4165, 4.2.3"}
    otherwise: ignore
