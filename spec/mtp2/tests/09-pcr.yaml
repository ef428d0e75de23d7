defaults: {group: "9 Transmission and reception control, PCR", ref: "Q.703, 6.3", when: pcr, from: InService}

macros:
  # A sends the MSUs from one FSN up to another. On a real line orders and acknowledgements
  # take time, so repeats may come between them; the MSU that A must withhold never may.
  Run(from, to, withheld):
    - repeat: $to - $from + 1
      as: i
      steps:
        - if: live
          then: [{expect: MSU fsn=$($from+i), skip: MSU fsn!=$withheld}]
          else: [{expect: MSU fsn=$($from+i) bsn=$top fib=1 bib=1}]
  FillsBuffer(passes=1):
    - {not-applicable: N1 is below 8, if: n1 < 8}
    - {not-applicable: N2 is reached before N1 even by the shortest MSUs, if: config.n2 <= 3 * n1}
    - FitsT7 "($passes * n1 + 12) * shortOctets"
    - OfferMany $(n1+1)
    - Run 0 $(n1-1) $n1
  Acknowledge(n):
    - fill: FISU bsn=$n
    - {expect: FISU fsn=$n, skip: MSU}
    - silence: T7.max + lag

vars: {n1: config.n1}

tests:
  - id: 9.1
    title: One MSU each way; A repeats its own until it is acknowledged
    ref: Q.703, 6.2
    steps:
      - Offer $first
      - {expect: MSU fsn=0 bsn=$top fib=1 bib=1 payload=$first, count: 5}
      - fill: FISU bsn=0
      - {expect: FISU fsn=0 bsn=$top, skip: MSU fsn=0 bsn=$top}
      - send: MSU fsn=0 bsn=0 payload=$second
      - expect: FISU fsn=0 bsn=0 fib=1 bib=1
      - silence: T7.max + lag
      - indication: Received $second
      - no-indication: Received

  - id: 9.2
    title: New MSUs go first, then repeats, and FISUs only when all is acknowledged
    standing: reconstructed
    steps:
      - Offer $first
      - Offer $second
      - expect: MSU fsn=0 payload=$first
      - {expect: MSU fsn=1 payload=$second, skip: MSU fsn=0}
      - {expect: MSU fsn=0, skip: MSU fsn=1}
      - {repeat: 3, steps: [{expect: MSU fsn=1 payload=$second}, {expect: MSU fsn=0 payload=$first}]}
      - Offer $third
      - {expect: MSU fsn=2 payload=$third, skip: MSU fsn=0|1}
      - {expect: MSU fsn=0, skip: MSU fsn=1|2}
      - {repeat: 3, steps: [{expect: MSU fsn=1}, {expect: MSU fsn=2}, {expect: MSU fsn=0}]}
      - fill: FISU bsn=0
      - {silence: lag, skip: MSU}
      - {expect: MSU fsn=1, skip: MSU fsn=2}
      - {repeat: 3, steps: [{expect: MSU fsn=2}, {expect: MSU fsn=1}]}
      - fill: FISU bsn=1
      - {silence: lag, skip: MSU fsn=1|2}
      - {expect: MSU fsn=2, count: 5}
      - Acknowledge 2

  - id: 9.3
    title: N1 unacknowledged MSUs force a retransmission
    ref: Q.703, 6.4
    departs: The MSUs are offered at once. At the sheet's 100 a second, a T7 within its range may expire first.
    steps:
      - FillsBuffer
      - Run 0 3 $n1
      - fill: FISU bsn=0
      - Run 4 $(n1-1) $n1
      - Run $n1 $n1 $n1
      - Acknowledge $n1

  - id: 9.4
    title: N2 unacknowledged octets force a retransmission
    ref: Q.703, 6.4
    vars:
      size: min(273, config.n2 / 20)
      most: config.n2 / size + 1
    steps:
      - {not-applicable: N2 holds too few MSUs, if: config.n2 < 120}
      - {not-applicable: N1 is reached before N2, if: most >= n1}
      - FitsT7 "(most + 1) * (size * 103 / 100 + 9) + 60"
      - repeat: most + 1
        steps: ['Offer $(join(first, octets(size - len(first), 0)))']
      - set: {sent: 0}
      - expect: MSU fsn=?fsn
      - while: fsn == sent
        steps: [{set: {sent: sent + 1}}, {expect: 'MSU fsn=?fsn'}]
      - check: fsn == 0 and sent <= most and sent * (size + 9) >= config.n2
        note: N2 may or may not count the octets around each MSU
      - fill: FISU bsn=$(sent-3)
      - set: {repeated: 0}
      - expect: MSU fsn=?fsn
      - while: fsn == repeated + 1 and fsn < sent - 3
        steps: [{set: {repeated: fsn}}, {expect: 'MSU fsn=?fsn'}]
      - {check: fsn == sent - 2, note: the retransmission goes on after the MSU acknowledged}
      - expect: MSU fsn=$(sent-1)
      - Run $sent $most $top
      - Acknowledge $most

  - id: 9.5
    title: Acknowledging everything ends a forced retransmission
    ref: Q.703, 6.4
    standing: reconstructed
    steps:
      - FillsBuffer
      - Run 0 3 $n1
      - fill: FISU bsn=$(n1-1)
      - if: live
        then: [{expect: MSU fsn=$n1, skip: MSU}]
        else: [{expect: MSU fsn=$n1, skip: MSU fsn!=$(n1-1)}]
      - {expect: MSU fsn=$n1, count: 3}
      - Acknowledge $n1

  - id: 9.6
    title: A forced retransmission repeats while the buffer stays full
    departs: The MSUs are offered at once. At the sheet's least rate, the shortest T7 expires just as the buffer fills.
    ref: Q.703, 6.4
    steps:
      - FillsBuffer 2
      - Run 0 $(n1-1) $n1
      - Run 0 3 $n1
      - fill: FISU bsn=$(n1-1)
      - {expect: MSU fsn=$n1, skip: MSU}
      - Acknowledge $n1

  - id: 9.7
    title: A remote processor outage suspends the repeats and T7
    ref: Q.703, 6.2 and 8
    departs: Except in the edition of 1988, traffic waits for level 3 after an outage. The test then gives that order, which the sheet does not have.
    variants:
      resumed:
        steps:
          - Offer $first
          - expect: MSU fsn=0 bsn=$top
          - Peer SIPO
          - {expect: FISU fsn=0 bsn=$top, skip: MSU fsn=0}
          - silence: T7.max + hold
          - {order: Continue, if: not blueBook and not ansi}
          - silence: lag
          - fill: MSU fsn=0 bsn=$top payload=$second
          - if: ansi
            then: [{expect: FISU fsn=0 bsn=0}, {order: Resume}]
          - {expect: MSU fsn=0 bsn=0 payload=$first, skip: MSU|FISU fsn=0}
          - fill: MSU fsn=0 bsn=0 payload=$second
          - {expect: FISU fsn=0 bsn=0, skip: MSU fsn=0}
          - fill: FISU
          - silence: T7.max + lag
          - indication: Received $second
          - no-indication: Received
      flushed:
        standing: reconstructed
        when: not blueBook
        steps:
          - Offer $first
          - expect: MSU fsn=0 bsn=$top
          - Peer SIPO
          - {expect: FISU fsn=0 bsn=$top, skip: MSU fsn=0}
          - silence: T7.max + hold
          - {order: FlushBuffers, if: not ansi}
          - {order: ClearBuffers, if: ansi}
          - send: MSU fsn=0 bsn=$top payload=$second
          - fill: FISU
          - {expect: FISU fsn=$top bsn=0, skip: FISU}
          - silence: T7.max + lag
          - Sends
          - indication: Received $second

  - id: 9.8
    title: An MSU with an abnormal BSN is dropped, and a repeat of it is taken
    steps:
      - send: MSU fsn=0 bsn=0 payload=$first
      - fill: flags
      - wait: sent
      - silence: lag
      - {send: MSU fsn=0 bsn=$top payload=$first, note: the unit after an abnormal one is dropped too}
      - wait: sent
      - silence: lag
      - no-indication: Received
      - send: MSU fsn=0 bsn=$top payload=$first
      - fill: FISU
      - expect: FISU fsn=$top bsn=0
      - silence: hold
      - indication: Received $first
      - no-indication: Received

  - id: 9.9
    title: An abnormal BSN in two of three MSUs fails the link
    steps:
      - send: MSU fsn=0 bsn=$(top-1) payload=$first
      - send: MSU fsn=0 bsn=$top payload=$first
      - {send: MSU fsn=0 bsn=$(top-1) payload=$first, keep: false}
      - expect: LSSU status=SIOS bsn=$top
      - indication: OutOfService reason=AbnormalBSN
      - no-indication: Received

  - id: 9.10
    title: An MSU out of sequence is dropped
    ref: Q.703, 6.2
    steps:
      - send: MSU fsn=0 payload=$first
      - send: MSU fsn=2 payload=$third
      - expect: FISU fsn=$top bsn=0 bib=1
      - silence: hold
      - indication: Received $first
      - no-indication: Received

  - id: 9.11
    title: T7 fails a link on which an MSU stays unacknowledged
    steps:
      - Offer $first
      - expect: MSU fsn=0 bsn=$top payload=$first
      - {expect: LSSU status=SIOS, time: T7, skip: MSU fsn=0 bsn=$top}
      - indication: OutOfService reason=T7Expired

  - id: 9.12
    title: A FISU that bears the next FSN changes nothing
    ref: Q.703, 6.2
    variants:
      one: {steps: [{send: FISU fsn=0, keep: false}]}
      many: {steps: [{fill: FISU fsn=0}]}
    finally:
      - silence: hold
      - current: FISU fsn=$top bsn=$top fib=1 bib=1
      - Accepts

  - id: 9.13
    title: Level 3 stops the link
    ref: Q.703, 7
    steps: [Stops]
