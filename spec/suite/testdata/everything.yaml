# Every key of the language, once at least. It is loaded and compiled, never run.
suite: everything
doc: "holds \"quotes\", a\nnew line, */ and `ticks`."
stack: echo
uses: [echo/frame]
carrier: {stack: lower, config: {lanes: 2}}
config: {rate: 2, peers: [{id: 1, mode: Loud}]}
conditions:
  N8: It has the feature.
  quick: {doc: It is fast., is: config.fast}
configurations:
  slow: {has: [N8], vars: {top: 7}}
  fast: {config: {fast: true}, carrier: {lanes: 3}}
vars: {top: 15, shift: 0}
patience: 1500ms
settle: 2s
slack: 250us
covers: not quick
tolerance: [10%, 20%]
bounds:
  Reply: [1s, 2 * timers.TGuard]
ports:
  link:
    family: Frame
    if: not quick
    options: [config.fast]
    repeats: [Pong]
    sticky: {number: $top}
    parameters: {lane: 0}
    offsets: [{by: shift, sent: number, received: number, modulo: 16}]
    via:
      - {if: N8, send: Put $lane $message, receive: Got $lane $message}
  side: {family: Other, send: Put 1 $message, receive: Got 1 $message}
  bare: {family: Other, channel: 16}
rules:
  Answer: {when: ['Ping number=?its'], on: link, if: its < top, enabled: false, do: [{send: Pong number=$its}]}
start: [{fill: Pong}]
macros:
  Empty: []
  Pings(n, colour=Red): [{expect: Ping number=$n colour=$colour}]
tests:
  - id: all
    title: Every verb
    ref: clause 1
    group: Steps
    standing: reconstructed
    departs: It makes no sense.
    in: [slow]
    when: N8
    from: Empty
    finally: Empty
    variants:
      only: {config: {rate: 3}, carrier: {lanes: 1}, vars: {own: 1}, standing: derived}
    steps:
      - {order: Ask 1 ff, refused: too long, if: live, note: 'a "note": with # marks'}
      - {order: Ask, optional: true}
      - {send: Ping payload="" urgent=-, on: link, count: 2, keep: false, damage: fcs, length: 3, append: 00ff, flags: 2}
      - {send: Pong, damage: abort}
      - {send: Raw data=00, damage: bits}
      - {send: Put 0 ff, on: carrier}
      - fill: [{send: Pong}, {send: Ping}]
      - fill: flags
      - mark: sent
      - {expect: 'Ping|Pong number=?seen colour!=Red|2 payload=* urgent=-', time: Reply, since: sent, skip: [Hello, '*']}
      - {expect: Ping, repeat-of: sent}
      - {current: Pong number=$((seen + own) % 16), time: [1s, TGuard.max]}
      - {indication: Answered 1, within: 1s, optional: true}
      - no-indication: Lost
      - forget: indications
      - {silence: 1s, on: side}
      - wait: sent
      - wait: 1s
      - set: {a: 1, b: hex(01)}
      - check: a == 1
      - line: Cut 0
      - expect-line: Condition 0 RAI
      - enable: [Answer]
      - disable: Answer
      - ignore: Hello
      - heed: Hello
      - {do: Pings 1, with: {colour: Green}}
      - {if: quick, then: [{fail: it is "fast"}], else: [{inconclusive: it is slow}]}
      - {repeat: 2, as: i, steps: [Pings $i]}
      - {while: a < 2, steps: [{set: {a: a + 1}}]}
      - either: [Pings 2, [{silence: 1s}, Empty]]
      - any-order: [{expect: Hello}, {indication: Lost}]
  - {id: unwritten, title: No steps}
