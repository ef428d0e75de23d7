defaults: {group: "Link state control: expected messages and orders", ref: "RFC 4165, 4.1.3", from: OutOfService}
tests:
  - id: 3.1.1
    title: Initialisation
    from: [OutOfService, Abort]
    variants:
      forward: {steps: [Associate, Say OutOfService, Hear OutOfService, Say OutOfService, {silence: hold}]}
      reverse: {steps: [Associate, Hear OutOfService, Say OutOfService, Say OutOfService, {silence: hold}]}

  - id: 3.1.2
    title: Timer T2
    steps: [Start, {mark: timed}, Say OutOfService, FailsAfter T2 T2Expired]

  - id: 3.1.3
    title: Timer T3
    when: proving
    steps: [Open, {mark: timed}, FailsAfter T3 T3Expired]

  - id: 3.1.4
    title: Timers T1 and T4 (normal)
    when: proving
    steps: [Align, {mark: timed}, FailsAfter T1 T1Expired]

  - id: 3.1.5
    title: Normal alignment
    variants:
      forward: {steps: [Align, Up]}
      # As two octets of status do in Q.781, filler lengthens B's proving message.
      reverse:
        steps:
          - Start
          - Say Alignment
          - if: proving
            then: [Hear ProvingNormal, {send: LinkStatus status=ProvingNormal filler=00000000}, {mark: timed}, {enable: Proves}]
          - Proved
          - Up

  - id: 3.1.6
    title: Normal alignment, ended by User Data
    steps: [Align, Accepts 0, {indication: InService}, Stays 1]

  - id: 3.1.7
    title: Alignment received during the normal proving period
    when: proving
    steps:
      - Prove
      - silence: midway
      - Say Alignment
      - Hear ProvingNormal
      - Proving
      - Proved

  - id: 3.1.8
    title: Normal alignment with a processor outage
    variants:
      forward: {steps: [AlignedNotReady, Say Ready, {silence: hold}, {no-indication: OutOfService}]}
      reverse: {steps: [Align, RemoteOutage, {silence: hold}, {no-indication: OutOfService}]}

  - id: 3.1.9
    title: Normal alignment with a processor outage, ended by User Data
    departs: >-
      In the reverse direction A may end its proving with Ready as well as with the MSU. RFC 4165 asks for User Data only
      where MTP2 would send an MSU, and an MTP2 that follows the figures of Q.703 sends a FISU.
    variants:
      forward: {steps: [AlignedNotReady, Data 0 $first, {silence: T7.max + hold}, {no-indication: Received|OutOfService}]}
      reverse:
        steps:
          - {if: proving, then: [Prove, Offer $first], else: [Start, Offer $first, Say Alignment]}
          - either:
              - Sent 0 $first
              - Hear Ready
            within: T4n.max
          - RemoteOutage
          - silence: T7.max + hold
          - no-indication: OutOfService

  - id: 3.1.10
    title: Normal alignment with a processor outage set and cleared
    steps: [{order: LocalProcessorOutage}, {order: LocalProcessorRecovered}, Align, Up]

  - id: 3.1.11
    title: Remote processor outage when aligned and not ready
    steps: [AlignedNotReady, RemoteOutage, {silence: hold}]

  - id: 3.1.12
    title: Out of Service received when aligned and not ready
    variants:
      forward: {steps: [AlignedNotReady, Say OutOfService, Fails ReceivedSIOS]}
      reverse: {steps: [Align, {order: Stop}, Say ProcessorOutage 1, Hear OutOfService, {silence: hold}]}

  - id: 3.1.13
    title: Alignment received when aligned and not ready
    steps: [AlignedNotReady, Say Alignment, Fails ReceivedSIO]

  - id: 3.1.14
    title: Local processor outage set and cleared during initial alignment
    when: proving
    steps: [Open, {order: LocalProcessorOutage}, Proving, {order: LocalProcessorRecovered}, Proved, Up]

  - id: 3.1.15
    title: Local processor outage set and cleared when aligned and ready
    departs: A must answer B's Ready with a Ready of its own, as RFC 4165, 4.1.4 says. The draft's figure leaves that out.
    steps:
      - Align
      - order: LocalProcessorOutage
      - Say Ready
      - Hear ProcessorOutage 1
      - indication: InService
      - LocalRecovery
      - Stays

  - id: 3.1.16
    title: Timer T1 when aligned and not ready
    steps: [AlignedNotReady, {mark: timed}, FailsAfter T1 T1Expired]

  - id: 3.1.17
    title: No Alignment sent before the normal proving period
    when: proving
    steps:
      - Start
      - Proving
      - Hear ProvingNormal
      - Say ProvingNormal
      - {expect: LinkStatus status=Ready stream=0, time: [T4n.min, T3.max + T4n.max], since: timed}
      - set: {last: Ready}

  - id: 3.1.18
    title: Emergency set and ceased before Start
    when: proving
    steps:
      - order: Emergency
      - order: EmergencyCeases
      - Prove
      - {expect: LinkStatus status=Ready stream=0, time: [7500ms, 10s], since: timed}
      - set: {last: Ready}

  - id: 3.1.19
    title: Emergency set when not aligned
    when: proving
    steps: [Start, {order: Emergency}, Say Alignment, Hear ProvingEmergency, Proving ProvingEmergency, HearAfter Ready T4e]

  - id: 3.1.20
    title: Emergency set when aligned
    when: proving
    steps: [Prove, {order: Emergency}, Hear ProvingEmergency, {mark: timed}, HearAfter Ready T4e]

  - id: 3.1.21
    title: Both ends set emergency
    when: proving
    steps: [{order: Emergency}, Open ProvingEmergency, Proving ProvingEmergency, HearAfter Ready T4e]

  - id: 3.1.22
    title: Only the remote end sets emergency
    when: proving
    steps:
      - Say Alignment
      - silence: lag
      - Start
      - Say ProvingEmergency
      - Hear ProvingNormal
      - Proving ProvingEmergency
      - HearAfter Ready T4e

  - id: 3.1.23
    title: Emergency set during normal proving
    when: proving
    steps: [Prove, {silence: midway}, {order: Emergency}, Hear ProvingEmergency, {mark: timed}, HearAfter Ready T4e]

  - id: 3.1.24
    title: No Alignment sent before the emergency proving period
    when: proving
    steps: [{order: Emergency}, Start, Say ProvingEmergency, Hear ProvingEmergency, Proving ProvingEmergency, HearAfter Ready T4e]

  - id: 3.1.25
    title: Stop during initial alignment
    ref: RFC 4165, 4.1.6
    steps: [Start, Stops]

  - id: 3.1.26
    title: Stop when aligned
    ref: RFC 4165, 4.1.6
    when: proving
    steps: [Open, Stops]

  - id: 3.1.27
    title: Stop when aligned and not ready
    ref: RFC 4165, 4.1.6
    steps: [AlignedNotReady, Stops]

  - id: 3.1.28
    title: Alignment received in service
    from: InService
    steps: [Say Alignment, Fails ReceivedSIO]

  - id: 3.1.29
    title: Out of Service received in service
    ref: RFC 4165, 4.1.6
    from: InService
    variants:
      forward: {steps: [Say OutOfService, Fails ReceivedSIOS]}
      reverse: {steps: [Stops, Say OutOfService, {silence: hold}]}

  - id: 3.1.30
    title: Stop during a local processor outage
    ref: RFC 4165, 4.1.4 and 4.1.6
    from: InService
    variants:
      forward: {steps: [LocalOutage, Stops]}
      reverse: {steps: [RemoteOutage, Say OutOfService, Fails ReceivedSIOS]}

  - id: 3.1.31
    title: Stop during a remote processor outage
    ref: RFC 4165, 4.1.4 and 4.1.6
    from: InService
    variants:
      forward: {steps: [RemoteOutage, Stops]}
      reverse:
        steps:
          - LocalOutage
          - Say OutOfService
          - ignore: LinkStatus status=OutOfService
          - silence: hold
          - no-indication: OutOfService
          - order: LocalProcessorRecovered
          - Failed ReceivedSIOS

  - id: 3.1.32
    title: Stop during the proving period
    ref: RFC 4165, 4.1.3 and 4.1.6
    when: proving
    variants:
      forward: {steps: [Prove, {silence: hold}, {disable: Proves}, Say OutOfService, Fails ReceivedSIOS]}
      reverse: {steps: [Prove, {silence: hold}, Stops, Say OutOfService, {silence: hold}]}

  - id: 3.1.33
    title: Alignment received in place of Ready
    steps: [Align, Say Alignment, Fails ReceivedSIO]

  - id: 3.1.34
    title: Out of Service received in place of Ready
    steps: [Align, Say OutOfService, Fails ReceivedSIOS]

  - id: 3.1.35
    title: Processor Outage received in place of Ready
    steps: [Align, RemoteOutage, {silence: hold}]
