defaults: {group: 3 Transmission failure, ref: "Q.703, 4 and 10.2", from: InService}

macros:
  Cut:
    - line: Cut link=0
    - FailsAfter Break ExcessiveErrors
    - line: Restore link=0
  # With A's path cut, it is B's monitor that fails the link. Until then A has no cause to change what it sends.
  CutFromA:
    - silence: Break.max
    - Peer SIOS
    - Fails ReceivedSIOS
  TwoWrongFIBs:
    - {send: FISU fib=0 fsn=$top, count: 2, keep: false}
    - {fill: FISU, note: SIN after them would fail the link even if A took them for good}
    - Fails AbnormalFIB

tests:
  - id: 3.1
    title: A cut line fails a link that is aligned and ready
    standing: reconstructed
    from: OutOfService
    steps: [AlignedReady, Cut]

  - id: 3.2
    title: Two wrong FIBs fail a link that is aligned and ready
    ref: Q.703, 5.3
    standing: reconstructed
    when: not pcr
    from: OutOfService
    steps: [AlignedReady, TwoWrongFIBs]

  - id: 3.3
    title: A cut line fails a link that is aligned but not ready
    ref: Q.703, 8 and 10.2
    standing: reconstructed
    from: OutOfService
    steps: [AlignedNotReady, Cut]

  - id: 3.4
    title: Two wrong FIBs fail a link that is aligned but not ready
    ref: Q.703, 5.3 and 8
    when: not pcr
    from: OutOfService
    steps: [AlignedNotReady, TwoWrongFIBs]

  - id: 3.5
    title: A cut line fails a link in service
    departs: &uncut The tester cannot break A's own transmitter. In step 2 it plays the end that hears the break, and sends SIOS when its monitor would.
    variants:
      at B: {steps: [Cut]}
      reversed: {steps: [CutFromA]}

  - id: 3.6
    title: Two wrong FIBs fail a link in service
    ref: Q.703, 5.3
    when: not pcr
    steps: [TwoWrongFIBs]

  - id: 3.7
    title: A cut line fails a link during a processor outage
    ref: Q.703, 8 and 10.2
    departs: *uncut
    variants:
      at B: {steps: [LocalOutage, Cut]}
      reversed: {steps: [LocalOutage, CutFromA]}

  - id: 3.8
    title: Two wrong FIBs fail a link during a processor outage
    ref: Q.703, 5.3 and 8
    when: not pcr
    steps: [LocalOutage, TwoWrongFIBs]
