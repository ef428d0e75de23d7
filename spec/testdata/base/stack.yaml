stack: demo
uses: [demo/frame]
machines: [echo.yaml]
config: {loud: {type: bool}}
orders:
  Call(number int): {do: [Echo.Call(number)]}
indications:
  Answered(number int): reports a pong.
line:
  kind: hdlc
  Frame: [{decode: frame = Frame(data), do: [Echo.Receive(frame)]}]
