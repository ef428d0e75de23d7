machine: CC
doc: is congestion control. It tells the remote end that missing acknowledgements are no failure.
ref: Q.703, 9, figure 19
standing: reconstructed
states: [Idle, Busy]
events: [Busy, Normal]
timers:
  T5: {default: 100ms, range: [80ms, 120ms], doc: is the time between SIBs.}
procedures:
  # ANSI sends no SIB to an end in processor outage. T5 runs on, so that they come again when it recovers.
  SendBusy: [{if: not (ansi() and POC.remote()), do: TXC.SendSIB}, start T5]
invariants:
  T5 runs exactly while busy: running(T5) == (state == Busy)
table:
  Idle:
    Busy: {do: [SendBusy], next: Busy, ref: Q.781 10.1, standing: confirmed}
    Normal: ignore
    T5: unexpected
  Busy:
    T5: {do: [SendBusy], ref: Q.781 10.1, standing: confirmed}
    Normal: {do: [stop T5], next: Idle, ref: Q.781 10.1, standing: confirmed}
    Busy: ignore
