machine: Numbers
doc: follows the sequence numbers and indicator bits of one end. Unless the alignment was seen, nothing is assumed of their first values.
ref: Q.703, 5 and 6
standing: reconstructed
per: from Direction
states: [Unknown, Counting]
events:
  Unit(su Unit, count int): brings a run of identical FISUs or MSUs.
  Reset: gives the numbers with which a link comes into service.
  Forget: says that the numbers may move unseen.
  Acknowledged: says that the far end's BSN or BIB has changed.
  Asked: says that the far end has sent a negative acknowledgement.
  HeldUp: says that the far end has sent SIB, which starts T7 again.
  Reconsider: looks at a doubtful BSN again, now that the far end has sent a unit.
  StillWaiting: says that a unit of the far end has acknowledged nothing.
vars:
  newest: {type: int, doc: is the highest FSN so far.}
  previous: {type: int, doc: is the FSN of the last MSU. In a retransmission it is below newest.}
  fib: int
  bsn: {type: int, doc: is the last BSN that made sense.}
  bib: int
  sent: {type: "map(bytes, 4096)", doc: has the last MSU with each FSN.}
  resending: {type: bool, doc: says that the FIB was inverted and no new MSU has followed.}
  resentFrom: int
  resent: int
  basic: {type: bool, doc: says that an indicator bit has been 0. In PCR none ever is.}
  idled: {type: bool, doc: says that a FISU has followed the last new MSU. In PCR none does while an MSU may be repeated.}
  unasked: {type: int, doc: counts the MSUs repeated as in PCR.}
  inStep: {type: bool, doc: says that the BSN has been seen to match the far end's FSN.}
  doubted: {type: bool, doc: says that the BSN now sent is past the far end's FSN. The recording may just be out of step.}
  discredited: {type: bool, doc: says that the BSN has been found abnormal and has not made sense since.}
  doubtful: int
  doubtedSince: duration
  disproved: {type: bool, doc: says that a BSN has turned out to be abnormal since the alignment.}
  uncalled: {type: bool, doc: says that the FIB was inverted with no negative acknowledgement before it or since.}
  invertedAt: duration
  waitingSince: duration
  lastProgress: duration
  toldT7: bool
functions:
  far() Direction: opposite(from)
  cyclic() bool: config.pcr or unasked > 0
  waiting() bool:
    doc: reports whether the far end's last BSN leaves an MSU unacknowledged.
    is: state == Counting and Numbers(far()).state == Counting and Numbers(far()).bsn != newest and not Numbers(far()).discredited
  firstWaiting() int: ahead(Numbers(far()).bsn + 1, 0)
  wasSent(number int) bool: ahead(number, bsn) <= ahead(Numbers(far()).newest, bsn)
  judgesBSN() bool: >-
    Numbers(far()).state == Counting and (inStep or bsn == Numbers(far()).newest) and not config.input.sparse
  bitsDiffer() bool: state == Counting and Numbers(far()).state == Counting and fib != Numbers(far()).bib
  # Two abnormal units in three fail a link, so the last one before the failure may be normal.
  hadAbnormalBSN() bool: doubted or disproved and now - doubtedSince < LongestDelay + Skew
  hadAbnormalFIB() bool: uncalled and now - invertedAt < LongestDelay + Skew
  abnormalBSN() text: "'BSN {doubtful} is abnormal, as it acknowledges an MSU that {nameOf(far())} has not sent'"
  isRepeat(su Unit) bool:
    - let step = ahead(su.fsn, newest)
    - {if: step == 1, is: false}
    - {if: "step == 0 or step > modulus() / 2 or goesOnRepeating(su)", is: true}
    # With over half the numbers outstanding, going back to the oldest looks like a jump ahead.
    - let oldest = Numbers(far()).state != Counting or ahead(su.fsn, Numbers(far()).bsn) == 1
    - (resending and resent == 0 or cyclic() or not basic and not idled and oldest) and su.payload == sent(su.fsn)
  goesOnRepeating(su Unit) bool: previous != newest and ahead(su.fsn, previous) == 1
procedures:
  Begin(fsn int, forward int, backward int, indicator int):
    - newest = fsn
    - previous = fsn
    - fib = forward
    - bsn = backward
    - bib = indicator
    - resending = false
    - idled = false
    - doubted = false
    - disproved = false
    - uncalled = false
    - toldT7 = false
    - waitingSince = now
    - lastProgress = now
  NoteMethod(su Unit):
    - {if: su.fib == 0 or su.bib == 0, do: basic = true}
    - if: basic and Numbers(far()).unasked >= 3 and not Numbers(far()).basic and not config.input.unmarked
      do: Link.MethodsDiffer(far())
  TakeBSN(number int):
    - {if: number != bsn, do: Numbers(far()).Acknowledged}
    - bsn = number
    - doubted = false
    - {if: Numbers(far()).state == Counting and bsn == Numbers(far()).newest, do: [inStep = true, discredited = false]}
  # Where the sender is only inferred, a doubt serves to explain a failure and no more.
  ReportDoubt: [disproved = true, {if: not config.input.unmarked, do: "Report(Procedure, from, abnormalBSN())"}]
  Acknowledge(su Unit):
    - if: judgesBSN() and not wasSent(su.bsn)
      do:
        - {if: not doubted, do: doubtedSince = now}
        - doubted = true
        - doubtful = su.bsn
      else:
        - {if: doubted, do: ReportDoubt}
        - {if: su.bsn == bsn and su.bib == bib and Numbers(far()).waiting(), do: Numbers(far()).StillWaiting}
        - TakeBSN(su.bsn)
    - if: su.bib != bib
      do:
        - bib = su.bib
        - Numbers(far()).Acknowledged
        - Numbers(far()).Asked
        - Report(Retransmission, from, 'a negative acknowledgement asks for FSN {ahead(su.bsn + 1, 0)}')
  Invert(bit int):
    - let undone = uncalled and bitsDiffer()
    - fib = bit
    - resending = not undone
    - resent = 0
    - if: not undone
      do:
        - invertedAt = now
        - uncalled = bitsDiffer()
        - Close('resending {from}')
        - ReportAs('resending {from}', Retransmission, from, 'the FIB is inverted')
  ReportGap(last int):
    - let first = ahead(newest + 1, 0)
    - if: not config.input.sparse
      do:
        - Report(Gap, from, when(first == last, 'FSN {first} is missing', 'FSN {first} to {last} are missing'))
  TakeFISU(su Unit):
    - let missed = ahead(su.fsn, newest)
    - {if: missed > 0 and missed <= modulus() / 2 and not cyclic(), do: ReportGap(su.fsn)}
    - newest = su.fsn
    - resending = false
    - idled = true
  TakeNew(su Unit):
    - {if: "ahead(su.fsn, newest) > 1", do: "ReportGap(ahead(su.fsn - 1, 0))"}
    - {if: not waiting(), do: [waitingSince = now, lastProgress = now]}
    - newest = su.fsn
    - resending = false
    - idled = false
  TakeRepeat(su Unit, count int):
    - if: resending
      do:
        - {if: resent == 0, do: resentFrom = su.fsn}
        - resent += 1
        - let what = when(resent == 1, 'FSN {su.fsn} is sent again', 'FSN {resentFrom} to {su.fsn} are sent again')
        - ReportAs('resending {from}', Retransmission, from, what)
      else:
        - if: not basic and (cyclic() or not idled)
          do:
            - if: not cyclic()
              do:
                - Note('{nameOf(from)} repeats MSUs without being asked, which is taken as PCR')
            - unasked += count
          else:
            - if: not goesOnRepeating(su)
              do:
                - Report(Retransmission, from, 'FSN {su.fsn} is sent again without an inverted FIB')
table:
  Unknown:
    Unit:
      do: [NoteMethod(su), "Begin(su.fsn, su.fib, su.bsn, su.bib)", inStep = false, sent(su.fsn) = su.payload]
      next: Counting
    otherwise: ignore
  Counting:
    Unit:
      do:
        - NoteMethod(su)
        - Acknowledge(su)
        - {if: su.fib != fib, do: Invert(su.fib)}
        - if: su.kind == FISU
          do: TakeFISU(su)
          else:
            - if: isRepeat(su)
              do: TakeRepeat(su, count)
              else: [TakeNew(su), {if: count > 1, do: "TakeRepeat(su, count - 1)"}]
            - sent(su.fsn) = su.payload
        - previous = su.fsn
        - {if: Numbers(far()).doubted, do: Numbers(far()).Reconsider}
    Reconsider:
      - {if: wasSent(doubtful), do: [TakeBSN(doubtful)]}
      - if: now - doubtedSince > LongestDelay + Skew + config.input.precision
        do: [ReportDoubt, doubted = false, discredited = true]
        next: Unknown
      - ignore
    Acknowledged: {do: [waitingSince = now, lastProgress = now, toldT7 = false]}
    Asked: {do: [uncalled = false]}
    HeldUp: {do: [waitingSince = now]}
    # The unit proves that no acknowledgement came in one that was left out.
    StillWaiting:
      - if: not toldT7 and Sender(from).state == Working and over(config.T7, now - waitingSince)
        do:
          - toldT7 = true
          - Report(Timer, far(), 'FSN {firstWaiting()} is still not acknowledged after {now - waitingSince}; {spelt(config.T7)}')
      - ignore
    Forget: {do: [doubted = false], next: Unknown}
  any:
    Reset: {do: ["Begin(modulus() - 1, 1, modulus() - 1, 1)", inStep = true, discredited = false], next: Counting}
