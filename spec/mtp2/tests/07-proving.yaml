defaults: {group: 7 Alignment error rate monitor, ref: "Q.703, 10.3", from: OutOfService}

macros:
  Spoil(units, status=SIN):
    - {send: LSSU status=$status, damage: fcs, count: $units}
    - wait: sent

tests:
  - id: 7.1
    title: Three bad units do not disturb normal proving
    steps: [Prove, {silence: midway}, Spoil 3, Proved, Up]

  - id: 7.2
    title: Four bad units start normal proving again
    variants:
      four: {with: {units: 4}}
      ten: {with: {units: 10}}
    steps: [Prove, {silence: midway}, Spoil $units, {mark: proving}, Proved, Up]

  - id: 7.3
    title: The fifth aborted proving period ends the alignment
    standing: reconstructed
    variants:
      five periods:
        steps:
          - Prove
          - {repeat: 4, steps: [{silence: lag}, Spoil 4]}
          - silence: hold
          - Spoil 4
          - Fails ProvingFailed
      four periods:
        steps:
          - Prove
          - {repeat: 4, steps: [{silence: lag}, Spoil 4]}
          - mark: proving
          - Proved
          - Up

  - id: 7.4
    title: One bad unit starts emergency proving again
    variants:
      one: {with: {units: 1}}
      four: {with: {units: 4}}
    steps:
      - Open
      - Peer SIE
      - silence: T4e.min * 5 / 8
      - Spoil $units SIE
      - mark: proving
      - Proved T4e
      - Up
