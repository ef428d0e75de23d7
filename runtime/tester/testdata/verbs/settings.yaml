defaults: {in: [plain]}
tests:
  - {id: excused, title: "not-applicable: T200 is too long", steps: [{not-applicable: T200 is too long, if: timers.T200 > 500ms}]}
  - {id: limits, title: pass, steps: [Knock, {expect: SABME, time: T200}, {ignore: SABME}]}
  - {id: own-timer, title: pass, config: {timers: {T200: 3s}}, steps: [Knock, {expect: SABME, time: T200}]}
  - id: standings
    title: pass
    in: [plain, other]
    variants: {sheet: {}, extra: {standing: reconstructed}}
    steps: [{check: base > 0}]

  # On equipment that cannot be given the order Release.
  - {id: wrong-before-order, title: "fail: received UI", steps: [Say 01, {wait: 1s}, {order: Release}, Tell 03, Hear 02]}
  - {id: right-before-order, title: "fail: did not come", steps: [Say 01, {wait: 1s}, {order: Release}, Hear 01, Hear 02]}
  - {id: unread-before-order, title: "fail: nothing more", steps: [Say 01, {wait: 1s}, {order: Release}]}
  - {id: wrong-after-order, title: "fail: did not come", steps: [Knock, {order: Release}, Hear 02, {fail: it went on}]}
