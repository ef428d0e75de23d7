machine: Call
per: call CallKey
limit: 2
states: [Idle, Ringing]
events: [Dial, HangUp]
timers:
  TRing: {default: 10s}
invariants:
  the timer runs while it rings: running(TRing) == (state == Ringing)
  no call is on link 13: call.link != 13
table:
  Idle:
    entry: [forget]
    Dial: {next: Ringing}
  Ringing:
    entry: [start TRing]
    exit: [stop TRing]
    HangUp: {next: Idle}
    TRing: {do: [user.Unanswered(call)], next: Idle}
  any:
    otherwise: ignore
