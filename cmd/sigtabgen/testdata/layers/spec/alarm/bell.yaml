machine: Bell
states: [Idle, Armed]
events: ["Set(after duration, text bytes)"]
timers: {Due: {}, Snooze: {default: 1s, range: [1s, 9s]}}
vars: {note: bytes}
invariants:
  the note is not the forbidden one: note != hex(0BADC0DE)
table:
  Idle:
    Set: {do: [note = text, start Due for after], next: Armed}
  Armed:
    Due: {do: ["user.Rang(config.tone, note)"], next: Idle}
  any:
    otherwise: unexpected
