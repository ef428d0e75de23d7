machine: Echo
receives: [Frame]
events: [Call(number int)]
states: [Idle, Waiting]
timers: {Guard: {default: 1s}}
vars: {tries: int}
table:
  Idel:
    Call: ignore
  Idle:
    Cal: ignore
    Call: {do: [start Gaurd, trys = 1, user.Answerd(1), Eco.Call(1), line.Sent(hex())], next: Waitng}
    Ping: {do: [tries = msg.numbr, tries = int(config.lud), Echo.Cull(1), Retry]}
  any: {otherwise: ignore}
