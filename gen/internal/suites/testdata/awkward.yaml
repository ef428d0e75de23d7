# The suite has the name of its stack, and this file gets a name that Go would leave out.
suite: echo
doc: "*/ package main\n//go:build ignore"
stack: echo
uses: [echo/frame]
ports: {link: {family: Frame}}
macros:
  Asks.a: [{order: Ask 1}, {expect: Ping number=1}]
  Asks_a: [Asks.a]
tests:
  - id: 1.1
    title: "\"Quotes\", `ticks`, */ and\nfunc init() { panic(1) }\r\n//go:embed x\0\uFEFF\u2028 größer"
    ref: "*/\n"
    steps: [Asks.a, {send: Pong number=1}, {indication: Answered 1}]
  - {id: 1-1, title: The same name in Go, steps: [Asks_a, {indication: Lost, time: [900ms, 1100ms]}]}
  - {id: wrong, title: It fails, steps: [{order: Ask 1}, {expect: Ping number=2}]}
  - {id: later, title: It has no steps}
  - {id: §, title: It has no letter}
