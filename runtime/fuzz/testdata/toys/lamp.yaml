machine: Lamp
doc: forgets its timer when the alarm ends.
states: [Dark, Lit]
events: [Alarm, Clear]
timers: {Blink: {default: 1s}}
invariants:
  the lamp blinks only while it is lit: state == Lit or not running(Blink)
table:
  Dark:
    Alarm: {do: [start Blink], next: Lit}
  Lit:
    Blink: {do: [start Blink]}
    Clear: {next: Dark}
  any: {otherwise: ignore}
