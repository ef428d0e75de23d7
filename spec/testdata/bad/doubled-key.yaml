stack: other
line: {kind: hdlc}
line: {kind: e1}
