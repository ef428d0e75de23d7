defaults: {group: Congestion control, ref: "RFC 4165, 4.1.5", from: InService}

macros:
  # B is busy for longer than T7 and less than T6, with an MSU unacknowledged.
  BusySpell:
    - Offer $first
    - Sent 0 $first
    - Say Busy
    - silence: (T7.max + T6.min) / 2
    - Say BusyEnded
    - mark: timed

tests:
  - id: 3.10.1
    title: Congestion abatement
    steps:
      - order: ReceiveCongestion true
      - Hear Busy
      - silence: hold
      - order: ReceiveCongestionCeases
      - Hear BusyEnded

  - id: 3.10.2
    title: Timer T7
    variants:
      during-congestion: {steps: [BusySpell, Ack 0, {silence: T6.max}, Stays]}
      expiry-after-congestion: {steps: [BusySpell, FailsAfter T7 T7Expired]}
      after-congestion: {steps: [BusySpell, {silence: T7.min / 2}, Ack 0, {silence: T6.max}, Stays]}

  - id: 3.10.3
    title: Timer T6
    steps:
      - Offer $first
      - Sent 0 $first
      - Say Busy
      - mark: timed
      - silence: lag
      - Offer $second
      - FailsAfter T6 T6Expired
