machine: CC
doc: is congestion control. It tells the remote end that missing acknowledgements are no failure.
ref: Q.703, 9, figure 19
standing: confirmed
states: [Idle, Busy]
events: [Busy, Normal]
timers:
  T5: {default: 100ms, range: [80ms, 120ms]}
invariants:
  T5 runs exactly while busy: running(T5) == (state == Busy)
table:
  Idle:
    Busy: {do: [TXC.SendSIB, start T5], next: Busy, ref: Q.781 10.1}
    Normal: ignore
    T5: unexpected
  Busy:
    T5: {do: [TXC.SendSIB, start T5], ref: Q.781 10.1}
    Normal: {do: [stop T5], next: Idle, ref: Q.781 10.1}
    Busy: ignore
