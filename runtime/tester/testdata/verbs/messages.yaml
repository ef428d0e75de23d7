defaults: {in: [plain]}
tests:
  - {id: expect, title: pass, steps: [Say 01, Say 02, Hear 01, Hear 02]}
  - {id: expect-other, title: "fail: expected UI info=02; received UI", steps: [Say 01, Hear 02]}
  - {id: expect-order, title: "fail: unexpected message", steps: [Say 01, Say 02, Hear 02, Hear 01]}
  - {id: expect-nothing, title: "fail: did not come within 300ms", steps: [Hear 01]}
  - {id: expect-once, title: "fail: did not come", steps: [Say 01, Hear 01, Hear 01]}
  - {id: unread, title: "fail: nothing more at the end", steps: [Say 01]}
  - {id: unread-repeat, title: "fail: nothing more at the end", steps: [Say 01, Say 01, {wait: 1s}, Hear 01]}
  - {id: count, title: pass, steps: [Say 01, Say 01, Say 01, {expect: UI, count: 3}]}
  - {id: count-short, title: "fail: did not come", steps: [Say 01, Say 01, {expect: UI, count: 3}]}
  - {id: capture, title: pass, steps: [Say 0a0b, {expect: "UI info=?got"}, {check: got == hex(0a0b)}, Say 0a0b, Hear $got]}
  - {id: differs, title: "fail: unexpected", steps: [Say 01, {expect: UI info!=01|02}]}
  - {id: absent, title: "fail: unexpected", steps: [Say 01, {expect: UI info=-}]}
  - {id: skip, title: pass, steps: [Say 01, Say 02, {expect: UI info=02, skip: UI info=01}]}
  - {id: skip-other, title: "fail: unexpected", steps: [Say 03, Say 02, {expect: UI info=02, skip: UI info=01}]}
  - {id: optional, title: pass, steps: [{expect: SABME, optional: true}, Say 01, {expect: SABME, optional: true}, Hear 01]}
  - {id: optional-leaves, title: "fail: nothing more", steps: [Say 01, {expect: SABME, optional: true}]}
  - {id: forget, title: pass, steps: [Say 01, {wait: 1s}, {forget: messages}]}

  - {id: within, title: pass, steps: [Knock, {expect: SABME, within: 1100ms}]}
  - {id: within-late, title: "fail: within 900ms", steps: [Knock, {expect: SABME, within: 900ms}]}
  - {id: within-late-unread, title: "fail: within 900ms", steps: [Knock, {mark: m}, {wait: 1500ms}, {expect: SABME, within: 900ms, since: m}]}
  - {id: time, title: pass, steps: [Knock, {set: {x: 1}}, {expect: SABME, time: [995ms, 1005ms]}, {expect: SABME, time: T200}]}
  - {id: time-early, title: "fail: outside 2s to 3s", steps: [Knock, {expect: SABME, time: Long}]}
  - {id: time-late, title: "fail: the most for Brief", steps: [Knock, {expect: SABME, time: Brief}]}
  - {id: time-unread, title: "fail: outside", steps: [Knock, {mark: m}, {wait: 2500ms}, {expect: SABME, time: Long, since: m}]}
  - {id: since, title: pass, steps: [Knock, {mark: m}, {expect: SABME, within: 2s}, {expect: SABME, time: [1995ms, 2005ms], since: m}]}
  - {id: repeat-of, title: pass, steps: [Knock, {mark: m}, Say 01, Hear 01, {expect: SABME, time: T200, repeat-of: m}]}
  - {id: repeat-of-other, title: "fail: has info=02 where the original had info=01", steps: [Say 01, Hear 01, {mark: m}, Say 02, {expect: UI, repeat-of: m}]}
  - {id: repeat-of-named, title: pass, steps: [Say 01, Hear 01, {mark: m}, Say 02, {expect: UI info=02, repeat-of: m}]}
  - {id: repeat-of-kind, title: "fail: UI cannot repeat SABME", steps: [Knock, {mark: m}, Say 01, {expect: UI, repeat-of: m}]}
  - {id: repeat-of-branch, title: "fail: has info=02", steps: [Say 01, Hear 01, {mark: m}, Say 02, {either: [{expect: UI, repeat-of: m}]}]}
  - {id: tolerance, title: pass, config: {timers: {T200: 2s}}, steps: [{check: T200.min == 1800ms and T200.max == 2400ms}]}

  - {id: silence, title: pass, steps: [Knock, {silence: 990ms}, {expect: SABME}]}
  - {id: silence-broken, title: "fail: expected silence", steps: [Knock, {silence: 1010ms}]}
  - {id: silence-skip, title: pass, steps: [Knock, {silence: 10s, skip: SABME}]}
  - {id: silence-since, title: pass, steps: [Knock, {mark: m}, {wait: 1500ms}, {silence: 900ms, since: m}, {expect: SABME}]}
  - {id: silence-after-old, title: "fail: expected silence", steps: [Tell 01, {wait: 5s}, Knock, {indication: ReceivedUnit}, {silence: 2s}]}
  - {id: wait, title: pass, steps: [Say 01, {wait: 1h}, Hear 01, {check: now >= 1h and now < 1h + 10ms}]}
  - {id: wait-sent, title: pass, steps: [{send: Raw data=$(octets(500, 0)), count: 16}, {wait: sent}, {check: now > 1s and now < 1100ms}]}

  - {id: raw, title: pass, steps: [{send: Raw data=000103aa}, {indication: ReceivedUnit aa}]}
  - {id: length-cuts, title: pass, steps: [{send: UI info=aabb, length: 4}, {indication: ReceivedUnit aa}]}
  - {id: length-pads, title: pass, steps: [{send: UI info=aa, length: 6}, {indication: ReceivedUnit aa0000}]}
  - {id: append, title: pass, steps: [{send: UI info=aa, append: bb}, {indication: ReceivedUnit aabb}]}
  - {id: flags, title: pass, steps: [{send: UI info=aa, flags: 801, count: 2}, {wait: sent}, {check: now > 200ms and now < 210ms}]}
  - id: damage
    title: pass
    variants: {fcs: {with: {kind: fcs}}, abort: {with: {kind: abort}}, bits: {with: {kind: bits}}}
    steps: [{send: UI info=ffff, damage: $kind}, Tell 02, {indication: ReceivedUnit 02}, {no-indication: ReceivedUnit}]
  - id: cut
    title: pass
    steps: [{line: Cut link=0}, Tell 01, {wait: 50ms}, {line: Restore link=0}, {wait: 5ms}, Tell 02, {indication: ReceivedUnit 02}, {no-indication: ReceivedUnit}]
  - {id: no-such-link, title: "inconclusive: the line has no link 1", steps: [{line: Cut link=1}]}

  - {id: indication, title: pass, steps: [Tell 01, Tell 02, {indication: ReceivedUnit 02}, {indication: ReceivedUnit 01}]}
  - {id: indication-other, title: "fail: received ReceivedUnit data=01", steps: [Tell 01, {indication: ReceivedUnit 02}]}
  - {id: indication-once, title: "fail: did not come", steps: [Tell 01, {indication: ReceivedUnit}, {indication: ReceivedUnit}]}
  - {id: indication-of-preamble, title: "fail: did not come", from: [Tell 01, {wait: 1s}], steps: [{indication: ReceivedUnit}]}
  - {id: indication-leaves-messages, title: pass, steps: [Say 01, {wait: 50ms}, Tell 01, {indication: ReceivedUnit}, Hear 01]}
  - {id: indication-early, title: "fail: outside", steps: [Tell 01, {indication: ReceivedUnit, time: Brief}]}
  - {id: no-indication, title: "fail: should not", steps: [Tell 01, {wait: 1s}, {no-indication: ReceivedUnit}]}
  - {id: forget-indications, title: pass, steps: [Tell 01, {wait: 1s}, {forget: indications}, {no-indication: ReceivedUnit}]}

  - {id: refused, title: pass, steps: [{order: Send 01, refused: true}, {order: Send 01, refused: not established}, {order: Send 01, optional: true}]}
  - {id: refused-unasked, title: "fail: was refused: ", steps: [{order: Send 01}]}
  - {id: refused-not, title: "fail: was carried out", steps: [{order: Release, refused: true}]}
  - {id: refused-otherwise, title: "fail: another reason", steps: [{order: Send 01, refused: too many}]}
