defaults: {group: Congestion, ref: "RFC 4165, 4.1.5", standing: derived, from: InService}

macros:
  Congested(discard): [{order: ReceiveCongestion $discard}, Hear Busy]
  Abates: [{order: ReceiveCongestionCeases}, Hear BusyEnded]

tests:
  - id: withheld
    title: A congested end withholds its acknowledgements, even from its own MSUs
    variants:
      delivering:
        steps:
          - Congested false
          - Data 0 $first
          - Gives Received $first
          - Offer $second
          - expect: UserData stream=1 bsn=$top fsn=0 msu=true
          - Ack 0
          - Abates
          - Acked 0
          - Stays 1
      keeping: {steps: [Congested true, Data 0 $first, NothingMore, Abates, Acked 0, Gives Received $first, Stays 1]}
      keeping-no-more:
        steps: [Congested true, Data 0 $first, NothingMore, {order: ReceiveCongestion false}, Gives Received $first, NothingMore, Abates, Acked 0]
      in-outage:
        steps: [LocalOutage, Data 0 $first, {silence: lag}, Congested false, NothingMore, Abates, NothingMore]
      recovery:
        steps: [Congested false, Data 0 $first, RemoteOutage, Say ProcessorRecovered 1, {expect: LinkStatus status=Ready bsn=0}, Abates]

  - id: not-congested
    title: Congestion counts only on a link that has been started
    from: OutOfService
    variants:
      out-of-service: {steps: [{order: ReceiveCongestion true}, Align, Up, {order: ReceiveCongestionCeases}, Stays 1]}
      aligning:
        steps: [Align, {order: ReceiveCongestion true}, {silence: lag}, Say Ready, Hear Busy, Data 0 $first, NothingMore, Abates, Acked 0]
      over-by-then: {steps: [Align, {order: ReceiveCongestion true}, {order: ReceiveCongestionCeases}, Up]}

  - id: remote-busy
    title: MSUs wait for Busy Ended, and T6 runs only if some are unacknowledged
    variants:
      idle: {steps: [Say Busy, {silence: lag}, Offer $first, {silence: T6.max + hold}, Accepts 0, Say BusyEnded, Sent 0 $first, Ack 0]}
      repeated: {steps: [Unanswered 0 $first, Say Busy, {mark: timed}, {silence: T6.min - lag}, Say Busy, FailsAfter T6 T6Expired]}
      acknowledged: {steps: [Unanswered 0 $first, Say Busy, {silence: lag}, Ack 0, {silence: lag}, Say BusyEnded, {silence: T6.max}, Stays]}
      outage: {steps: [Unanswered 0 $first, Say Busy, RemoteOutage, {silence: T6.max + hold}, Say BusyEnded, {silence: T7.max + hold}]}

  - id: transmit-congestion
    title: Level 3 is told of a buffer that fills and drains
    ref: RFC 4165, 4.2.2
    config: {buffer: 4, window: 1}
    from: [InService, Unanswered 0 $probe, Offer $probe, Offer $probe, {no-indication: TransmitCongestion}]
    variants:
      drained:
        steps:
          - Offer $probe
          - indication: TransmitCongestion
          - Offer $probe
          - {order: Transmit $probe, refused: buffer is full}
          - {repeat: 2, as: i, steps: [Ack $i, Sent $(i+1) $probe]}
          - no-indication: TransmitCongestion|TransmitCongestionCeases
          - Ack 2
          - Sent 3 $probe
          - indication: TransmitCongestionCeases
          - Ack 3
          - Sent 4 $probe
          - Ack 4
          - no-indication: TransmitCongestionCeases
      retrieved: {steps: [Offer $probe, Stops, {order: RetrieveUnsent}, {indication: TransmitCongestionCeases}]}
