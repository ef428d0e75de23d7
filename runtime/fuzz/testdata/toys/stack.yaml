stack: door
uses: [note]
machines: [door.yaml]
orders:
  Slam: {do: [Door.Slam]}
  Spin: {do: [Door.Spin]}
  Queue: {do: [Door.Queue]}
  Mumble: {do: [Door.Mumble]}
  Shout: {do: [Door.Shout]}
line:
  kind: hdlc
  rate: 64000
  shortest: 5
  longest: 20
  Frame: [{decode: m = Note(data), do: [Door.Receive(m)]}]
