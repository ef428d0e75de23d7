machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle, Lost]
table:
  Lost:
    Call: {next: Idle}
  any: {otherwise: ignore}
