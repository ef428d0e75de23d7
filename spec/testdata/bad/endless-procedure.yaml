machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle]
procedures: {Again: [OnceMore], OnceMore: [Again]}
table:
  Idle: {Call: {do: Again}}
  any: {otherwise: ignore}
