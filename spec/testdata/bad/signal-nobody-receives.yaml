machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle]
table:
  any: {otherwise: ignore}
