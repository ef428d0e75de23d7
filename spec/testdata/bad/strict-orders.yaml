stack: other
uses: [demo/frame]
machines: [echo.yaml]
procedures:
  Ring: [Echo.Call(1)]
orders:
  Hidden: {strict: true, do: [Ring]}
  Silent: {strict: true, do: [user.Answered(1)]}
indications:
  Answered(number int): reports a pong.
line: {kind: hdlc}
