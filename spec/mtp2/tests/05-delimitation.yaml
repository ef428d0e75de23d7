defaults: {group: "5 Delimitation and error detection", ref: "Q.703, 4.1", from: InService}

macros:
  # Had A gone on counting octets, the link would fail in this time.
  Unharmed:
    - wait: sent
    - silence: Break.max + hold
    - Accepts
    - no-indication: Received
  # One correct FISU ends octet counting. Flags alone then add nothing to the count, which still has room for nearly
  # all the bad units that a fresh one has.
  StopsCounting:
    - send: FISU
    - fill: flags
    - wait: sent
    - silence: 2 * Break.max
    - {send: FISU, damage: fcs, count: threshold - 4}
    - fill: FISU
    - Unharmed
  # Octet counting shows on the line only when no good unit ends it.
  CountsOctets:
    - fill: flags
    - wait: sent
    - {expect: LSSU status=SIOS, within: Break.max}
    - indication: OutOfService reason=ExcessiveErrors
  OctetOver: [{send: MSU fsn=0 payload=$longest, append: '00', keep: false}]
  BitsOver: [{send: MSU fsn=0 payload=$longest, damage: bits, keep: false}]

vars: {longest: 'join(first, octets(273 - len(first), 0))'}

# A high-speed link counts no octets. There a unit that would start the counting spoils its interval instead.
tests:
  - id: 5.1
    title: Seven ones in an MSU drop it and start octet counting
    variants:
      FISUs follow:
        steps: [{send: MSU fsn=0 payload=$first, damage: abort, keep: false}, Unharmed]
      one FISU follows:
        when: not highSpeed
        steps: [{send: MSU fsn=0 payload=$first, damage: abort, keep: false}, StopsCounting]
      only flags follow:
        when: not highSpeed
        steps: [{send: MSU fsn=0 payload=$first, damage: abort, keep: false}, CountsOctets]
      one in each interval:
        when: highSpeed
        steps:
          - fill:
              - {send: MSU fsn=0 payload=$first, damage: abort, keep: false}
              - {send: FISU, count: fisusPerSecond / 25}
          - FailsAfter Break ExcessiveErrors

  - id: 5.2
    title: An MSU that is too long is dropped and starts octet counting
    variants:
      an octet over, and FISUs follow: {steps: [OctetOver, Unharmed]}
      an octet over, and one FISU follows: {when: not highSpeed, steps: [OctetOver, StopsCounting]}
      an octet over, and only flags follow: {when: not highSpeed, steps: [OctetOver, CountsOctets]}
      three bits over, and FISUs follow: {steps: [BitsOver, Unharmed]}
      three bits over, and only flags follow: {when: not highSpeed, steps: [BitsOver, CountsOctets]}
      one in each interval:
        when: highSpeed
        steps:
          - fill:
              - {send: MSU fsn=0 payload=$longest, append: '00', keep: false}
              - {send: FISU, count: fisusPerSecond / 25}
          - FailsAfter Break ExcessiveErrors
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
      - Offer $probe
      - expect: MSU fsn=0 payload=$probe
      - {fill: FISU bsn=0, flags: $flags, note: only these FISUs acknowledge it}
      - {expect: FISU fsn=0, skip: MSU fsn=0}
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
