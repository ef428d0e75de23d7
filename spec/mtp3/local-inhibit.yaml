machine: LocalInhibit
doc: is this end's inhibiting of a link.
ref: Q.704, 10
standing: reconstructed
per: link
states:
  Uninhibited: leaves the link to traffic.
  Requested: waits for the far end to agree.
  Inhibited: keeps user traffic off the link.
  Releasing: waits for the far end to let it back.
receives: [Management]
events: [Inhibit, Uninhibit]
timers:
  T12: {default: 1150ms, range: [800ms, 1500ms], doc: is the wait for LUA.}
  T14: {default: 2500ms, range: [2s, 3s], doc: is the wait for LIA.}
  T22:
    - {if: ansi(), default: 105s, range: [90s, 120s], doc: is the time between local inhibit tests. It is ANSI's T20.}
    - {default: 5m, range: [3m, 6m]}
vars:
  repeated: bool
  abandoned: {type: bool, doc: says that the last LIN was given up with no answer.}
functions:
  holds() bool: state in (Inhibited, Releasing)
procedures:
  AskToInhibit: ["Tell(link, LIN())", start T14]
  AskToUninhibit: ["Tell(link, LUN())", start T12]
invariants:
  T14 runs exactly while LIA is due: running(T14) == (state == Requested)
  T22 runs exactly while inhibited: running(T22) == (state == Inhibited)
  T12 runs exactly while LUA is due: running(T12) == (state == Releasing)
table:
  Uninhibited:
    Inhibit: {next: Requested, ref: "Q.704, 10.2"}
    # The far end takes the link for inhibited, and is put right.
    LFU, LRT: {do: ["Tell(link, LUN())"], ref: "Q.704, 10.3.2 and 10.5"}
    LIA:
      - {if: abandoned, do: [abandoned = false, "Tell(link, LUN())"]}
      - ignore

  Requested:
    entry: [repeated = false, abandoned = false, AskToInhibit]
    exit: [stop T14]
    LIA: {do: ["user.Inhibited(link, true)", Traffic(link).Check], next: Inhibited}
    LID: {do: ["user.InhibitFailed(link, true)"], next: Uninhibited}
    T14:
      - {if: not repeated, do: [repeated = true, AskToInhibit]}
      - {do: [abandoned = true, "user.InhibitFailed(link, false)"], next: Uninhibited}
    Uninhibit: {do: [abandoned = true], next: Uninhibited}

  Inhibited:
    entry: [start T22]
    exit: [stop T22]
    T22: {do: ["Tell(link, LLT())", start T22], ref: "Q.704, 10.5"}
    Uninhibit, LFU: {next: Releasing, ref: "Q.704, 10.3"}

  Releasing:
    entry: [repeated = false, AskToUninhibit]
    exit: [stop T12]
    LUA: {do: ["user.Uninhibited(link, true)", Traffic(link).Check], next: Uninhibited}
    T12:
      - {if: not repeated, do: [repeated = true, AskToUninhibit]}
      - {do: [user.UninhibitFailed(link)], next: Inhibited}

  any:
    otherwise: ignore
