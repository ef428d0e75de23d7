machine: RouteCongestion
doc: acts on transfer controlled. Where messages have priorities it keeps the level, and tests until that has fallen to 0.
ref: Q.704, 13.6, 13.7 and 13.9
standing: reconstructed
per: dpc
states:
  Clear: knows of no congestion.
  Congested: waits before it tests.
  Testing: waits to see whether the test meets congestion.
events:
  TFC(status int): says that a message met congestion beyond the adjacent point.
  Reset: says that the destination is inaccessible.
timers:
  T15: {default: 2500ms, range: [2s, 3s], doc: is the time from TFC to the route set congestion test.}
  T16: {default: 1700ms, range: [1400ms, 2s], doc: is the wait for TFC after that test.}
vars:
  level: {type: int, doc: is the lowest priority that may be sent.}
procedures:
  Probe: ["SendWith(level - 1, Destination(dpc).linkFor(0), dpc, RCT())", start T16]
invariants:
  there is a level exactly during congestion: (level > 0) == (state != Clear)
  T15 runs exactly before a test: running(T15) == (state == Congested)
  T16 runs exactly during one: running(T16) == (state == Testing)
table:
  Clear:
    entry: [stop T15 T16, level = 0]

  Congested:
    T15: {do: [Probe], next: Testing}

  Testing:
    T16:
      - {if: level > 1, do: [level -= 1, "user.Congested(dpc, level)", Probe]}
      - {do: [user.CongestionCeases(dpc)], next: Clear}

  any:
    TFC:
      - {if: ansi() and status > 0, do: [level = status, "user.Congested(dpc, status)", stop T16, start T15], next: Congested}
      - {do: ["user.Congested(dpc, status)"]}
    Reset: {next: Clear}
    otherwise: ignore
