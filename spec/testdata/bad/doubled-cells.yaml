machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle, Waiting, Idle]
table:
  Idle:
    Call: {next: Waiting}
  Idle, Waiting:
    Call, Ping: ignore
  any:
    Ping: ignore
    otherwise: ignore
