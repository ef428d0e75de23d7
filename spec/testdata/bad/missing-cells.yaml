machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle, Waiting]
table:
  Idle:
    Call: {next: Waiting}
    Ping:
