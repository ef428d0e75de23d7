stack: other
machines: [echo.yaml
line: {kind: hdlc}
