machine: Echo
states: [Idle, Waiting]
receives: [Frame]
events: [Call(number int)]
timers: {T1: {default: 1s}}
table:
  Idle:
    Call: {do: [line.Send(encode(Ping(number=number))), start T1], next: Waiting}
  Waiting:
    Pong: {do: [stop T1, user.Answered(msg.number)], next: Idle}
    T1: {next: Idle}
  any:
    otherwise: ignore
