# High-speed links have the errored interval monitor of Annex A in the SUERM's place. Their variants
# are derived: an errored interval of 100 ms weighs as much as 15.5 to 17.5 good ones take off.
defaults: {group: 6 Signal unit error rate monitor, ref: "Q.703, 10.2", from: InService}

macros:
  OneBadIn(units):
    - fill:
        - {send: FISU, damage: fcs}
        - {send: FISU, count: $units - 1}

tests:
  - id: 6.1
    title: One bad unit in 256 leaves the link in service
    variants:
      units:
        when: not highSpeed
        steps: [OneBadIn 256, {silence: 3m}, {fill: FISU}, {wait: sent}, Accepts]
      intervals:
        when: highSpeed
        steps: [OneBadIn $(2*fisusPerSecond), {silence: 3m}, {fill: FISU}, {wait: sent}, Accepts]

  - id: 6.2
    title: One bad unit in 254 fails the link after about 8192 of them
    variants:
      units:
        when: not highSpeed
        steps:
          - OneBadIn 254
          - {expect: LSSU status=SIOS, within: threshold * 128 * 254 * 10 * octet}
          - check: rounds >= (threshold - 2) * 128 + 2 and rounds <= threshold * 128
            note: the count gains one in every 128 rounds
          - indication: OutOfService reason=ExcessiveErrors
      intervals:
        when: highSpeed
        steps:
          - OneBadIn $fisusPerSecond
          - {expect: LSSU status=SIOS, time: [6s, 10s]}
          - indication: OutOfService reason=ExcessiveErrors

  - id: 6.3
    title: About 64 bad units in a row fail the link
    variants:
      without end:
        steps:
          - {fill: FISU, damage: fcs}
          - FailsAfter Burst ExcessiveErrors
      one below the threshold:
        when: not highSpeed
        steps:
          - {send: FISU, damage: fcs, count: threshold - 1}
          - wait: sent
          - silence: hold
          - Accepts
      one above the threshold:
        when: not highSpeed
        steps:
          - {send: FISU, damage: fcs, count: threshold + 1, note: the count may leak once on the way}
          - wait: sent
          - Fails ExcessiveErrors

  - id: 6.4
    title: A short break leaves the link in service
    variants:
      brief: {with: {length: Break.min / 10}}
      long: {with: {length: Break.min * 7 / 10}}
    steps:
      - line: Cut link=0
      - silence: $length
      - line: Restore link=0
      - silence: Break.max + hold
      - Accepts
