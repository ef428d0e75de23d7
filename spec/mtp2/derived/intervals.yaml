# Annex A has the errored interval monitor in the SUERM's place, and Q.781 has no sheet for it.
# An errored interval of 100 ms weighs as much as 15.5 to 17.5 good ones take off.
defaults: {group: Errored interval monitor, ref: "Q.703, A.10.2", standing: derived, when: highSpeed, from: InService}

tests:
  - id: I.1
    title: One bad unit in two seconds leaves the link in service
    steps: [OneBadIn $(2*fisusPerSecond), {silence: 3m}, {fill: FISU}, {wait: sent}, Accepts]

  - id: I.2
    title: One bad unit a second fails the link
    steps:
      - OneBadIn $fisusPerSecond
      - {expect: LSSU status=SIOS, time: [6s, 10s]}
      - indication: OutOfService reason=ExcessiveErrors

  - id: I.3
    title: Bad units without end fail the link
    steps: [{fill: FISU, damage: fcs}, FailsAfter Burst ExcessiveErrors]

  - id: I.4
    title: A short break leaves the link in service
    variants:
      brief: {with: {length: Break.min / 10}}
      long: {with: {length: Break.min * 7 / 10}}
    steps: [{line: Cut link=0}, {silence: $length}, {line: Restore link=0}, {silence: Break.max + hold}, Accepts]

  - id: I.5
    title: Every second unit aborted fails the link
    steps: [{fill: [{send: FISU, damage: abort}, {send: FISU}]}, FailsAfter Break ExcessiveErrors]
