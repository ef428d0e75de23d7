defaults: {group: Routes, standing: derived, from: TwoSets}

macros:
  Route(kind, via, to, status):
    - Tell $kind $via "destination=$to"
    - mark: timed
    - indication: RouteChanged destination=$to via=$(config.links.$via.adjacent) status=$status
  Prohibit(via, to): [Route TFP $via $to Prohibited]
  Restrict(via, to): [Route TFR $via $to Restricted]
  Allow(via, to): [Route TFA $via $to Allowed]
  Rerouted: [{silence: T6.max + lag}]

tests:
  - id: 7.1
    title: TFP diverts the traffic of its destination at once
    ref: Q.704, 7.2 and 13.2.3
    steps:
      - [Prohibit 0 $d, AllOn 3 $d, AllOn 0 $f, AllOn 0 $b, Survey $e, {check: n0 == n3}]
      - [Prohibit 3 $e, AllOn 0 $e, {no-indication: Pause|Resume|Discarded}]

  - id: 7.2
    title: TFP for the last route pauses the destination, and TFA resumes it
    ref: Q.704, 7.2, 8.2 and 11.2
    steps:
      - [Prohibit 0 $d, Prohibit 3 $d, {indication: Pause dpc=$d}, Refused $d, Flows 0 $f]
      - [Allow 3 $d, {indication: Resume dpc=$d}, Offer 1 $d]
      - {expect: MSU link=3 dpc=$d data=01010101, within: T6.max + lag}
      - no-indication: Pause|Resume

  - id: 7.3
    title: After TFA, traffic returns to the better route after T6
    ref: Q.704, 8.2 and 13.3.3
    from: [TwoSets, Prohibit 0 $d]
    steps:
      - [Allow 0 $d, Offer 1 $d, Offer 2 $d, Flows 0 $f, CarriedAfter T6 1 0 $d, Carried 2 0 $d, AllOn 0 $d]
      - no-indication: Pause|Resume|Discarded

  - id: 7.4
    title: A prohibited route is tested every T10 until TFA
    ref: Q.704, 13.5
    steps:
      - [Prohibit 0 $f, ToldAfter T10 RST $b "destination=$f", Tell TFP 0 "destination=$f", ToldAfter T10 RST $b "destination=$f"]
      - [Allow 0 $f, {silence: T10.max + lag}, Flows 0 $f]

  - id: 7.5
    title: TFR moves traffic to an allowed route after T6
    ref: Q.704, 8.2 and 13.4.3
    steps:
      - [Restrict 0 $d, Offer 1 $d, CarriedAfter T6 1 3 $d, AllOn 3 $d, AllOn 0 $f]
      - [Allow 0 $d, Offer 2 $d, CarriedAfter T6 2 0 $d, {no-indication: Pause|Resume|Discarded}]

  - id: 7.6
    title: A restricted route is tested with RSR, and each change of state changes the test
    ref: Q.704, 13.5
    steps:
      - [Restrict 0 $d, ToldAfter T10 RSR $b "destination=$d", ToldAfter T10 RSR $b "destination=$d", Prohibit 0 $d]
      - {expect: RST link=0 dpc=$b destination=$d, within: T10.max}
      - Restrict 0 $d
      - {expect: RSR link=0 dpc=$b destination=$d, within: T10.max}
      - [Allow 0 $d, {silence: T10.max + lag}]

  - id: 7.7
    title: A restricted route carries traffic where none is allowed
    ref: Q.704, 4.7 and 13.4.3
    variants:
      only-route: {steps: [Restrict 0 $f, AllOn 0 $f, {no-indication: Pause}]}
      other-prohibited: {steps: [Restrict 0 $d, Rerouted, Prohibit 3 $d, AllOn 0 $d, {no-indication: Pause}]}
      both-restricted: {steps: [Restrict 3 $d, Restrict 0 $d, Rerouted, AllOn 0 $d]}
      after-prohibited: {steps: [Prohibit 0 $f, Restrict 0 $f, {indication: Resume dpc=$f}, Rerouted, AllOn 0 $f]}

  - id: 7.8
    title: A message that repeats a route's state changes nothing
    ref: Q.704, 13.2.4, 13.3.4 and 13.4.4
    from: [TwoSets, Prohibit 0 $f, Restrict 3 $e, Rerouted]
    steps:
      - [Tell TFA 0 "destination=$d", Tell TFP 0 "destination=$f", Tell TFR 3 "destination=$e", {silence: lag}]
      - [AllOn 0 $d, AllOn 0 $e, Refused $f, {no-indication: '*'}]

  - id: 7.9
    title: A message about a route that A does not have is discarded
    ref: Q.704, 13.2.4
    steps:
      - [Tell TFP 0 "destination=$stranger", Tell TFA 0 "destination=$stranger", Tell TFP 3 "destination=$f", Tell TFP 0 "destination=$a"]
      - [Tell TFP 0 "destination=$c", {send: TFP network=$net opc=$d dpc=$a destination=$f}]
      - [{silence: T10.max + lag}, Flows 0 $f, Flows 3 $c, Refused $stranger, {no-indication: '*'}]

  - id: 7.10
    title: An end point does not answer the tests that are meant for transfer points
    ref: Q.704, 13.5.4 and 13.9.5
    steps: [Tell RST 0 "destination=$c", Tell RSR 0 "destination=$d", Tell RCT 0, {silence: 1s}, {no-indication: '*'}]

  - id: 7.11
    title: A cluster message acts on each destination of the cluster
    ref: T1.111.4, 13.2 to 13.4
    when: ansi
    steps:
      - [Offer 1 $d, {expect: "MSU dpc=?member"}, {set: {cluster: member / 256 * 256}}]
      - [Tell TCP 0 "destination=$cluster", {indication: Pause dpc=$f}, AllOn 3 $d, Survey $e, {check: n0 == n3}]
      - [Tell TCR 0 "destination=$cluster", {indication: Resume dpc=$f}, Rerouted, AllOn 3 $d, AllOn 0 $f]
      - [Tell TCA 0 "destination=$cluster", Rerouted, AllOn 0 $d, {no-indication: Pause|Resume}]

  - id: 7.12
    title: An ITU point does not know the cluster messages
    ref: Q.704, 15.3
    when: not ansi
    steps: [Tell TCP 0 "destination=$f", Tell TCR 0 "destination=$d", Rerouted, Flows 0 $f, Flows 0 $d, {no-indication: '*'}]

  - id: 7.13
    title: A prohibited route is not used for a changeover
    ref: Q.704, 5.2 and 5.6.2
    from: [TwoSets, Prohibit 3 $b, Prohibit 3 $d]
    steps:
      - [Break 0, {indication: Pause dpc=$b}, {indication: Pause dpc=$d}, {indication: LinkUnavailable link=0}]
      - {indication: ChangedOver link=0 method=TimeControlled, time: T1, since: timed}
      - [Refused $d, AllOn 3 $e]

  - id: 7.14
    title: Traffic that waits for T6 is discarded if its destination becomes inaccessible
    ref: Q.704, 7.2 and 8.2
    from: [TwoSets, Prohibit 0 $d]
    steps: [Allow 0 $d, Offer 1 $d, Prohibit 3 $d, Prohibit 0 $d, {indication: Pause dpc=$d}, Rerouted, Lost 1 NoRoute $d]
