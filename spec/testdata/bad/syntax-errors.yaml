machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle, 2nd]
vars: {tries: int}
table:
  Idle:
    Call:
      - {if: tries ==, do: ["tries = (1"]}
      - if: !done
        do: [tries++]
      - ignore
  any: {otherwise: ignore}
