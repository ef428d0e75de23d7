defaults: {group: Restart, standing: derived}

tests:
  - id: 6.1
    title: A restarting point sends TRA, and its traffic waits for the adjacent point's
    ref: Q.704, 9.2
    when: config.awaitRestart
    steps:
      - [Activate 0, Passes 0, {ignore: TRA link=0 opc=$a dpc=$b}, {silence: 2s}, Refused $b, Refused $d, {no-indication: Resume}]
      - Tell TRA 0
      - [{indication: Resume dpc=$b}, {indication: Resume dpc=$d}, {indication: Resume dpc=$e}, {indication: Resume dpc=$f}]
      - [{heed: TRA link=0 opc=$a dpc=$b}, {silence: T21.max}, Flows 0 $d, Refused $c, {no-indication: Resume|Pause}]

  - id: 6.2
    title: With no TRA from an adjacent point, traffic to it starts after T21
    ref: Q.704, 9.3
    when: config.awaitRestart
    from: OneLink
    steps:
      - [Activate 3, Passes 3, {mark: timed}, Allows 3, Refused $c, AllOn 0 $e]
      - {indication: Resume dpc=$c, time: T21, since: timed}
      - [{silence: T3.max + lag}, Flows 3 $c, Survey $e, {check: n0 == n3}]

  - id: 6.3
    title: What the adjacent point prohibits before its TRA is never resumed
    ref: Q.704, 9.2.2
    when: config.awaitRestart
    steps:
      - [Activate 0, Passes 0, Tell TFP 0 "destination=$f", Restarts 0, {indication: Resume dpc=$d}]
      - [{silence: T3.max}, Refused $f, {no-indication: Resume dpc=$f}]
      - [Tell TFA 0 "destination=$f", {indication: Resume dpc=$f}]

  - id: 6.4
    title: A TRA that comes before A's test has ended counts
    ref: Q.704, 9.2
    steps: [Activate 0, Tested 0, Tell TRA 0, {silence: lag}, Answer 0, Allows 0, {indication: Resume dpc=$b}]

  - id: 6.5
    title: An unexpected TRA is answered once in T19
    ref: Q.704, 9.5
    from: [OneLink, {silence: T19.max}]
    steps:
      - [Restarts 0, {mark: timed}, Tell TRA 0, {silence: T19.min - 1s, since: timed}, Tell TRA 0]
      - [{silence: T19.max + lag, since: timed}, Restarts 0, Flows 0, {no-indication: '*'}]

  - id: 6.6
    title: A point that restarts has all its routes allowed again
    ref: Q.704, 9.3
    from: [OneLink, Tell TFP 0 "destination=$f", Tell TFR 0 "destination=$d", Break 0, Diverted]
    steps: [Return 0, Restarts 0, {indication: Resume dpc=$f}, {silence: T10.max + lag}, Flows 0 $f, Flows 0 $d]

  - id: 6.7
    title: A further link of a set brings no restart
    ref: Q.704, 9.1
    from: [OneLink, Tell TFP 0 "destination=$f", {silence: lag}]
    steps: [Activate 1, Passes 1, ChangesBack 1 0, Find 1, Refused $f, {no-indication: Resume|Pause}]

  - id: 6.8
    title: A restart that loses its link begins anew
    ref: Q.704, 9.6
    when: config.awaitRestart
    steps:
      - [Activate 0, Passes 0, Allows 0, Break 0, {silence: T21.max}, {no-indication: Resume|Pause}]
      - [Return 0, Allows 0, {silence: 1s}, Refused $b, Tell TRA 0, {indication: Resume dpc=$b}]

  - id: 6.9
    title: TRW prolongs the wait for TRA
    ref: T1.111.4, 9
    when: ansi and config.awaitRestart
    steps:
      - [Activate 0, Passes 0, Allows 0, {silence: timers.T21 * 2 / 3}, Tell TRW 0, {mark: timed}]
      - {indication: Resume dpc=$b, time: [timers.T21, T21.max], since: timed}

  - id: 6.10
    title: A TRA from a point that is not adjacent is discarded
    ref: Q.704, 9.5
    when: config.awaitRestart
    steps:
      - [Activate 0, Passes 0, Allows 0, {send: TRA network=$net opc=$d dpc=$a}, {silence: 1s}, Refused $b, Refused $d]

  - id: 6.11
    title: Equipment that does not await TRA starts its traffic after the link test
    ref: Q.704, 9.1
    config: {awaitRestart: false}
    steps: [Activate 0, Passes 0, Allows 0, {indication: Resume dpc=$b}, {silence: T3.max}, Flows 0]
