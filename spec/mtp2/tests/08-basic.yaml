defaults: {group: "8 Transmission and reception control, basic", ref: "Q.703, 5.3", when: not pcr, from: InService}

macros:
  # A has dropped B's first MSU as abnormal, so it drops the next unit too. The second of two FISUs shows it the gap.
  Recovers(was=1, then=0):
    - send: FISU fsn=0 fib=$was
    - fill: flags
    - wait: sent
    - silence: lag
    - send: FISU
    - Retransmits $then
  # A asks for the MSU again, and takes it once.
  Retransmits(then):
    - expect: FISU bsn=$top bib=$then
    - send: MSU fsn=0 fib=$then payload=$first
    - fill: FISU
    - expect: FISU bsn=0 bib=$then
    - silence: hold
    - indication: Received $first
    - no-indication: Received payload=$first
  # One retransmission and a full turn of the numbers leave B at FIB 0 and A at BIB 0.
  Inverted:
    - fill: FISU fsn=0
    - expect: FISU bsn=$top bib=0
    - repeat: top + 1
      as: i
      steps: [{send: MSU fsn=$i fib=0 payload=$probe}]
    - wait: sent
    - {expect: FISU bsn=$top bib=0, skip: FISU bib=0}

tests:
  - id: 8.1
    title: One MSU each way, each acknowledged
    ref: Q.703, 5.2
    steps:
      - send: MSU fsn=0 fib=1 bsn=$top bib=1 payload=$first
      - expect: FISU fsn=$top fib=1 bsn=0 bib=1
      - Offer $second
      - expect: MSU fsn=0 fib=1 bsn=0 bib=1 payload=$second
      - fill: FISU bsn=0
      - expect: FISU fsn=0 fib=1 bsn=0 bib=1
      - silence: T7.max + lag
      - indication: Received $first
      - no-indication: Received

  - id: 8.2
    title: A negative acknowledgement brings a retransmission
    steps:
      - Offer $first
      - Offer $second
      - expect: MSU fsn=0 fib=1 payload=$first
      - {expect: MSU fsn=1 fib=1 payload=$second, skip: FISU fsn=0 fib=1}
      - expect: FISU fsn=1 fib=1
      - fill: FISU bsn=$top bib=0
      - expect: MSU fsn=0 fib=0 payload=$first
      - expect: MSU fsn=1 fib=0 payload=$second
      - expect: FISU fsn=1 fib=0
      - fill: FISU bsn=1
      - silence: T7.max + lag

  - id: 8.3
    title: A full retransmission buffer holds back new MSUs, and is sent again whole
    departs: The MSUs are offered at once. At the sheet's 100 a second, a T7 within its range may expire first.
    steps:
      - FitsT7 "(2 * top + 12) * shortOctets * when(config.extended, 100, 106) / 100"
      - OfferMany $(top+1)
      - repeat: top
        as: i
        steps: [{expect: MSU fsn=$i fib=1, skip: FISU fib=1}]
      - expect: FISU fsn=$(top-1) fib=1
      - silence: lag / 2
      - fill: FISU bsn=$top bib=0
      - repeat: top
        as: i
        steps: [{expect: 'MSU fsn=$i fib=0 payload=$(join(lead, join(octets(1, i / 256), octets(1, i % 256))))'}]
      - expect: FISU fsn=$(top-1) fib=0
      - fill: FISU bsn=$(top-1)
      - expect: MSU fsn=$top fib=0
      - fill: FISU bsn=$top
      - expect: FISU fsn=$top fib=0
      - silence: T7.max + lag

  - id: 8.4
    title: An MSU with a wrong FIB is dropped and asked for again
    ref: Q.703, 5.2
    from: [InService, Inverted]
    steps:
      - send: MSU fsn=0 fib=1 payload=$first
      - Recovers was=0 then=1

  - id: 8.5
    title: An MSU with a repeated FSN is dropped
    ref: Q.703, 5.2
    departs: The sheet ties the negative acknowledgement to the duplicate. Its own sequence, and Q.703, tie it to the FISU that follows.
    steps:
      - send: MSU fsn=0 payload=$first
      - expect: FISU bsn=0 bib=1
      - send: MSU fsn=0 payload=$second
      - silence: lag
      - fill: FISU fsn=1
      - expect: FISU bsn=0 bib=0
      - send: MSU fsn=1 fib=0 payload=$second
      - expect: FISU bsn=1 bib=0
      - indication: Received $first
      - indication: Received $second
      - no-indication: Received

  - id: 8.6
    title: A retransmission that nobody asked for is dropped
    standing: reconstructed
    steps:
      - send: MSU fsn=0 fib=0 payload=$first
      - Recovers

  - id: 8.7
    title: A wrong FIB in two of three FISUs fails the link
    steps:
      - send: FISU fib=1
      - send: FISU fib=0
      - send: FISU fib=1
      - {send: FISU fib=0, keep: false}
      - Fails AbnormalFIB

  - id: 8.8
    title: A wrong FIB in one FISU does no harm
    steps:
      - {send: FISU fib=0, keep: false}
      - silence: hold
      - {send: FISU fib=0, keep: false, note: the first has been forgotten}
      - silence: hold
      - Accepts

  - id: 8.9
    title: A wrong FIB is remembered through a remote processor outage
    ref: Q.703, 5.2 and 8
    steps:
      - {send: FISU fib=0, keep: false}
      - RemoteOutage
      - send: MSU fsn=0 fib=1 payload=$first
      - {send: FISU, count: 2}
      - fill: flags
      - Retransmits 0
      - indication: RemoteProcessorOutage
      - indication: RemoteProcessorRecovered

  - id: 8.10
    title: An MSU with an abnormal BSN is dropped and asked for again
    steps:
      - {send: MSU fsn=0 fib=1 bsn=63 bib=1 payload=$first, keep: false}
      - Recovers

  - id: 8.11
    title: An abnormal BSN in two FISUs in a row fails the link
    steps:
      - {send: FISU bsn=63 bib=1, count: 2, keep: false}
      - Fails AbnormalBSN

  - id: 8.12
    title: T7 fails a link on which an MSU stays unacknowledged
    steps:
      - Offer $first
      - expect: MSU fsn=0 fib=1 payload=$first
      - {expect: LSSU status=SIOS, time: T7, skip: FISU fsn=0 fib=1}
      - indication: OutOfService reason=T7Expired

  - id: 8.13
    title: Level 3 stops the link
    ref: Q.703, 7
    steps: [Stops]
