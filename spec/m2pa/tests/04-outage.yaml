defaults: {group: Processor outage control, ref: "RFC 4165, 4.1.4", from: InService}
tests:
  - id: 3.4.1
    title: A processor outage set and cleared in service
    departs: >-
      A must answer B's Ready with a Ready of its own, as RFC 4165, 4.1.4 says. Messages that cross in the draft's figures
      are sent in turn, so that each acknowledgement comes alone.
    variants:
      forward:
        steps:
          - Accepts 0
          - Offer $first
          - Sent 0 $first
          - Offer $second
          - Sent 1 $second
          - order: LocalProcessorOutage
          - Data 1 $first
          - Ack 0
          - expect: LinkStatus status=ProcessorOutage stream=1 bsn=0 fsn=1
          - set: {last: ProcessorOutage}
          - Data 2 $second
          - silence: lag
          - order: FlushBuffers
          - order: LocalProcessorRecovered
          - Offer $third
          - expect: LinkStatus status=ProcessorRecovered stream=1 bsn=0 fsn=1
          - Data 3 $third
          - send: LinkStatus status=Ready stream=1 fsn=0 bsn=0
          - expect: LinkStatus status=Ready stream=1 bsn=0 fsn=0
          - Sent 1 $third
          - Ack 1
          - Stays 1
      reverse:
        steps:
          - Accepts 0
          - Offer $first
          - Sent 0 $first
          - Offer $second
          - Sent 1 $second
          - Ack 0
          - RemoteOutage
          - Offer $third
          - Accepts 1
          - silence: T7.max + lag
          - send: LinkStatus status=ProcessorRecovered stream=1 fsn=1 bsn=0
          - expect: LinkStatus status=Ready stream=1 bsn=1 fsn=0
          - indication: RemoteProcessorRecovered
          - Resume
          - Sent 1 $third
          - Ack 1
          - Stays 2

  - id: 3.4.2
    title: A remote processor outage during a local one
    steps: [LocalOutage, RemoteOutage, RemoteRecovery, {silence: hold, skip: LinkStatus status=ProcessorOutage}]

  - id: 3.4.3
    title: The local processor outage is cleared when both ends have one
    departs: A must answer B's Ready with a Ready of its own, as RFC 4165, 4.1.4 says. The draft's figure leaves that out.
    steps: [LocalOutage, RemoteOutage, LocalRecovery, RemoteRecovery, Stays, Sends]
