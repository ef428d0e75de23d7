machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle]
vars: {busy: bool}
table:
  Idle:
    Call: {if: busy, do: [busy = false]}
    Ping:
      - {do: [busy = true]}
      - {if: busy}
    Pong:
      - {if: busy}
      - {if: not busy}
      - ignore
  any: {otherwise: ignore}
