defaults: {group: "Link state control: unexpected messages and orders", ref: "RFC 4165, 4.1.3 and 4.2.1", when: proving, from: OutOfService}

macros:
  InvalidStatus: [{send: LinkStatus status=99}]
  InvalidHeaders:
    - {send: Raw data=01000a020000001400ffffff00ffffff00000009, note: "Out of Service, but of the message class 10"}
    - {send: Raw data=01000b030000001400ffffff00ffffff00000009, note: "and of the message type 3"}
  # All that only an aligned link takes.
  TooEarly:
    - Say ProcessorRecovered 1
    - Say ProcessorOutage 1
    - Say BusyEnded
    - Say Busy
    - InvalidStatus
    # B's Ready must not overtake what it has sent on the other stream.
    - silence: lag
    - Say Ready
    - send: UserData stream=1
    - {send: UserData stream=1 fsn=0 msu=true payload=$first, keep: false}
    - InvalidHeaders
    - silence: lag
  OutOfPlace:
    - Say ProcessorRecovered 1
    - Say BusyEnded
    - Say Busy
    - InvalidStatus
    - InvalidHeaders
    - silence: lag
    - order: Emergency
    - order: EmergencyCeases

tests:
  - id: 3.2.1
    title: Unexpected messages and orders when out of service
    steps:
      - Say Alignment
      - Say ProvingNormal
      - Say ProvingEmergency
      - TooEarly
      - order: Stop
      - Align
      - Up
      - Sends

  - id: 3.2.2
    title: Unexpected messages and orders when not aligned
    steps:
      - Start
      - Say OutOfService
      - TooEarly
      - order: EmergencyCeases
      - order: Start
      - Say Alignment
      - Hear ProvingNormal
      - Proving
      - Proved
      - Up
      - Sends

  - id: 3.2.3
    title: Unexpected messages and orders when aligned
    steps: [Open, Say Alignment, TooEarly, {order: EmergencyCeases}, {order: Start}, Proving, Proved, Up, Sends]

  - id: 3.2.4
    title: Unexpected messages and orders when proving
    steps: [Prove, TooEarly, {order: EmergencyCeases}, {order: Start}, Proved, Up, Sends]

  - id: 3.2.5
    title: Unexpected messages and orders when aligned and ready
    steps: [Align, OutOfPlace, {order: LocalProcessorRecovered}, {order: Start}, Up, Sends]

  - id: 3.2.6
    title: Unexpected messages and orders when aligned and not ready
    steps:
      - AlignedNotReady
      - OutOfPlace
      - order: LocalProcessorOutage
      - order: Start
      - Say Ready
      - indication: InService
      - silence: hold
      - no-indication: OutOfService

  - id: 3.2.7
    title: Unexpected messages and orders in service
    when: true
    from: InService
    steps:
      - Say ProcessorRecovered 1
      - Say BusyEnded
      - InvalidStatus
      - InvalidHeaders
      - order: Emergency
      - order: EmergencyCeases
      - order: LocalProcessorRecovered
      - order: Start
      - Stays
      - Sends

  - id: 3.2.8
    title: Unexpected messages and orders in a processor outage
    when: true
    from: InService
    steps:
      - LocalOutage
      - OutOfPlace
      - order: Start
      - Say Ready
      - Say ProcessorRecovered 1
      - Say BusyEnded
      - silence: hold
      - no-indication: OutOfService|RemoteProcessorOutage|RemoteProcessorRecovered
