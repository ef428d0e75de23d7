machine: Echo
states: [Idle]
table:
  Idle:
    Call: {next: Idle
