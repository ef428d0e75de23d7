# The peer may have accepted MSUs that A gives up unacknowledged. Their numbers must not be used again.
defaults: {group: Sequence numbers after a flush or a retrieval, ref: "Q.703, 8", standing: derived, from: InService}

macros:
  # B accepts A's MSU 0, but its outage begins before a FISU can say so. The BSN rides on the SIPOs.
  AckedOnlyInSIPO:
    - Offer $first
    - expect: MSU fsn=0
    - fill: LSSU status=SIPO bsn=0
    - {silence: 2s, skip: FISU|MSU}
  # A gives up two MSUs in an outage so brief that they may still be on their way, and is offered a third.
  FlushesAtOnce:
    - TwoOutstanding
    - LocalOutage
    - mark: outage
    - disable: Cycle
    - order: FlushBuffers
    - order: LocalProcessorRecovered
    - Offer $third
    - expect: FISU fsn=1
  SendsThird(n, fib=1):
    - {expect: MSU fsn=$n fib=$fib payload=$third, within: T7.min / 3, skip: FISU}
    - Acknowledges $n

tests:
  - id: F.1
    title: A flush keeps the link when the peer had accepted an MSU
    when: not blueBook
    variants:
      before the recovery:
        steps: [AckedOnlyInSIPO, {order: FlushBuffers}, {silence: lag, skip: FISU}, {fill: FISU bsn=0}]
      after it:
        steps: [AckedOnlyInSIPO, {fill: FISU bsn=0}, {silence: lag, skip: FISU}, {order: FlushBuffers}]
    finally: [{silence: hold, skip: FISU}, Sends 1]

  - id: F.2
    title: RetrieveUnsent in an outage keeps the link when the peer had accepted an MSU
    ref: Q.704, 5.6.2
    steps:
      - AckedOnlyInSIPO
      - order: RetrieveUnsent
      - {silence: lag, skip: FISU}
      - fill: FISU bsn=0
      - {silence: hold, skip: FISU}
      - Continues
      - Sends 1

  - id: F.3
    title: A new MSU waits until the peer has said how many of those flushed it accepted
    when: not blueBook
    from: [InService, FlushesAtOnce, {silence: T7.min / 4}]
    variants:
      both:
        steps: [{fill: FISU bsn=0}, {silence: T7.min / 4}, {fill: FISU bsn=1}, SendsThird 2]
      one, and it asks for the other:
        when: not pcr
        steps: [{fill: FISU bsn=0 bib=0}, SendsThird 1 0]
      one, and it says no more:
        steps:
          - fill: FISU bsn=0
          - {expect: MSU fsn=1 payload=$third, time: T7, since: outage, skip: FISU fsn=0}
          - Acknowledges 1

  - id: F.4
    title: The BSN of a congested peer is not taken for final
    ref: Q.703, 8 and 9
    when: not blueBook
    config: {timers: {T6: 6s}}
    variants:
      after the outage:
        steps: [FlushesAtOnce, PeerBusy, {silence: T7.max + hold}, {fill: FISU bsn=1}, SendsThird 2]
      during it:
        steps:
          - TwoOutstanding
          - LocalOutage
          - PeerBusy
          - order: FlushBuffers
          - Offer $third
          - silence: T7.max + hold
          - order: LocalProcessorRecovered
          - expect: FISU fsn=1
          - silence: hold
          - fill: FISU bsn=1
          - SendsThird 2
      until T6 expires:
        steps: [FlushesAtOnce, PeerBusy, FailsAfter T6 T6Expired]

  - id: F.5
    title: An outage acknowledges what congestion had left unacknowledged
    ref: Q.703, 8 and 9
    steps:
      - Congested false
      - send: MSU fsn=0 payload=$first
      - silence: lag
      - order: LocalProcessorOutage
      - {expect: LSSU status=SIPO bsn=0}

  - id: F.6
    title: A BSN that lags behind the FSNC of a retrieval is not abnormal
    ref: Q.704, 5.4
    from: [InService, TwoOutstandingOneWaiting]
    steps:
      - order: Retrieve 1
      - Continues
      - fill: FISU
      - silence: T7.min / 4
      - fill: FISU bsn=1
      - silence: lag
      - Sends 2

  - id: F.7
    title: A new alignment does not wait for the numbers of the last
    ref: Q.703, 5.2.1
    from: [InService, TwoOutstanding, BothStop, {disable: Cycle}]
    steps: [{order: RetrieveUnsent}, {order: Start}, {expect: LSSU status=SIO fsn=$top}]
