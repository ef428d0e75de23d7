stack: alarm
doc: rings once, some time after it is set.
machines: [bell.yaml]
enums: {Tone: [Low, High]}
config:
  tone: {type: Tone, default: High}
  volume: {type: int, default: 3, range: [1, 10]}
start: [user.Installed]
queries:
  Armed() bool: Bell.state == Armed
orders:
  Set(after duration, note bytes):
    refuse:
      - {if: Bell.state == Armed, error: Busy, text: the alarm is already set}
      - {if: after > 1h, error: TooLate, text: that is more than an hour away}
    do: ["Bell.Set(after, note)"]
  Echo: {do: [user.Echoed]}
indications:
  Installed: reports that the alarm is there.
  Rang(tone Tone, note bytes): gives back the note.
  Echoed: answers Echo.
