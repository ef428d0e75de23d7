stack: lower
config:
  lanes: {type: int, default: 1}
orders:
  Put(lane int, data bytes):
    do: ["line.Send(data)"]
indications:
  Got(lane int, data bytes): gives a frame.
line:
  kind: hdlc
  Frame: ["user.Got(0, data)"]
