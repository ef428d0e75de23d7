# High-speed links have another monitor, which the suite mtp2 tests.
defaults: {group: 6 Signal unit error rate monitor, ref: "Q.703, 10.2", when: not highSpeed, from: InService}

macros:
  Breaks(length): [{line: Cut link=0}, {mark: cut}, {silence: $length}, {line: Restore link=0}]

vars:
  # Just short of what fails the link. A real line is cut to within a block.
  longBreak: Break.min * when(live, 80, 97) / 100

tests:
  - id: 6.1
    title: One bad unit in 256 leaves the link in service
    steps: [OneBadIn 256, {silence: 3m}, {fill: FISU}, {wait: sent}, Accepts]

  - id: 6.2
    title: One bad unit in 254 fails the link after about 8192 of them
    steps:
      - OneBadIn 254
      - {expect: LSSU status=SIOS, within: threshold * 128 * 254 * 10 * octet}
      - check: rounds >= (threshold - 2) * 128 and rounds <= (threshold + 2) * 128
        note: the count gains one in every 128 rounds
      - indication: OutOfService reason=ExcessiveErrors

  - id: 6.3
    title: About 64 bad units in a row fail the link
    variants:
      without end:
        steps:
          - {fill: FISU, damage: fcs}
          - FailsAfter Burst ExcessiveErrors
      one below the threshold:
        steps:
          - {send: FISU, damage: fcs, count: threshold - 1}
          - wait: sent
          - silence: hold
          - Accepts
      one above the threshold:
        steps:
          - {send: FISU, damage: fcs, count: threshold + 1, note: the count may leak once on the way}
          - wait: sent
          - Fails ExcessiveErrors

  - id: 6.4
    title: A short break starts octet counting, a FISU ends it, and the link stays in service
    variants:
      brief: {steps: [Breaks Break.min/10, {silence: Break.max + hold}, Accepts]}
      long: {steps: [Breaks longBreak, {silence: Break.max + hold}, Accepts]}
      only flags follow:
        steps:
          - fill: flags
          - silence: lag
          - Breaks Break.min/10
          - {expect: LSSU status=SIOS, time: Break, since: cut}
          - indication: OutOfService reason=ExcessiveErrors
      one FISU follows:
        steps:
          - fill: flags
          - silence: lag
          - Breaks Break.min/2
          - silence: Break.min / 10
          - send: FISU
          - silence: 2 * Break.max
          - fill: FISU
          - Accepts
      # B hears nothing for a time, so it misses an MSU.
      from A:
        steps:
          - Offer $first
          - {silence: longBreak, skip: '*'}
          - {fill: FISU bib=0, if: not pcr}
          - {expect: 'MSU fsn=0 fib=$(when(pcr,1,0)) payload=$first', skip: MSU|FISU fib=1}
          - fill: FISU bsn=0
          - {expect: FISU fsn=0, skip: MSU fsn=0}
          - silence: T7.max + lag
