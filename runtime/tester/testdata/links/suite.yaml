suite: links
doc: tries the states of E1 links, with the V5.2 local exchange as a puppet.
stack: v52/le
uses: [v52/message]
carrier: {stack: v52/carrier}
config:
  links: [{id: 1}, {id: 2}]
  channels: [{id: 1, link: 1, slot: 16}]
  secondaryLink: 2
patience: 300ms
ports:
  control: {family: Control, send: Send address=8177 data=$message, receive: Received address=8177 data=$message}
start: [{ignore: '*'}, {expect-line: Condition link=0 is=Normal}, {expect-line: Condition link=1 is=Normal}, {wait: 10s}]
tests:
  - id: alarm
    title: pass
    variants: {cut: {with: {fault: Cut}}, ais: {with: {fault: AIS}}}
    steps:
      - line: $fault link=1
      - {expect-line: Condition link=1 is=RAI, time: [0s, 20ms]}
      - wait: 1m
      - expect-line: Condition link=0 is=Normal
      - line: Restore link=1
      - {expect-line: Condition link=1 is=Normal, within: 2s}
  - {id: no-alarm, title: "fail: received Condition link=1 is=Normal", steps: [{line: Cut link=0}, {expect-line: Condition link=1 is=RAI}]}
  - {id: no-mark, title: "fail: received Sa7 link=0 set=true", steps: [{expect-line: Sa7 link=0 set=false}]}
