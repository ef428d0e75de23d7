stack: other
line: {kind: hdlc}
---
stack: third
