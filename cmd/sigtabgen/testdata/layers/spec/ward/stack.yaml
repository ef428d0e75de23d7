stack: ward
doc: has an alarm at each bed but bed 1, and a round of its own.
machines: [round.yaml]
config:
  beds: {type: int, default: 4}
  alarms: {type: alarm.Config, default: {volume: 5}}
holds:
  Alarm:
    stack: alarm
    per: bed in range(0, config.beds)
    if: bed != 1
    config: config.alarms
    set: {tone: "when(bed == 0, Low, config.alarms.tone)"}
    on:
      Installed: [Round.Count]
      Rang: ["user.Called(bed, tone, note)"]
      Echoed: [{if: config.beds == 13, do: Alarm(bed).Echo}]
queries:
  Armed(bed int) bool: Alarm(bed).Armed()
  Alarms() int: Round.alarms
orders:
  Wake(bed int, after duration, note bytes):
    refuse: [{if: not has(Alarm(bed)), error: NoAlarm, text: the bed has no alarm}]
    do:
      - order: Alarm(bed).Set(after, note)
        do: [user.Promised(bed)]
        refused: {Busy: user.Busy(bed)}
        else: []
  Insist(bed int, after duration):
    refuse: [{if: config.beds != 13, error: NotHere, text: only the ward with 13 beds misbehaves}]
    do: [{order: "Alarm(bed).Set(after, hex())", refused: {Busy: user.Busy(bed)}}, Alarm(bed).Echo]
  Walk(after duration): {do: [Round.Plan(after)]}
indications:
  Promised(bed int): reports that the alarm is set.
  Busy(bed int): reports that it was set before.
  Called(bed int, tone alarm.Tone, note bytes): reports that it rang.
  Walked: reports the round.
