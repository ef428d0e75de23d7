stack: other
line:
	kind: hdlc
