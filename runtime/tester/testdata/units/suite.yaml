suite: units
doc: tries fills, repeats, sticky fields and offsets, with MTP2 as a puppet.
stack: mtp2
uses: [mtp2/su]
vars: {shift: 0}
patience: 300ms
settle: 50ms
ports:
  link:
    family: Unit
    repeats: [FISU, LSSU]
    sticky: {bsn: 127, bib: 1, fsn: 127, fib: 1}
    offsets: [{by: shift, sent: bsn, received: fsn, modulo: 128}]
start: [{fill: LSSU status=SIOS}]
macros:
  Up:
    - order: Start
    - fill: LSSU status=SIE
    - {expect: FISU, within: 1s, skip: LSSU}
    - fill: FISU
    - indication: InService
tests:
  - {id: repeats, title: pass, steps: [{expect: LSSU status=SIOS}, {silence: 1s}]}
  - {id: repeats-once, title: "fail: nothing after LSSU", steps: [{expect: LSSU}, {expect: LSSU}]}
  - {id: current, title: pass, steps: [{current: LSSU status=SIOS}, {wait: 5s}, {current: LSSU status=SIOS}, {order: Start}, {current: LSSU status=SIO}]}
  - {id: current-other, title: "fail: did not come", steps: [{expect: LSSU}, {current: FISU}]}
  - {id: current-is-strict, title: "fail: unexpected", steps: [{wait: 1s}, {order: Start}, {wait: 1s}, {current: LSSU status=SIO}]}
  # A fill that kept FSN 127 would draw a negative acknowledgement.
  - {id: sticky, title: pass, from: Up, steps: [{send: MSU fsn=0 payload=830102}, {expect: FISU bsn=0 bib=1}, {silence: 1s}]}
  - {id: passing, title: pass, from: Up, steps: [{send: MSU fsn=0 payload=830102, keep: false}, {expect: FISU bsn=0 bib=0, skip: FISU bib=1}, {ignore: '*'}]}
  # Fill between these would hide that two of three FIBs are wrong.
  - id: back-to-back
    title: pass
    from: Up
    steps: [{send: FISU fib=0}, {send: FISU fib=1}, {send: FISU fib=0}, {send: FISU fib=1}, {expect: LSSU status=SIOS}]
  - id: offset
    title: pass
    from: Up
    steps:
      - order: Transmit 830102
      - expect: MSU fsn=0
      - set: {shift: 1}
      - expect: FISU fsn=127
      - {silence: 5s, note: T7 has stopped}
      - order: Transmit 830102
      - {expect: MSU fsn=0}
      - expect: FISU fsn=0
  - id: rounds
    title: pass
    from: Up
    steps:
      - fill: [{send: FISU, count: 99}, {send: FISU, flags: 7}]
      - silence: 100s
      - {check: rounds > 1150 and rounds < 1321, note: a round is 606 octets and some inserted zeros}
  - {id: fill-damaged, title: "fail: status=SIOS", from: Up, steps: [{fill: FISU, damage: fcs}, {silence: 1s}]}
  - {id: fill-ends, title: pass, from: Up, steps: [{fill: FISU, damage: fcs}, {wait: 10ms}, {fill: FISU}, {silence: 1s}]}
  - id: fill-flags
    title: pass
    from: Up
    steps: [{fill: flags}, {send: FISU, damage: abort}, {expect: LSSU status=SIOS}, {indication: OutOfService reason=ExcessiveErrors}]
