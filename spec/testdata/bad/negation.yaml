machine: Echo
states: [Idle]
table:
  Idle:
    Call: [{if: !done, do: [Ping]}, ignore]
