# What ANSI T1.111.3 does otherwise than Q.703, as OpenSS7 and vendors' manuals have it.
defaults: {group: The ANSI variant, ref: "T1.111.3, 8", standing: derived, when: ansi, from: InService}

macros:
  # A has sent two MSUs that B never accepted, and holds a third, in a long outage of its own.
  LongLocalOutage: [TwoOutstanding, LocalOutage, Offer $third, {silence: T7.max + lag}]
  Status(level, discard):
    - indication: CongestionStatus level=?level discard=?discard
    - check: level == $level and discard == $discard
  NoMoreSIBs: [{heed: LSSU status=SIB}, {silence: hold}]
  OffersSome(n): [{repeat: $n, steps: [Offer $first]}]

tests:
  - id: N.1
    title: Resume alone ends a local outage, with the buffers kept
    steps:
      - LongLocalOutage
      - order: Resume
      - {expect: MSU fsn=2 payload=$third, skip: FISU}
      - Acknowledges 2
      - Accepts
      - no-indication: Discarded|RBCleared|RTBCleared

  - id: N.2
    title: After a remote outage traffic waits for a Resume that follows the recovery
    variants:
      remote: {steps: [RemoteOutage, {order: Resume}]}
      both: {steps: [RemoteOutage, LocalOutage, {order: Resume}, {expect: FISU}]}
    finally:
      - Offer $first
      - Accepts
      - fill: FISU
      - indication: RemoteProcessorRecovered
      - silence: hold
      - order: Resume
      - expect: MSU fsn=0 payload=$first
      - Acknowledges 0

  - id: N.3
    title: ClearBuffers ends a local outage, empties both buffers, and numbers on from the next BSN
    steps:
      - LongLocalOutage
      - order: ClearBuffers
      - indication: RBCleared
      - indication: RTBCleared
      - indication: Discarded $first
      - indication: Discarded $second
      - indication: Discarded $third
      - {expect: FISU fsn=$top, skip: FISU}
      - Sends
      - Accepts

  - id: N.4
    title: ClearRTB keeps the MSUs that were never sent
    steps:
      - LongLocalOutage
      - order: ClearRTB
      - {expect: MSU fsn=0 payload=$third, skip: FISU}
      - Acknowledges 0
      - indication: RTBCleared
      - indication: Discarded $first
      - indication: Discarded $second
      - no-indication: Discarded|RBCleared

  - id: N.5
    title: After a clear in a remote outage, the next unit gives the FSN and the FIB
    steps:
      - LongLocalOutage
      - RemoteOutage
      - order: ClearBuffers
      - Offer $probe
      - {silence: hold, skip: FISU}
      - send: MSU fsn=0 bsn=0 bib=0 payload=$first
      - fill: FISU
      - {expect: MSU fsn=1 fib=0 bsn=0 payload=$probe, skip: FISU}
      - Acknowledges 1

  - id: N.6
    title: Resume and ClearBuffers cancel a local outage before the link is in service
    from: OutOfService
    variants:
      Resume, out of service: {steps: [{order: LocalProcessorOutage}, {order: Resume}, AlignedReady]}
      ClearBuffers, out of service:
        steps: [{order: LocalProcessorOutage}, {order: ClearBuffers}, {indication: RTBCleared}, AlignedReady]
      ClearBuffers, in alignment:
        steps: [{order: LocalProcessorOutage}, Prove, Offer $first, {order: ClearBuffers}, {indication: Discarded $first}, Proved]
      ClearBuffers, not ready: {steps: [AlignedNotReady, {order: ClearBuffers}, {indication: RTBCleared}, {expect: FISU}]}
    finally: [Up, Sends]

  - id: N.7
    title: Nothing is cleared on a link in service
    steps: [{order: ClearBuffers, refused: no processor outage}, {order: ClearRTB, refused: no processor outage}, Sends]

  - id: N.8
    title: An outage acknowledges all that was accepted, and stops the SIBs while it lasts
    ref: T1.111.3, 8 and 9
    from: [InService, Congested false, {send: MSU fsn=0 payload=$first}, {silence: lag}]
    variants:
      remote:
        steps: [Peer SIPO, {expect: FISU bsn=0}, NoMoreSIBs, {fill: FISU}, {expect: LSSU status=SIB, note: level 3 is still congested}]
      local:
        steps: [{order: LocalProcessorOutage}, {expect: LSSU status=SIPO bsn=0}, NoMoreSIBs]
    finally: [{order: ReceiveCongestionCeases}, {silence: lag, skip: FISU}]

  - id: N.9
    title: Each level of transmit congestion has its own onset, discard and abatement
    ref: T1.111.4, 3.8
    config: {buffer: 20}
    steps:
      - RemoteOutage
      - OffersSome 7
      - no-indication: TransmitCongestion|CongestionStatus
      - OffersSome 1
      - indication: TransmitCongestion
      - Status 1 0
      - repeat: 5
        as: i
        steps: [OffersSome 1, {no-indication: CongestionStatus}, OffersSome 1, Status (i+3)/2 (i+2)/2]
      - fill: FISU
      - silence: lag
      - order: Resume
      - {expect: MSU fsn=17, skip: MSU}
      - Acknowledges 17
      - [Status 3 2, Status 2 1, Status 1 0, Status 0 0]
      - indication: TransmitCongestionCeases
      - no-indication: TransmitCongestion|CongestionStatus

  - id: N.10
    title: An ITU link refuses ANSI's orders, and reports no levels
    when: not ansi
    config: {buffer: 1}
    steps:
      - RemoteOutage
      - {order: Resume, refused: ANSI}
      - {order: ClearBuffers, refused: ANSI}
      - {order: ClearRTB, refused: ANSI}
      - Offer $first
      - order: RetrieveUnsent
      - no-indication: CongestionStatus
