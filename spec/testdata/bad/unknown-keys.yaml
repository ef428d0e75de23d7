machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle]
timer: {T1: {default: 1s}}
standing: sure
table:
  Idle:
    Call: {nxt: Idle}
    Ping: ignor
  any: {otherwise: ignore}
