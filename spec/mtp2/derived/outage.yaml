defaults: {group: Processor outage, ref: "Q.703, 8", standing: derived, from: InService}

macros:
  BriefRemoteOutage: [RemoteOutage, {fill: FISU}, {silence: lag}]
  # A holds an MSU back until level 3 says how to go on.
  WaitsToContinue(n):
    - Offer $first
    - silence: hold
    - order: Continue
    - expect: MSU fsn=$n payload=$first
    - Acknowledges $n

tests:
  - id: O.1
    title: After each outage, traffic waits for level 3
    when: not blueBook
    steps:
      - RemoteOutage
      - order: Continue
      - fill: FISU
      - silence: lag
      - Sends 0
      - BriefRemoteOutage
      - WaitsToContinue 1
      - no-indication: InService

  - id: O.2
    title: A flush after a long outage names every MSU held, and numbers on from the last acknowledged
    when: not blueBook
    from: [InService, TwoOutstandingOneWaiting, {silence: T7.max}]
    variants:
      after the recovery:
        steps: [{fill: FISU}, {silence: lag}, {order: FlushBuffers}, {expect: FISU fsn=$top}]
      before it:
        steps: [{order: FlushBuffers}, {silence: lag, skip: FISU}, {fill: FISU}, {silence: lag, skip: FISU}, {current: FISU fsn=$top}]
    finally:
      - indication: Discarded $first
      - indication: Discarded $second
      - indication: Discarded $third
      - Sends
      - Accepts

  - id: O.3
    title: The 1988 edition has neither flush nor continue
    when: blueBook
    steps:
      - RemoteOutage
      - {order: FlushBuffers, refused: '1988'}
      - {order: Continue, refused: '1988'}

  - id: O.4
    title: T7 guards an outstanding MSU again once the outage is over
    from: [InService, TwoOutstandingOneWaiting]
    steps:
      - Continues
      - fill: FISU
      - {expect: MSU fsn=2 payload=$third, skip: MSU}
      - {expect: LSSU status=SIOS, time: T7, skip: MSU|FISU}
      - indication: OutOfService reason=T7Expired

  - id: O.5
    title: A negative acknowledgement during an outage is served after it
    ref: Q.703, 5.3 and 8
    when: not pcr
    from: [InService, TwoOutstanding, LocalOutage]
    steps:
      - fill: FISU bsn=0 bib=0
      - expect: LSSU status=SIPO fib=0
      - silence: hold
      - order: LocalProcessorRecovered
      - Continues
      - {expect: MSU fsn=1 fib=0 payload=$second, skip: FISU}
      - Acknowledges 1

  - id: O.6
    title: A link that aligns into an outage is reported in service once
    from: OutOfService
    variants:
      remote:
        steps: [AlignedReady, RemoteOutage, {no-indication: InService}, {fill: FISU}, {silence: lag}]
      local:
        steps: [AlignedNotReady, {fill: FISU}, {silence: lag}, {order: LocalProcessorRecovered}, {expect: FISU}]
    finally:
      - Continues
      - Accepts
      - indication: InService
      - no-indication: InService

  - id: O.7
    title: A failure ends the outage, and level 3's answer to it
    when: not blueBook
    from: OutOfService
    steps:
      - AlignedNotReady
      - fill: FISU
      - silence: lag
      - order: Continue
      - BothStop
      - AlignedReady
      - BriefRemoteOutage
      - WaitsToContinue 0
      - indication: InService

  - id: O.8
    title: An outage that begins in mid-proving is signalled when the proving ends
    ref: Q.703, 7 and 8
    from: OutOfService
    steps:
      - Prove
      - silence: midway
      - order: LocalProcessorOutage
      - {expect: LSSU status=SIPO, time: T4n, since: proving}

  - id: O.9
    title: No MSU is taken between a local recovery and level 3's answer
    when: not blueBook
    steps:
      - LocalOutage
      - order: LocalProcessorRecovered
      - expect: FISU
      - {send: MSU fsn=0 payload=$first, keep: false}
      - silence: lag
      - no-indication: Received
      - order: Continue
      - Accepts

  - id: O.10
    title: A local recovery does not end a remote outage
    steps:
      - RemoteOutage
      - order: LocalProcessorRecovered
      - Continues
      - Offer $first
      - silence: hold
      - fill: FISU
      - expect: MSU fsn=0 payload=$first
      - Acknowledges 0
      - indication: RemoteProcessorOutage
      - no-indication: RemoteProcessorOutage

  - id: O.11
    title: One SIPO is an outage
    from: OutOfService
    variants:
      in service: {steps: [InService]}
      aligned and ready: {steps: [AlignedReady]}
    finally:
      - send: LSSU status=SIPO
      - fill: FISU
      - silence: lag
      - indication: RemoteProcessorOutage
      - indication: RemoteProcessorRecovered

  - id: O.12
    title: The peer's recovery during a local outage is reported once
    steps:
      - LocalOutage
      - BriefRemoteOutage
      - indication: RemoteProcessorRecovered
      - no-indication: RemoteProcessorRecovered

  - id: O.13
    title: An outage that ends before the peer is ready needs no answer from level 3
    ref: Q.703, 7 and 8
    from: OutOfService
    steps: [AlignedNotReady, {order: LocalProcessorRecovered}, {expect: FISU}, Up, Sends]

  - id: O.14
    title: An outage that begins in a second alignment keeps MSUs out
    ref: Q.703, 7 and 8
    steps:
      - BothStop
      - AlignedNotReady
      - send: MSU fsn=0 payload=$first
      - fill: FISU
      - silence: hold
      - indication: InService
      - no-indication: Received
