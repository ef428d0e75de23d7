stack: other
enums: {Config: [A], Mode: [fast, Fast]}
config: {fsn: int, FSN: int}
orders:
  Advance(): {}
  Stop(a int, a int): {}
line: {kind: hdlc}
