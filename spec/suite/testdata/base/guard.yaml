machine: Guard
states: [Idle, Waiting]
events: [Asked, Answered(number int)]
timers:
  TGuard: {default: 1s, range: [100ms, 5s]}
table:
  Idle:
    Asked: {do: [start TGuard], next: Waiting}
    Answered, TGuard: ignore
  Waiting:
    Asked: ignore
    Answered: {do: [stop TGuard, user.Answered(number)], next: Idle}
    TGuard: {do: [user.Lost], next: Idle}
