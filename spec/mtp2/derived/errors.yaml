defaults: {group: Error correction and monitoring, ref: "Q.703, 5.3", standing: derived, from: InService}

tests:
  - id: E.1
    title: Each acknowledgement that leaves an MSU outstanding starts T7 again
    config: {timers: {T7: 1s}}
    steps:
      - TwoOutstanding
      - silence: 700ms
      - fill: FISU bsn=0
      - {expect: LSSU status=SIOS, time: [1s, 1s + lag]}
      - indication: OutOfService reason=T7Expired

  - id: E.2
    title: Further MSUs do not start T7 again
    config: {timers: {T7: 1s}}
    steps:
      - Offer $first
      - expect: MSU fsn=0
      - mark: sent
      - {silence: 700ms, skip: MSU|FISU}
      - Offer $second
      - {expect: LSSU status=SIOS, time: [1s - lag, 1s + lag], since: sent, skip: MSU|FISU}

  - id: E.3
    title: An abnormal unit is forgotten after two good ones
    variants:
      BSN: {with: {unit: FISU bsn=63}}
      FIB: {when: not pcr, with: {unit: FISU fib=0}}
    steps:
      - repeat: 3
        steps: [{send: $unit, keep: false}, {send: FISU, count: 2}]
      - wait: sent
      - Accepts

  - id: E.4
    title: An abnormal BSN in two of three FISUs fails the link
    steps:
      - {send: FISU bsn=63, keep: false}
      - send: FISU
      - {send: FISU bsn=63, keep: false}
      - Fails AbnormalBSN

  - id: E.5
    title: Units with the old FIB still acknowledge while A waits for a retransmission
    when: not pcr
    steps:
      - TwoOutstanding
      - fill: FISU fsn=0
      - expect: FISU bib=0
      - fill: FISU bsn=0 bib=0
      - expect: MSU fsn=1 fib=0 payload=$second
      - Acknowledges 1

  - id: E.6
    title: Once the retransmission has come, the old FIB is abnormal
    when: not pcr
    steps:
      - fill: FISU fsn=0
      - expect: FISU bib=0
      - send: MSU fsn=0 fib=0 payload=$first
      - expect: FISU bsn=0 bib=0
      - {send: FISU fib=1, count: 2, keep: false}
      - Fails AbnormalFIB

  - id: E.7
    title: A unit that is wrong only in its FIB counts as good for the BSN rule
    when: not pcr
    variants:
      abnormal:
        steps:
          - {send: FISU bsn=63, keep: false}
          - send: FISU
          - {send: FISU fib=0, keep: false}
          - {send: FISU bsn=63, keep: false}
          - silence: lag
          - Accepts
      expected:
        steps:
          - fill: FISU fsn=0
          - expect: FISU bib=0
          - repeat: 2
            steps: [{send: FISU bsn=63, keep: false}, {silence: lag}]

  - id: E.8
    title: Abnormal BSNs that are two MSUs apart leave a PCR link in service
    ref: Q.703, 6.3
    when: pcr
    steps:
      - {send: FISU bsn=63, keep: false}
      - {send: MSU fsn=0 payload=$first, count: 2}
      - {send: FISU bsn=63, keep: false}
      - expect: FISU bsn=0
      - silence: hold

  - id: E.9
    title: A unit whose length indicator is wrong is dropped and counts as an error
    ref: Q.703, 2.3.3 and 10.2
    departs: Whether Q.703 asks for this is unconfirmed. OpenSS7 and Yate both drop such a unit.
    steps:
      - {send: MSU fsn=0 payload=$first, append: '00', keep: false}
      - silence: hold
      - no-indication: Received
      - {fill: FISU, append: '00'}
      - {expect: LSSU status=SIOS, within: 2 * Burst.max}
      - indication: OutOfService reason=ExcessiveErrors

  - id: E.10
    title: The error rate monitor starts from nothing on each alignment
    ref: Q.703, 10.2
    steps:
      - repeat: 2
        steps:
          - line: Cut link=0
          - silence: Break.min * 7 / 10
          - line: Restore link=0
          - BothStop
          - InService
      - Accepts

  - id: E.11
    title: Short breaks that are far enough apart never add up to a failure
    ref: Q.703, 10.2 and A.10.2
    steps:
      - repeat: 3
        steps:
          - line: Cut link=0
          - silence: Break.min * 7 / 10
          - line: Restore link=0
          - silence: 15s
      - Accepts

  - id: E.12
    title: A link that failed on a cut line counts octets again after its next alignment
    ref: Q.703, 4.1.4
    steps:
      - repeat: 2
        steps:
          - line: Cut link=0
          - FailsAfter Break ExcessiveErrors
          - line: Restore link=0
          - Renumber
          - InService

  - id: E.13
    title: Intervals without any unit fail a high-speed link
    ref: Q.703, A.10.2
    when: highSpeed
    steps: [{fill: flags}, FailsAfter Break ExcessiveErrors]

  - id: E.14
    title: Sequence numbers wrap in both directions
    ref: Q.703, 5.2.1
    when: not config.extended
    steps:
      - repeat: top + 3
        as: i
        steps: [Accepts $(i%(top+1)), Sends $(i%(top+1))]

  - id: E.15
    title: Bad units are not counted on top of the octets
    ref: Q.703, 4.1.4 and 10.2
    when: not highSpeed
    steps:
      - {send: FISU, damage: abort}
      - {send: FISU, damage: fcs, count: 100, note: some 700 octets and so 44 errors}
      - wait: sent
      - silence: hold
      - Accepts

  - id: E.16
    title: The unit that ends octet counting is accepted, and bad units count again after it
    ref: Q.703, 4.1.4
    when: not highSpeed
    steps:
      - {send: FISU, damage: abort}
      - Accepts
      - {send: FISU, damage: fcs, count: threshold + 1}
      - Fails ExcessiveErrors

  - id: E.17
    title: An MSU acknowledges as a FISU does
    ref: Q.703, 5.2.2 and 6.2.2
    steps:
      - TwoOutstanding
      - send: MSU fsn=0 bsn=1 payload=$first
      - fill: flags
      - {expect: FISU fsn=1 bsn=0, skip: FISU}
      - fill: FISU

  - id: E.18
    title: One aborted FISU in n leaves a 64 kbit/s link in service
    ref: Q.703, 4.1.4
    in: basic
    variants:
      n 300: {with: {n: 300}}
      n 50: {with: {n: 50}}
      n 3: {with: {n: 3}}
    steps: [{fill: [{send: FISU, damage: abort}, {send: FISU, count: $n}]}, {silence: 2m}]
