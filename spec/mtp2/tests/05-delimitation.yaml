defaults: {group: "5 Delimitation and error detection", ref: "Q.703, 4.1", from: InService}

macros:
  # Had A gone on counting octets, the link would fail in this time.
  Unharmed:
    - wait: sent
    - silence: Break.max + hold
    - Accepts
    - no-indication: Received
  # Octet counting shows on the line only when no good unit ends it.
  CountsOctets:
    - fill: flags
    - wait: sent
    - {expect: LSSU status=SIOS, within: Break.max}
    - indication: OutOfService reason=ExcessiveErrors

tests:
  - id: 5.1
    title: Seven ones in an MSU drop it and start octet counting
    variants:
      a FISU follows:
        steps:
          - {send: MSU fsn=0 payload=$first, damage: abort, keep: false}
          - Unharmed
      only flags follow:
        when: not highSpeed
        steps:
          - {send: MSU fsn=0 payload=$first, damage: abort, keep: false}
          - CountsOctets

  - id: 5.2
    title: An MSU that is too long is dropped and starts octet counting
    vars: {longest: 'join(first, octets(273 - len(first), 0))'}
    variants:
      a FISU follows:
        steps:
          - {send: MSU fsn=0 payload=$longest, append: 'octets(1, 0)', keep: false}
          - Unharmed
      only flags follow:
        when: not highSpeed
        steps:
          - {send: MSU fsn=0 payload=$longest, append: 'octets(8, 0)', keep: false}
          - CountsOctets
      the longest is accepted:
        steps:
          - send: MSU fsn=0 payload=$longest
          - wait: sent
          - expect: FISU bsn=0 bib=1
          - indication: Received $longest

  - id: 5.3
    title: A unit that is too short is dropped
    standing: reconstructed
    steps:
      - {send: MSU fsn=0 payload=$first, length: 2, keep: false}
      - Unharmed

  - id: 5.4
    title: FISUs are received with one flag or many between them
    ref: Q.703, 2 and 3
    variants:
      one flag: {with: {flags: 1}}
      two flags: {with: {flags: 2}}
      nine flags: {with: {flags: 9}}
    steps:
      - {fill: FISU, flags: $flags}
      - Sends
      - {fill: FISU, flags: $flags}
      - silence: T7.max + hold
      - Accepts

  - id: 5.5
    title: MSUs are received with one flag or many between them
    ref: Q.703, 2 and 3
    variants:
      one flag: {with: {flags: 1}}
      two flags: {with: {flags: 2}}
      nine flags: {with: {flags: 9}}
    steps:
      - repeat: 10
        as: i
        steps: [{send: 'MSU fsn=$i payload=$(join(first, octets(1, i)))', flags: $flags}]
      - {expect: FISU bsn=9 bib=1, skip: FISU bib=1}
      - repeat: 10
        as: i
        steps: [{indication: 'Received $(join(first, octets(1, i)))'}]
      - no-indication: Received
