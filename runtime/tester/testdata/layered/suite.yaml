suite: layered
doc: tries a carrier, whose two routes are I frames and UI frames.
stack: lap
uses: [lap/frame]
config: {address: 5, accept: true}
carrier: {stack: lap, config: {network: false}}
vars: {both: true}
patience: 300ms
settle: 100ms
ports:
  twin:
    family: Envelope
    via:
      - {send: Send $message, receive: Received $message}
      - {if: both, send: SendUnit $message, receive: ReceivedUnit $message}
start: [{send: Establish, on: carrier}, {expect: Established, on: carrier}]
tests:
  - {id: sends, title: pass, steps: [{send: EF address=1 payload=aabbcc}, {indication: Received 0003aabbcc}, {indication: ReceivedUnit 0003aabbcc}]}
  - {id: receives, title: pass, steps: [{order: Send 0003aabbcc}, {silence: 200ms}, {order: SendUnit 0003aabbcc}, {expect: EF address=1 payload=aabbcc}]}
  - {id: one-route, title: "fail: received Partial data=0003aabbcc", steps: [{order: Send 0003aabbcc}, {expect: EF, within: 1s}]}
  - {id: one-route-twice, title: "fail: received Partial", steps: [{order: Send 0003aabbcc}, {order: Send 0003aabbcc}, {expect: EF, within: 1s}]}
  - {id: routes-differ, title: "fail: received Partial", steps: [{order: Send 0003aabbcc}, {order: SendUnit 0003aabbdd}, {expect: EF, within: 1s}]}
  - {id: one-route-at-end, title: "fail: received Partial", steps: [{order: Send 0003aabbcc}]}
  - id: route-off
    title: pass
    vars: {both: false}
    steps: [{order: Send 0003aabbcc}, {expect: EF}, {send: EF payload=aabbcc}, {indication: Received}, {wait: 1s}, {no-indication: ReceivedUnit}]
  - {id: undecodable, title: pass, vars: {both: false}, steps: [{order: Send ff}, {expect: Raw data=ff}]}
  - {id: carrier-is-strict, title: "fail: received Released (on carrier)", steps: [{order: Release}]}
  - {id: silence-on, title: pass, steps: [{order: Release}, {silence: 1s, on: twin}, {expect: Released, on: carrier}]}
  - {id: carrier-refuses, title: "fail: the carrier refuses", steps: [{order: Release}, {expect: Released, on: carrier}, {send: EF payload=aabbcc}]}
