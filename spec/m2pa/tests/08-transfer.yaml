defaults: {group: Transmission and reception control, ref: "RFC 4165, 4.2.1", from: InService}

macros:
  NoRetransmission: [{not-applicable: "SCTP retransmits, so M2PA does not"}]

tests:
  - id: 3.8.1
    title: Transmission and reception of User Data
    steps:
      - Data 0 $first
      - expect: UserData stream=1 bsn=0 fsn=$top msu=false
      - indication: Received $first
      - Offer $second
      - expect: UserData stream=1 bsn=0 fsn=0 msu=true payload=$second
      - Ack 0
      - silence: T7.max + hold
      - no-indication: OutOfService

  - {id: 3.8.2, title: Negative acknowledgement of an MSU, from: [], steps: NoRetransmission}

  - id: 3.8.3
    title: A full retransmission buffer
    config: {window: 127}
    steps:
      - {repeat: 254, steps: [Offer $first]}
      - {repeat: 127, as: i, steps: [Sent $i $first]}
      - silence: lag
      - Ack 126
      - {repeat: 127, as: i, steps: [Sent $(127+i) $first]}
      - Ack 253
      - silence: T7.max + hold
      - no-indication: OutOfService

  - id: 3.8.4
    title: A single invalid acknowledgement
    steps: [Ack $top, Sends 0, Accepts 0]

  - id: 3.8.5
    title: A duplicated FSN
    steps: [Accepts 0, Data 0 $first, Stays 1]

  - {id: 3.8.6, title: Erroneous retransmission of a single MSU, from: [], steps: NoRetransmission}
  - {id: 3.8.7, title: Erroneous retransmission of several FISUs, from: [], steps: NoRetransmission}

  - id: 3.8.8
    title: A single acknowledgement with a corrupt forward number
    standing: reconstructed
    departs: >-
      The draft lists this test for validation, but gives it no steps and marks it not applicable. It is written as the
      draft's section 3.3 suggests, with an invalid acknowledgement in place of the FISU with a corrupt FIB.
    steps: [{send: UserData stream=1 fsn=8388607, keep: false}, Stays]

  - id: 3.8.9
    title: In service before a remote processor outage
    ref: RFC 4165, 4.1.4
    departs: >-
      In the reverse direction B's Ready has the BSN 0, as RFC 4165, 4.1.4 says, and A must answer it. The draft's
      figure has the BSN 1, of an MSU that A has yet to send.
    variants:
      forward:
        steps:
          - RemoteOutage
          - Accepts 0
          - Say ProcessorRecovered 1
          - expect: LinkStatus status=Ready stream=1 bsn=0 fsn=$top
          - indication: RemoteProcessorRecovered
          - Resume
          - Stays 1
      reverse:
        steps:
          - Offer $first
          - Sent 0 $first
          - LocalOutage
          - Ack 0
          - order: LocalProcessorRecovered
          - Resume
          - expect: LinkStatus status=ProcessorRecovered stream=1 bsn=$top fsn=0
          - Say Ready 1
          - Hear Ready 1
          - Sends 1
          - Stays

  - id: 3.8.10
    title: An abnormal BSN in one message
    steps:
      - {send: UserData stream=1 fsn=0 bsn=8388607 msu=true payload=$first, keep: false}
      - Acked 0
      - indication: Received $first
      - Accepts 1
      - Stays 2

  - id: 3.8.11
    title: An abnormal BSN in two consecutive messages
    steps: [Ack 8388607, Ack 8388607, Ack $top, Fails AbnormalBSN]

  - id: 3.8.12
    title: Excessive delay of an acknowledgement
    variants:
      single: {steps: [Offer $first, Sent 0 $first, {mark: timed}, FailsAfter T7 T7Expired]}
      # MSUs follow until T7 is surely over, so that any restart of it shows.
      multiple:
        steps:
          - Offer $first
          - Sent 0 $first
          - mark: timed
          - ignore: UserData msu=true payload=$second
          - repeat: 8
            steps: [{wait: T7.min / 2}, {order: Transmit $second, optional: true}]
          - FailsAfter T7 T7Expired

  - id: 3.8.13
    title: Stop in service
    ref: RFC 4165, 4.1.6
    steps: [Stops, Say OutOfService, Say OutOfService, {silence: hold}]
