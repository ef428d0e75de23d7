stack: echo
uses: [echo/frame]
machines: [guard.yaml]
enums:
  Mode: {Quiet: says nothing., Loud: says much.}
records:
  Peer:
    id: {type: int, range: [0, 255]}
    mode: {type: Mode}
config:
  rate: {type: int, default: 8, range: [1, 64]}
  fast: {type: bool}
  peers: {type: list(Peer)}
orders:
  Ask(number int, payload bytes):
    do: ["line.Send(encode(Ping(number=number, colour=Red, payload=payload), false))", Guard.Asked]
  Meet(peer Peer, colour Colour, after duration):
    do: []
indications:
  Answered(number int): gives the number of a Pong.
  Lost(): reports that none came.
line:
  kind: hdlc
  Frame:
    - decode: frame = Frame(data, false)
      do: [{if: frame.kind == Pong, do: [Guard.Answered(frame.number)]}]
