# The sheets at hand are those of 1988. The variants for later editions, in which level 3 ends
# an outage with an order, are reconstructed.
defaults: {group: 4 Processor outage control, ref: "Q.703, 8", from: InService}

macros:
  Resumes:
    - GoesOn
    - Sends
    - Accepts

tests:
  - id: 4.1
    title: A local outage drops what arrives, and traffic resumes after it
    departs: Except in the edition of 1988, traffic waits for level 3 after an outage. The test then gives that order, which the sheet does not have.
    variants:
      B sends its MSU again:
        steps:
          - LocalOutage
          - send: MSU fsn=0 payload=$first
          - silence: hold
          - no-indication: Received
          - LocalRecovery
          - expect: FISU bsn=$top fsn=$top fib=1
          - GoesOn
          - {current: FISU bsn=$top bib=0, skip: FISU bsn=$top bib=1, if: not pcr}
          - send: MSU fsn=0 fib=$(when(pcr,1,0)) payload=$first
          - expect: FISU bsn=0
          - indication: Received $first
          - no-indication: Received
          - Sends
      nothing outstanding:
        steps:
          - LocalOutage
          - {send: MSU fsn=0 payload=$first, keep: false}
          - silence: hold
          - LocalRecovery
          - expect: FISU bsn=$top bib=1 fsn=$top fib=1
          - Resumes
          - no-indication: Received
      flush:
        standing: reconstructed
        when: not blueBook
        steps:
          - Offer $first
          - Offer $second
          - expect: MSU fsn=0 fib=1 payload=$first
          - enable: Cycle
          - {expect: MSU fsn=1 fib=1 payload=$second, skip: FISU}
          - order: LocalProcessorOutage
          - {expect: LSSU status=SIPO bsn=$top bib=1, skip: FISU}
          - disable: Cycle
          - {send: MSU fsn=0 bsn=0 payload=$first, keep: false}
          - fill: FISU bsn=0
          - silence: T7.max + lag
          - if: ansi
            then: [{order: ClearBuffers}, Offer $third]
            else:
              - order: FlushBuffers
              - Offer $third
              - {silence: lag, skip: LSSU status=SIPO bsn=$top}
              - LocalRecovery
          - {expect: MSU fsn=1 fib=1 bsn=$top bib=1 payload=$third, skip: FISU}
          - fill: FISU bsn=1
          - {expect: FISU fsn=1, skip: MSU payload=$third}
          - silence: hold
          - no-indication: Received

  - id: 4.2
    title: A local outage outlasts a remote one
    variants:
      remote first: {with: {one: RemoteOutage, other: LocalOutage}}
      local first: {with: {one: LocalOutage, other: RemoteOutage}}
    steps:
      - do: $one
      - do: $other
      - fill: FISU
      - silence: hold
      - {send: MSU fsn=0 payload=$first, keep: false}
      - silence: hold
      - current: LSSU status=SIPO bsn=$top
      - LocalRecovery
      - expect: FISU bsn=$top
      - Resumes
      - indication: RemoteProcessorOutage
      - indication: RemoteProcessorRecovered
      - no-indication: Received

  - id: 4.3
    title: Both ends recover from an outage
    from: [InService, LocalOutage, RemoteOutage]
    steps:
      - LocalRecovery
      - expect: FISU
      - silence: hold
      - fill: FISU
      - silence: hold
      - Resumes
      - indication: RemoteProcessorRecovered
