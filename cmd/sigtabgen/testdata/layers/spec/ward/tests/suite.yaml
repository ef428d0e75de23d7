suite: ward
stack: ward
tests:
  - id: rings
    title: An alarm rings on time, and cannot be set twice
    standing: derived
    steps:
      - order: Wake 2 3s cafe
      - indication: Promised 2
      - order: Wake 2 1s 00
      - indication: Busy 2
      - {indication: Called bed=2 tone=High, time: [2900ms, 3100ms]}
