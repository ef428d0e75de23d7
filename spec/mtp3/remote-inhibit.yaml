machine: RemoteInhibit
doc: is the far end's inhibiting of a link.
ref: Q.704, 10
standing: reconstructed
per: link
states:
  Uninhibited: leaves the link to traffic.
  Inhibited: keeps user traffic off the link.
  Forcing: waits for the far end to uninhibit a link that is needed.
receives: [Management]
events: [Force]
timers:
  T13: {default: 1150ms, range: [800ms, 1500ms], doc: is the wait for LUN after LFU.}
  T23:
    - {if: ansi(), default: 105s, range: [90s, 120s], doc: is the time between remote inhibit tests. It is ANSI's T21.}
    - {default: 5m, range: [3m, 6m]}
vars:
  repeated: bool
procedures:
  Demand: ["Tell(link, LFU())", start T13]
invariants:
  T23 runs exactly while inhibited: running(T23) == (state == Inhibited)
  T13 runs exactly while LUN is due: running(T13) == (state == Forcing)
table:
  Uninhibited:
    LIN:
      - {if: wouldIsolate(link), do: ["Tell(link, LID())"], ref: "Q.704, 10.2"}
      - {do: ["Tell(link, LIA())", "user.Inhibited(link, false)", Traffic(link).Check], next: Inhibited, ref: "Q.704, 10.2"}
    LUN: {do: ["Tell(link, LUA())"]}
    LLT: {do: ["Tell(link, LFU())"], ref: "Q.704, 10.5"}

  Inhibited:
    entry: [start T23]
    exit: [stop T23]
    LIN: {do: ["Tell(link, LIA())"]}
    T23: {do: ["Tell(link, LRT())", start T23], ref: "Q.704, 10.5"}
    Force: {next: Forcing, ref: "Q.704, 10.3.2"}

  Forcing:
    entry: [repeated = false, Demand]
    exit: [stop T13]
    T13:
      - {if: not repeated, do: [repeated = true, Demand]}
      - {do: [user.UninhibitFailed(link)], next: Inhibited}

  Inhibited, Forcing:
    LUN: {do: ["Tell(link, LUA())", "user.Uninhibited(link, false)", Traffic(link).Check], next: Uninhibited, ref: "Q.704, 10.3"}

  any:
    otherwise: ignore
