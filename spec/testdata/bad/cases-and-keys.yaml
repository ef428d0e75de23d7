machine: Echo
receives: [Frame]
states: [Idle]
events: [Call(number int)]
vars:
  byOctets: map(bytes, int, 4)
  byName: map(text, int, 4)
functions:
  gap() int: [{if: now > 1s, is: 1}]
  unreached() int: [1, 2]
  mixed() int: [{if: now > 1s, is: "'one'"}, 2]
  unclosed() text: join('a, text(1))
  wrongKey() int: byName(1)
table:
  Idle:
    entry: [byName.clear]
    Call: {do: [byName.clear]}
  Idle, any:
    entry: [byName.clear]
    otherwise: ignore
