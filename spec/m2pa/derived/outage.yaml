defaults: {group: Processor outage, ref: "RFC 4165, 4.1.4", standing: derived, from: InService}

macros:
  # B's MSUs 0 and 1 cross A's Processor Outage.
  Crossed: [LocalOutage, Data 0 $first, Data 1 $second, NothingMore]
  Recovers(bsn):
    - expect: LinkStatus status=ProcessorRecovered stream=1 bsn=$bsn
    - send: LinkStatus status=Ready stream=1 fsn=$bsn
    - expect: LinkStatus status=Ready stream=1 bsn=$bsn
  Delivered: [Recovers 1, Gives Received $first, Gives Received $second, Stays 2]
  Dropped: [Recovers $top, Stays 0]

tests:
  - id: kept
    title: What becomes of the MSUs kept in a local outage is for level 3 to say
    when: not resumesAlone
    from: [InService, Crossed]
    variants:
      continue-first: {steps: [{order: Continue}, NothingMore, {order: LocalProcessorRecovered}, Delivered]}
      continue-last: {steps: [{order: LocalProcessorRecovered}, NothingMore, {order: Continue}, Delivered]}
      flush-last: {steps: [{order: LocalProcessorRecovered}, NothingMore, {order: FlushBuffers}, Dropped]}
      flush-then-more:
        steps: [{order: FlushBuffers}, Data 0 $third, {silence: lag}, {order: LocalProcessorRecovered}, Recovers 0, Gives Received $third]
      out-again:
        steps: [{order: LocalProcessorRecovered}, {order: LocalProcessorOutage}, {order: Continue}, NothingMore, {order: LocalProcessorRecovered}, Delivered]
      remote-outage:
        steps: [{order: LocalProcessorRecovered}, NothingMore, RemoteOutage, Recovers $top, RemoteRecovery, Stays 0]
      remote-recovery:
        steps:
          - RemoteOutage
          - Say ProcessorRecovered 1
          - expect: LinkStatus status=Ready stream=1 bsn=$top
          - indication: RemoteProcessorRecovered
          - Say Ready 1
          - order: Continue
          - order: LocalProcessorRecovered
          - Dropped

  - id: kept-alone
    title: With resumeAlone the MSUs kept are delivered when the outage ends
    when: resumesAlone
    steps: [Crossed, {order: LocalProcessorRecovered}, Delivered]

  - id: each-outage-decided
    title: Continue counts for one outage only
    when: not resumesAlone
    variants:
      local: {steps: [LocalOutage, LocalRecovery, LocalOutage, {order: Continue}, LocalRecovery, Crossed, {order: LocalProcessorRecovered}, NothingMore]}
      remote:
        steps:
          - RemoteOutage
          - order: Continue
          - Offer $first
          - Say ProcessorRecovered 1
          - Hear Ready 1
          - Sent 0 $first
          - Ack 0
          - RemoteOutage
          - Offer $second
          - Say ProcessorRecovered 1
          - Hear Ready 1
          - silence: hold
          - order: Continue
          - Sent 1 $second
          - Ack 1

  - id: receive-buffer
    title: The receive buffer keeps to its size
    config: {receiveBuffer: 2}
    steps: [Crossed, Data 2 $third, {silence: lag}, Resume, {order: LocalProcessorRecovered}, Delivered]

  - id: old-numbers
    title: An MSU that comes between Processor Recovered and its answer is not taken
    steps: [LocalOutage, {order: LocalProcessorRecovered}, {expect: LinkStatus status=ProcessorRecovered}, Data 0 $first, Say Ready 1, Hear Ready 1, Stays 0]

  - id: sends-on
    title: MSUs are still sent and supervised in a local outage
    steps: [LocalOutage, Sends 0, Unanswered 1 $first, {mark: timed}, FailsAfter T7 T7Expired]

  - id: no-answer
    title: The link fails if Processor Recovered is not answered
    steps: [LocalOutage, {order: LocalProcessorRecovered}, Hear ProcessorRecovered 1, {mark: timed}, FailsAfter T7 T7Expired]

  - id: one-exchange-at-a-time
    title: Processor Recovered waits until an earlier exchange is over
    variants:
      own:
        steps:
          - LocalOutage
          - order: LocalProcessorRecovered
          - Hear ProcessorRecovered 1
          - LocalOutage
          - order: LocalProcessorRecovered
          - silence: lag
          - Say Ready 1
          - Hear Ready 1
          - Dropped
      closed: {steps: [RemoteOutage, RemoteRecovery, LocalOutage, {order: LocalProcessorRecovered}, {silence: lag}, Say Ready 1, Dropped]}
      never-closed:
        steps:
          - RemoteOutage
          - RemoteRecovery
          - mark: timed
          - LocalOutage
          - order: LocalProcessorRecovered
          - HearAfter ProcessorRecovered T7 1

  - id: recovered-before-aligned
    title: An outage that ends before the remote end's proving is lifted once the link is aligned
    from: [OutOfService, AlignedNotReady]
    steps: [{order: LocalProcessorRecovered}, {silence: hold}, Say Ready, Dropped]

  - id: first-in-service
    title: A link that aligned into a remote outage is reported in service once, when that ends
    from: OutOfService
    steps:
      - Align
      - RemoteOutage
      - no-indication: InService
      - RemoteRecovery
      - indication: InService
      - RemoteOutage
      - RemoteRecovery
      - no-indication: InService
      - Sends

  - id: given-up
    title: MSUs that the remote end has dropped in its outage are named
    from: [InService, Unanswered 0 $first, Unanswered 1 $second, RemoteOutage]
    variants:
      some: {steps: [{send: LinkStatus status=ProcessorRecovered stream=1 bsn=0}, Hear Ready 1, Gives Discarded $second, Resume, Sends 1, NothingMore]}
      abnormal-bsn:
        steps:
          - {send: LinkStatus status=ProcessorRecovered stream=1 bsn=77, keep: false}
          - Hear Ready 1
          - Gives Discarded $first
          - Gives Discarded $second
          - indication: RemoteProcessorRecovered
          - Resume
          - Sends 2
          - Stays
      flushed:
        steps:
          - Offer $third
          - order: FlushBuffers
          - Gives Discarded $first
          - Gives Discarded $second
          - Gives Discarded $third
          - Ack 0
          - Ack 0
          - send: LinkStatus status=ProcessorRecovered stream=1 bsn=1
          - expect: LinkStatus status=Ready fsn=1
          - Sends 2
          - NothingMore

  - id: flush-local
    title: Numbers go on after MSUs are flushed in a local outage
    steps:
      - Unanswered 0 $first
      - LocalOutage
      - order: FlushBuffers
      - Gives Discarded $first
      - silence: T7.max + lag
      - Unanswered 1 $second
      - Unanswered 2 $third
      - Ack 1
      - silence: lag
      - order: RetrieveUnsent
      - Gives Discarded $third
      - NothingMore

  - id: flush-in-service
    title: FlushBuffers does nothing without an outage
    steps: [Unanswered 0 $first, {order: FlushBuffers}, NothingMore, Ack 0, Stays]

  - id: stopped-in-outage
    title: A link that was stopped in a local outage can be stopped and started
    steps:
      - LocalOutage
      - Say OutOfService
      - Hear OutOfService
      - order: ReceiveCongestion true
      - order: RetrieveBSNT
      - indication: BSNT $top
      - order: Stop
      - order: LocalProcessorRecovered
      - no-indication: OutOfService
      - Realign
      - Stays
