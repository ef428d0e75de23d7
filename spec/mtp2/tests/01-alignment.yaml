defaults: {group: "1 Link state control, expected input", ref: "Q.703, 7", standing: reconstructed, from: OutOfService}

tests:
  - id: 1.1
    title: After power-up the link is out of service, with the starting sequence numbers
    variants:
      B first:
        steps:
          - current: LSSU status=SIOS bsn=$top bib=1 fsn=$top fib=1
          - silence: hold
      reversed:
        steps:
          - fill: flags
          - silence: hold
          - Peer SIOS
          - silence: hold
          - current: LSSU status=SIOS bsn=$top bib=1 fsn=$top fib=1

  - id: 1.2
    title: T2 ends an alignment that the peer does not join
    steps: [Start, FailsAfter T2 T2Expired]

  - id: 1.3
    title: T3 ends an alignment in which the peer does not start proving
    steps: [Open, FailsAfter T3 T3Expired]

  - id: 1.4
    title: Proving lasts T4, and T1 ends the wait for the peer to finish
    steps: [AlignedReady, FailsAfter T1 T1Expired]

  - id: 1.5
    title: A FISU completes a normal alignment
    variants:
      one octet:
        steps:
          - AlignedReady
          - Up
          - {silence: T1.max, if: not live, note: T1 has stopped}
          - Sends
      two octets:
        steps:
          - fill: LSSU status=SIOS extra=00
          - Start
          - fill: LSSU status=SIO extra=00
          - expect: LSSU status=SIN
          - fill: LSSU status=SIN extra=00
          - mark: proving
          - Proved
          - Up

  - id: 1.6
    title: An MSU completes a normal alignment
    steps:
      - AlignedReady
      - send: MSU fsn=0 payload=$first
      - fill: FISU
      - expect: FISU bsn=0 bib=1
      - silence: when(live, hold, T1.max)
      - Sends
      - indication: InService
      - indication: Received $first

  - id: 1.7
    title: SIO in mid-proving starts the proving period again
    steps:
      - Prove
      - silence: midway
      - send: LSSU status=SIO
      - mark: proving
      - Proved
      - Up

  - id: 1.8
    title: Alignment with a processor outage, completed by a FISU
    ref: Q.703, 7 and 8
    variants:
      at A:
        steps:
          - AlignedNotReady
          - fill: FISU
          - silence: when(live, hold, T1.max)
          - no-indication: OutOfService
      reversed:
        steps:
          - AlignedReady
          - Peer SIPO
          - silence: when(live, hold, T1.max)
          - indication: RemoteProcessorOutage

  - id: 1.9
    title: Alignment with a processor outage, completed by an MSU
    ref: Q.703, 7 and 8
    variants:
      at A:
        steps:
          - AlignedNotReady
          - send: MSU fsn=0 payload=$first
          - fill: FISU
          - silence: when(live, hold, T1.max)
          - no-indication: Received
          - no-indication: OutOfService
      reversed:
        steps:
          - AlignedReady
          - Offer $first
          - {silence: lag, skip: MSU|FISU, note: Q.703 holds the MSU back here; Q.781 shows it}
          - Peer SIPO
          - {silence: lag, skip: MSU|FISU}
          - silence: T7.max + hold
          - current: FISU
          - indication: RemoteProcessorOutage

  - id: 1.10
    title: An outage that ends before the start leaves no trace
    ref: Q.703, 7 and 8
    steps:
      - order: LocalProcessorOutage
      - LocalRecovery
      - AlignedReady
      - Up

  - id: 1.11
    title: Alignment with a processor outage at both ends
    ref: Q.703, 7 and 8
    steps:
      - AlignedNotReady
      - Peer SIPO
      - silence: when(live, hold, T1.max)
      - indication: RemoteProcessorOutage

  - id: 1.12
    title: The end without the outage stops a link that is aligned but not ready
    ref: Q.703, 7 and 8
    variants:
      at B:
        steps: [AlignedNotReady, Peer SIOS, Fails ReceivedSIOS]
      reversed:
        steps: [AlignedReady, Stops]

  - id: 1.13
    title: SIO fails a link that is aligned but not ready
    ref: Q.703, 7 and 8
    steps: [AlignedNotReady, Peer SIO, Fails ReceivedSIO]

  - id: 1.14
    title: An outage that begins and ends during alignment is never signalled
    ref: Q.703, 7 and 8
    steps:
      - Open
      - order: LocalProcessorOutage
      - Peer SIN
      - mark: proving
      - silence: midway
      - LocalRecovery
      - Proved
      - Up

  - id: 1.15
    title: An outage begins and ends on a link that is aligned and ready
    ref: Q.703, 7 and 8
    variants:
      B still proving:
        steps:
          - AlignedReady
          - LocalOutage
          - silence: hold
          - LocalRecovery
          - expect: FISU
          - Up
      B ready:
        steps:
          - AlignedReady
          - LocalOutage
          - fill: FISU
          - silence: hold
          - LocalRecovery
          - expect: FISU
          - GoesOn
          - Accepts

  - id: 1.16
    title: T1 also runs on a link that is aligned but not ready
    ref: Q.703, 7 and 8
    steps: [AlignedNotReady, FailsAfter T1 T1Expired]

  - id: 1.17
    title: Normal alignment with a peer that sends no SIO
    steps:
      - Start
      - Peer SIN
      - expect: LSSU status=SIN
      - {expect: FISU, time: [T4n.min, T3.max + T4n.max]}
      - Up

  - id: 1.18
    title: An emergency that ceases before the start leaves no trace
    steps:
      - order: Emergency
      - order: EmergencyCeases
      - AlignedReady
      - Up

  - id: 1.19
    title: An emergency while not aligned shortens the proving
    variants:
      B sends SIE: {with: {status: SIE}}
      B sends SIN: {with: {status: SIN}}
    steps:
      - Start
      - order: Emergency
      - silence: lag
      - Peer SIO
      - expect: LSSU status=SIE
      - Peer $status
      - mark: proving
      - Proved T4e
      - Up

  - id: 1.20
    title: An emergency while aligned shortens the proving
    steps:
      - Open
      - order: Emergency
      - expect: LSSU status=SIE
      - Peer SIN
      - mark: proving
      - Proved T4e
      - Up

  - id: 1.21
    title: Emergency alignment at both ends
    steps:
      - order: Emergency
      - Open SIE
      - Peer SIE
      - mark: proving
      - Proved T4e
      - Up

  - id: 1.22
    title: The peer's emergency shortens the proving, but A still sends SIN
    variants:
      while not aligned:
        steps:
          - Start
          - Peer SIE
          - expect: LSSU status=SIN
          - mark: proving
          - Proved T4e
          - Up
      B first:
        steps:
          - Peer SIO
          - silence: lag
          - order: Start
          - {expect: LSSU status=SIN, skip: LSSU status=SIO, note: the SIO may be too brief to be sent}
          - Peer SIE
          - mark: proving
          - Proved T4e
          - Up
      in mid-proving:
        steps:
          - Prove
          - silence: midway
          - Peer SIE
          - mark: proving
          - Proved T4e
          - Up

  - id: 1.23
    title: An emergency in mid-proving starts a short proving period
    steps:
      - Prove
      - silence: midway
      - order: Emergency
      - expect: LSSU status=SIE
      - mark: proving
      - Proved T4e
      - Up

  - id: 1.24
    title: Emergency alignment with a peer that sends no SIO
    steps:
      - order: Emergency
      - Start
      - Peer SIE
      - expect: LSSU status=SIE
      - mark: proving
      - Proved T4e
      - Up

  - id: 1.25
    title: A stop while not aligned
    steps: [Start, {silence: hold}, Stops, AlignedReady, Up]

  - id: 1.26
    title: A stop while aligned
    steps: [Open, Stops, Peer SIOS, {silence: lag}, AlignedReady, Up]

  - id: 1.27
    title: A stop while aligned but not ready
    ref: Q.703, 7 and 8
    steps: [AlignedNotReady, Stops]

  - id: 1.28
    title: SIO fails a link in service
    from: InService
    steps: [Peer SIO, Fails ReceivedSIO]

  - id: 1.29
    title: Either end stops a link in service
    from: InService
    variants:
      at B: {steps: [Peer SIOS, Fails ReceivedSIOS]}
      reversed: {steps: [Stops]}

  - id: 1.30
    title: The end with the outage stops the link
    ref: Q.703, 7 and 8
    from: InService
    variants:
      at A: {steps: [LocalOutage, Stops]}
      reversed: {steps: [RemoteOutage, Peer SIOS, Fails ReceivedSIOS]}

  - id: 1.31
    title: The end without the outage stops the link
    ref: Q.703, 7 and 8
    from: InService
    variants:
      at A: {steps: [RemoteOutage, Stops]}
      reversed: {steps: [LocalOutage, Peer SIOS, Fails ReceivedSIOS]}

  - id: 1.32
    title: Either end stops the link in mid-proving
    variants:
      at B: {steps: [Prove, {silence: midway}, Peer SIOS, Fails ReceivedSIOS, {silence: T4n.max}]}
      reversed: {steps: [Prove, {silence: midway}, Stops, {silence: T4n.max}]}

  - id: 1.33
    title: SIO in place of a FISU fails a link that is aligned and ready
    steps: [AlignedReady, Peer SIO, Fails ReceivedSIO]

  - id: 1.34
    title: SIOS in place of a FISU fails a link that is aligned and ready
    steps: [AlignedReady, Peer SIOS, Fails ReceivedSIOS]

  - id: 1.35
    title: SIPO in place of a FISU is a remote processor outage
    ref: Q.703, 7 and 8
    steps:
      - AlignedReady
      - Peer SIPO
      - silence: hold
      - indication: RemoteProcessorOutage
      - no-indication: OutOfService
