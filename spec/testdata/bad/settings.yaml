stack: other
records: {Loop: {inner: Loop}}
config:
  window: {type: int, default: 200, range: [1, 127]}
  name: {type: bool, range: [0, 1]}
rules: [{require: config.windw > 0}]
line: {kind: hdlc}
