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
    steps:
      - Outstanding
      - Busy
      - {silence: T7.max + (T6.min - T7.max) / 4, note: longer than T7 and shorter than T6}
      - fill: FISU
      - silence: T7.min / 2
      - fill: FISU bsn=0
      - {expect: FISU fsn=0, if: pcr}
      - disable: Cycle
      - silence: T6.max
      - Accepts

  - id: 10.3
    title: T6 fails a link whose peer stays congested
    ref: Q.703, 9.3
    variants:
      nothing outstanding:
        when: blueBook
        steps: [Busy, FailsAfter T6 T6Expired]
      an MSU outstanding:
        steps: [Outstanding, Busy, FailsAfter T6 T6Expired]
