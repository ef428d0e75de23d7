machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle]
timers: {T1: {default: 1s}, T2: {}}
table:
  Idle:
    Call: {do: [start T1, start T2]}
    T2: ignore
  any: {otherwise: ignore}
