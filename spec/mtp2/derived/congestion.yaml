defaults: {group: Congestion and the transmission buffer, ref: "Q.703, 9", standing: derived, from: InService}

macros:
  PeerBusy:
    - fill:
        - send: LSSU status=SIB
        - {send: FISU, count: fisusPerSecond / 10}
  Congested(discard):
    - order: ReceiveCongestion discard=$discard
    - {expect: LSSU status=SIB, within: lag}
    - ignore: LSSU status=SIB
    - ignore: FISU bsn=$top bib=1

tests:
  - id: C.1
    title: A congested end delivers an MSU, and acknowledges it only afterwards
    steps:
      - Congested false
      - order: ReceiveCongestion discard=false
      - send: MSU fsn=0 payload=$first
      - silence: hold
      - indication: Received $first
      - order: ReceiveCongestionCeases
      - expect: FISU bsn=0 bib=1

  - id: C.2
    title: An MSU discarded in congestion is taken when it comes again
    steps:
      - Congested true
      - send: MSU fsn=0 payload=$first
      - silence: hold
      - no-indication: Received
      - order: ReceiveCongestionCeases
      - {expect: FISU bsn=$top bib=0, if: not pcr}
      - send: MSU fsn=0 fib=$(when(pcr,1,0)) payload=$first
      - expect: FISU bsn=0
      - indication: Received $first

  - id: C.3
    title: A congested end withholds a negative acknowledgement too
    when: not pcr
    steps:
      - Congested false
      - fill: FISU fsn=0
      - silence: hold
      - order: ReceiveCongestionCeases
      - expect: FISU bsn=$top bib=0

  - id: C.4
    title: SIB goes out whatever else A is sending, but not in place of SIPO
    variants:
      in a remote outage:
        when: not ansi
        steps: [RemoteOutage, {order: ReceiveCongestion}, {expect: LSSU status=SIB}, {expect: FISU}]
      in a forced retransmission:
        when: pcr
        config: {n1: 2}
        steps:
          - TwoOutstanding
          - order: ReceiveCongestion
          - expect: LSSU status=SIB
          - {expect: LSSU status=SIB, time: T5}
      in a local outage:
        steps:
          - LocalOutage
          - order: ReceiveCongestion
          - silence: hold
    finally: [{order: ReceiveCongestionCeases}]

  - id: C.5
    title: Going out of service ends the congestion
    steps:
      - order: ReceiveCongestion discard=true
      - expect: LSSU status=SIB
      - BothStop
      - InService
      - silence: hold
      - Accepts

  - id: C.6
    title: SIBs start no timer while nothing is outstanding
    when: not blueBook
    steps: [PeerBusy, {silence: T6.max + hold}, {fill: FISU}, Accepts]

  - id: C.7
    title: One SIB with nothing outstanding does not fail the link
    steps: [{send: LSSU status=SIB}, {silence: T6.max + hold}, Accepts]

  - id: C.8
    title: An acknowledgement of either kind stops T6
    from: [InService, TwoOutstanding, PeerBusy, {silence: T6.min - 200ms}]
    variants:
      positive: {with: {answer: FISU bsn=0}}
      negative: {when: not pcr, with: {answer: FISU bib=0}}
    steps:
      - send: $answer
      - PeerBusy
      - {silence: T6.min - 200ms, skip: MSU|FISU}
      - fill: FISU bsn=1
      - {silence: T6.max, skip: MSU|FISU}

  - id: C.9
    title: Level 3 hears when the transmission buffer fills and drains, and a full one refuses
    ref: Q.704, 3.8
    when: not ansi
    config: {buffer: 8, congestionOnset: 75, congestionAbatement: 25}
    steps:
      - repeat: 2
        as: round
        steps:
          - RemoteOutage
          - {repeat: 5, steps: [Offer $first]}
          - no-indication: TransmitCongestion
          - Offer $first
          - indication: TransmitCongestion
          - {repeat: 2, steps: [Offer $first]}
          - {order: Transmit $second, refused: full}
          - no-indication: TransmitCongestion|TransmitCongestionCeases
          - Continues
          - fill: FISU
          - {expect: MSU fsn=$(8*round+7) payload=$first, skip: MSU}
          - Acknowledges $(8*round+7)
          - indication: TransmitCongestionCeases
          - no-indication: TransmitCongestion|TransmitCongestionCeases

  - id: C.10
    title: Retrieval ends transmit congestion
    ref: Q.704, 3.8
    config: {buffer: 1}
    steps:
      - RemoteOutage
      - Offer $first
      - indication: TransmitCongestion
      - order: RetrieveUnsent
      - indication: TransmitCongestionCeases

  - id: C.11
    title: An MSU of the wrong length, or for a link out of service, is refused
    ref: Q.703, 2.3.8
    steps:
      - {order: Transmit 8801, refused: 3 to 273}
      - {order: 'Transmit $(octets(274, 1))', refused: 3 to 273}
      - Offer $(octets(273,1))
      - expect: MSU fsn=0 payload=$(octets(273,1))
      - Acknowledges 0
      - Stops
      - {order: Transmit $first, refused: out of service}

  - id: C.12
    title: An MSU offered during alignment goes out once the link is in service
    ref: Q.703, 7
    from: OutOfService
    steps:
      - Prove
      - Offer $first
      - Proved
      - silence: hold
      - fill: FISU
      - expect: MSU fsn=0 payload=$first
      - Acknowledges 0
