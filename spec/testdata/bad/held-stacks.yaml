stack: holder
holds:
  First: {stack: demo, set: {load: true}, on: {Answer: [], Answered: [user.Gone]}}
  Many:
    stack: demo
    per: number in range(0, 3)
    config: 5
    on: {Answered: []}
  Exchange: {stack: v52/le, line: 4}
orders:
  Try:
    do:
      - First.Cal(1)
      - Many.Call(1)
      - {order: user.Done, else: []}
      - {order: First.Call(1), refused: {Busy: []}}
      - {if: First.Idle(), do: line.Request}
  LineUp: {do: []}
indications: {Done: reports nothing.}
