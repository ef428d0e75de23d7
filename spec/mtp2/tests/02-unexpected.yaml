defaults: {group: "2 Link state control, unexpected input", ref: "Q.703, 7 and 11", standing: reconstructed, from: OutOfService}

macros:
  # Each of these must leave what A sends unchanged.
  Stray(status):
    - send: LSSU status=$status
    - send: LSSU status=$status extra=00
    - wait: sent
  StrayUndefined: [Stray 6, Stray 7]
  StrayTraffic:
    - send: FISU
    - {send: MSU fsn=0 payload=$first, keep: false}
    - wait: sent
  StrayEmergency: [{order: Emergency}, {order: EmergencyCeases}]

tests:
  - id: 2.1
    title: Unexpected units and orders while out of service
    steps:
      - Stray SIO
      - Stray SIN
      - Stray SIE
      - Stray SIPO
      - Stray SIB
      - StrayUndefined
      - StrayTraffic
      - order: Stop
      - silence: hold
      - AlignedReady
      - Up
      - no-indication: Received

  - id: 2.2
    title: Unexpected units and orders while not aligned
    steps:
      - Start
      - Stray SIOS
      - Stray SIPO
      - Stray SIB
      - StrayUndefined
      - StrayTraffic
      - order: EmergencyCeases
      - order: Start
      - silence: hold
      - Peer SIO
      - expect: LSSU status=SIN
      - Peer SIN
      - mark: proving
      - Proved
      - Up
      - no-indication: Received

  - id: 2.3
    title: Unexpected units and orders while aligned
    steps:
      - Open
      - Stray SIO
      - Stray SIPO
      - Stray SIB
      - StrayUndefined
      - StrayTraffic
      - order: EmergencyCeases
      - order: Start
      - silence: lag
      - Peer SIN
      - mark: proving
      - Proved
      - Up
      - no-indication: Received

  - id: 2.4
    title: Unexpected units and orders while proving
    steps:
      - Prove
      - silence: midway
      - Stray SIPO
      - Stray SIB
      - StrayUndefined
      - StrayTraffic
      - order: EmergencyCeases
      - order: Start
      - Proved
      - Up
      - no-indication: Received

  - id: 2.5
    title: Unexpected units and orders while aligned and ready
    steps:
      - AlignedReady
      - Stray SIB
      - StrayUndefined
      - StrayEmergency
      - LocalRecovery
      - order: Start
      - silence: T6.max
      - no-indication: InService
      - Up

  - id: 2.6
    title: Unexpected units and orders while aligned but not ready
    ref: Q.703, 7, 8 and 11
    departs: The sheet is said to clear the outage here, which is no unexpected order. The test sets it again instead.
    steps:
      - AlignedNotReady
      - Stray SIB
      - StrayUndefined
      - StrayEmergency
      - order: LocalProcessorOutage
      - order: Start
      - silence: T6.max
      - fill: FISU
      - silence: hold
      - no-indication: OutOfService

  - id: 2.7
    title: Unexpected units and orders in service
    from: InService
    steps:
      - StrayUndefined
      - StrayEmergency
      - LocalRecovery
      - order: Start
      - silence: hold
      - Accepts
      - Sends

  - id: 2.8
    title: Unexpected units and orders during a processor outage
    ref: Q.703, 7, 8 and 11
    from: InService
    steps:
      - LocalOutage
      - Stray SIB
      - StrayUndefined
      - send: FISU
      - StrayEmergency
      - order: Start
      - silence: T6.max
      - no-indication: OutOfService
