defaults: {group: 10 Congestion control, from: InService}

macros:
  Busy:
    - fill:
        - send: LSSU status=SIB
        - {send: FISU, count: fisusPerSecond / 10}
    - mark: busy
  Outstanding:
    - Offer $first
    - expect: MSU fsn=0 fib=1 payload=$first
    - {expect: FISU fsn=0, if: not pcr}
    - enable: Cycle

tests:
  - id: 10.1
    title: A sends SIB every T5 while it is congested
    ref: Q.703, 9
    steps:
      - order: ReceiveCongestion discard=false
      - expect: LSSU status=SIB
      - repeat: 10
        steps: [{expect: LSSU status=SIB, time: T5, skip: FISU}]
      - order: ReceiveCongestionCeases
      - {silence: lag, skip: [FISU, LSSU status=SIB]}
      - silence: hold
      - current: FISU
      - Accepts

  - id: 10.2
    title: Each SIB restarts T7
    ref: Q.703, 9.2
    # ANSI's ranges of T6 and T7 overlap, so there the test goes by their settings.
    vars:
      t6: when(T6.min < 3s, min(timers.T6, 3s), T6.min)
      t7: when(t6 < 3s, timers.T7, T7.max)
    steps:
      - {not-applicable: T6 is not longer than T7, if: t6 < t7 + 400ms}
      - Outstanding
      - Busy
      - {silence: t7 + (t6 - t7) / 4, note: longer than T7 and shorter than T6}
      - fill: FISU
      - silence: min(T7.min / 2, (t6 - t7) / 4)
      - fill: FISU bsn=0
      - {expect: FISU fsn=0, if: pcr}
      - disable: Cycle
      - silence: T6.max
      - Accepts

  - id: 10.3
    title: T6 fails a link whose peer stays congested
    ref: Q.703, 9.3
    departs: The sheet has no MSU outstanding. Later editions ignore SIB then, so except in the edition of 1988 A first sends one.
    variants:
      nothing outstanding:
        when: blueBook
        steps: [Busy, FailsAfter T6 T6Expired]
      an MSU outstanding:
        steps: [Outstanding, Busy, FailsAfter T6 T6Expired]
