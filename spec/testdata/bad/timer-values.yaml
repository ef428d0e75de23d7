machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle]
timers:
  T1: {default: 3s, range: [1s, 2s]}
  T2: {default: 500}
  T3: {default: 1s, range: [1s]}
  T4: [{default: 1s}, {if: config.loud, default: 2s}]
table:
  Idle: {Call: ignore}
  any: {otherwise: ignore}
