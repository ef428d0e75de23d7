machine: Door
doc: has one flaw for each built-in property, all behind a knock.
states: [Shut, Ajar]
receives: [Note]
events: [Slam, Spin, Queue, Mumble, Shout]
vars: {waiting: "queue(int, 1)"}
table:
  Shut:
    Knock: {next: Ajar}
    otherwise: ignore
  Ajar:
    Slam: unexpected
    Spin: {do: [self.Spin, self.Spin]}
    Queue: {do: [waiting.push(1)]}
    Mumble: {do: [line.Send(hex(07 00 00))]}
    Shout: {do: [line.Send(encode(Knock(times=256)))]}
    Open: {next: Shut}
    otherwise: ignore
