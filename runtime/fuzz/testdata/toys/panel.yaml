stack: panel
doc: has neither orders nor messages.
machines: [lamp.yaml]
line:
  kind: e1
  links: 2
  rate: 64000
  shortest: 5
  longest: 20
  Condition: [{if: condition == Condition.AIS, do: Lamp.Alarm, else: Lamp.Clear}]
