machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle]
vars: {tries: int, held: 'queue(bytes, 4)', odd: integer}
table:
  Idle:
    Call:
      - {if: tries, do: [tries = true]}
      - {if: tries > 1s, do: [user.Answered(1, 2)]}
      - {if: held, do: [held.push(3)]}
      - {if: state == 1, do: [config.loud = true]}
      - {do: [tries = len(tries), tries = 9223372036854775807 + 1]}
  any: {otherwise: ignore}
