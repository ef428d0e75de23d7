defaults: {in: [plain]}
tests:
  - {id: unwritten, title: unwritten}
  - {id: unsuited, title: "not-applicable: it needs X1", when: X1, steps: [{fail: it ran}]}
  - {id: conditions, title: pass, in: [plain, other], steps: [{check: "X1 == wide and twice == when(wide, 20, 2)"}]}
  - {id: worst, title: "fail: the option", in: [plain, other], steps: [{inconclusive: plain, if: not X1}, {fail: the option}]}
  - {id: preamble, title: "inconclusive: in the preamble", from: Hear 01, steps: [{fail: it ran}]}
  - {id: postamble, title: "fail: in the postamble", steps: [Say 01, Hear 01], finally: Hear 01}
  - {id: check, title: "fail: expected x < base; received x=5 base=1", steps: [{set: {x: 5}}, {check: x < base}]}
  - {id: script-error, title: "inconclusive: division by zero", steps: [{set: {x: 0}}, {check: 1 / x == 1}]}
  - {id: then, title: "fail: second", steps: [{if: X1, then: [{fail: first}], else: [{fail: second}]}]}
  - {id: repeat, title: pass, steps: [{set: {sum: 0}}, {repeat: 4, as: i, steps: [{set: {sum: sum + i}}]}, {check: sum == 6}]}
  - {id: while, title: pass, steps: [{set: {x: 1}}, {while: x < 100, steps: [{set: {x: x * 2}}]}, {check: x == 128}]}
  - {id: while-fails, title: "fail: did not come", steps: [{while: not X1, steps: [Hear 01]}]}
  - {id: endless, title: "inconclusive: has not ended after", steps: [{while: "true", steps: [{set: {x: 1}}]}]}
  - {id: endless-waits, title: "inconclusive: has not ended after 24h", steps: [{while: "true", steps: [{wait: 10h}]}]}

  - {id: rule, title: pass, steps: [{enable: Echo}, Say 07, {indication: ReceivedUnit 07}]}
  - {id: rule-after-step, title: pass, steps: [{enable: Echo}, Say 07, Hear 07, {wait: 1s}, {no-indication: ReceivedUnit}]}
  - {id: rule-disabled, title: "fail: unexpected", steps: [{enable: Echo}, {disable: Echo}, Say 07]}
  - {id: rule-fails, title: "fail: octets=02", steps: [{enable: Picky}, Say 01, Say 02]}
  - {id: rule-first, title: pass, steps: [{enable: [Picky, Echo]}, Say 02]}
  - {id: rule-if, title: "fail: info=02", steps: [{enable: Guarded}, Say 01, Say 02]}
  - {id: rule-captures, title: pass, steps: [{set: {octets: 5}}, {enable: Echo}, Say 07, {wait: 1s}, {check: octets == 5}]}
  - {id: rule-keeps-time, title: pass, steps: [{enable: Echo}, Knock, {mark: m}, {wait: 500ms}, Say 01, {expect: SABME, time: [490ms, 510ms]}]}
  - {id: ignore, title: pass, steps: [Say 01, {wait: 1s}, {ignore: UI}, Say 02]}
  - {id: heed, title: "fail: info=02", steps: [{ignore: UI}, Say 01, {wait: 1s}, {heed: UI}, Say 02]}

  - {id: either, title: "fail: second", steps: [Say 02, {either: [[Hear 01, {fail: first}], [Hear 02, {fail: second}]]}]}
  - {id: either-none, title: "fail: expected UI info=01, or UI info=02", steps: [Say 03, {either: [Hear 01, Hear 02]}]}
  - {id: either-nothing, title: "fail: did not come", steps: [{either: [Hear 01, Hear 02]}]}
  - {id: either-optional, title: pass, steps: [{either: [Hear 01], optional: true}]}
  - {id: either-if, title: "fail: unexpected", steps: [Say 01, {either: [{do: Hear 01, if: X1}, Hear 02]}]}
  - {id: either-silence, title: "fail: quiet", steps: [{either: [Hear 01, [{silence: 2s}, {check: now >= 2s}, {fail: quiet}]]}]}
  - {id: either-silence-first, title: "fail: heard", steps: [Say 01, {either: [[{silence: 2s}, {fail: quiet}], [Hear 01, {fail: heard}]]}]}
  - {id: either-earliest, title: "fail: told", steps: [Tell 01, {wait: 1s}, Say 01, {wait: 1s}, {either: [Hear 01, [{indication: ReceivedUnit}, {fail: told}]]}]}
  - {id: either-time, title: "fail: outside", steps: [Say 01, {either: [Hear 01], time: Brief}]}
  - {id: either-own-time, title: "fail: outside", steps: [Say 01, {either: [{expect: UI, time: Brief}]}]}
  - {id: either-own-patience, title: pass, steps: [Knock, {either: [Hear 01, {expect: SABME, within: 2s}]}]}

  - {id: any-order, title: pass, steps: [Say 02, Say 01, Tell 03, {any-order: [Hear 01, {indication: ReceivedUnit}, Hear 02]}]}
  - {id: any-order-missing, title: "fail: expected UI info=01; received nothing", steps: [Say 02, {any-order: [Hear 01, Hear 02]}]}
  - {id: any-order-twice, title: "fail: unexpected", steps: [Say 02, Say 02, Say 01, {any-order: [Hear 01, Hear 02]}]}
  - {id: any-order-interleaved, title: pass, steps: [Say 01, Say 03, Say 02, {any-order: [[Hear 01, Hear 02], Hear 03]}]}
  - {id: any-order-optional, title: pass, steps: [Say 01, {any-order: [Hear 01, {expect: SABME, optional: true}], within: 2s}, {check: now >= 2s}]}
  - {id: any-order-late, title: "fail: did not come", steps: [Knock, Say 01, {any-order: [Hear 01, {expect: SABME}], within: 900ms}]}
