defaults: {group: Alignment, ref: "Q.703, 7", standing: derived, from: OutOfService}

tests:
  - id: A.1
    title: SIOS ends an alignment before proving has begun
    steps: [Open, Peer SIOS, Fails ReceivedSIOS, {silence: T3.max}]

  - id: A.2
    title: T3 runs again after SIO in mid-proving
    steps:
      - Prove
      - silence: midway
      - Peer SIO
      - mark: aligned
      - silence: lag
      - {expect: LSSU status=SIOS, time: T3, since: aligned}
      - indication: OutOfService reason=T3Expired

  - id: A.3
    title: A second emergency order does not prolong the proving
    steps:
      - Prove
      - silence: lag
      - order: Emergency
      - expect: LSSU status=SIE
      - mark: proving
      - silence: T4e.min * 3 / 4
      - order: Emergency
      - Proved T4e

  - id: A.4
    title: An emergency holds for one alignment
    variants:
      that succeeds: {with: {status: SIN}}
      that is stopped: {with: {status: SIO}}
    steps:
      - order: Emergency
      - Open SIE
      - Peer $status
      - {silence: T4e.max + lag, skip: FISU}
      - BothStop
      - AlignedReady

  - id: A.5
    title: Each alignment has five proving periods of its own
    variants:
      normal: {with: {status: SIN, period: T4n}}
      emergency: {with: {status: SIE, period: T4e}}
    steps:
      - repeat: 2
        steps:
          - Open
          - Peer $status
          - repeat: 4
            steps: [{silence: lag}, {send: LSSU status=$status, damage: fcs, count: 4}, {wait: sent}]
          - mark: proving
          - Proved $period
          - BothStop

  - id: A.6
    title: An aborted proving period does not count, though no further unit comes
    ref: Q.703, 10.3
    steps:
      - Open
      - Peer SIE
      - silence: lag
      - {send: LSSU status=SIE, damage: fcs}
      - fill: flags
      - mark: aborted
      - {expect: FISU, time: [2 * T4e.min - lag, 2 * T4e.max], since: aborted}

  - id: A.7
    title: A cut line aborts the proving period
    ref: Q.703, 10.3
    steps:
      - Prove
      - silence: midway
      - line: Cut link=0
      - silence: 20ms
      - line: Restore link=0
      - mark: proving
      - Proved

  - id: A.8
    title: SIN or SIE fails a link in service or in an outage
    from: InService
    variants:
      SIN: {steps: [Peer SIN, Fails ReceivedSIN]}
      SIE: {steps: [Peer SIE, Fails ReceivedSIE]}
      SIN in an outage: {steps: [LocalOutage, Peer SIN, Fails ReceivedSIN]}

  - id: A.9
    title: A failed link aligns again with the starting numbers, and reports it
    ref: Q.703, 5.2.1 and 7
    when: not pcr
    from: InService
    steps:
      - Accepts
      - Sends
      - fill: FISU bib=0
      - expect: FISU fib=0
      - fill: FISU fsn=1
      - expect: FISU bib=0
      - BothStop
      - order: Start
      - expect: LSSU status=SIO bsn=$top bib=1 fsn=$top fib=1
      - Peer SIE
      - expect: LSSU status=SIN
      - expect: FISU bsn=$top bib=1 fsn=$top fib=1
        within: T4e.max
      - Up
      - Sends

  - id: A.10
    title: A new alignment forgets the abnormal units and the negative acknowledgement of the last
    ref: Q.703, 5.3
    when: not pcr
    from: InService
    variants:
      BSN: {with: {unit: FISU bsn=63}}
      FIB: {with: {unit: FISU fib=0}}
    steps:
      - {send: $unit, keep: false}
      - Peer SIOS
      - Fails ReceivedSIOS
      - AlignedReady
      - {send: $unit, keep: false}
      - Up

  - id: A.11
    title: After a new alignment a retransmission asked for before it is abnormal
    ref: Q.703, 5.3
    when: not pcr
    from: [InService, {fill: FISU fsn=0}, {expect: FISU bib=0}, BothStop, InService]
    steps: [{send: FISU fib=0, count: 2, keep: false}, Fails AbnormalFIB]

  - id: A.12
    title: One SIN only aligns the link; proving starts with the second
    variants:
      SIN: {with: {status: SIN}}
      SIE: {with: {status: SIE}}
    steps:
      - fill: flags
      - Start
      - send: LSSU status=$status
      - expect: LSSU status=SIN
      - FailsAfter T3 T3Expired

  - id: A.13
    title: Each proving period counts its errors from nothing
    ref: Q.703, 10.3
    steps:
      - Prove
      - silence: lag
      - {send: LSSU status=SIN, damage: fcs, count: 4}
      - wait: sent
      - mark: proving
      - silence: midway
      - {send: LSSU status=SIN, damage: fcs, count: 3}
      - Proved

  - id: A.14
    title: One SIE among the peer's SINs shortens the proving
    variants:
      while not aligned: {steps: [Start, {send: LSSU status=SIE}, Peer SIN, {expect: LSSU status=SIN}]}
      while aligned: {steps: [Open, {send: LSSU status=SIE}, Peer SIN]}
    finally: [{mark: proving}, Proved T4e]
