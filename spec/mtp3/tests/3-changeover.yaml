defaults: {group: Changeover, standing: derived, from: TwoLinks}

macros:
  ChangedOver(link, method):
    - indication: LinkUnavailable link=$link
    - indication: ChangedOver link=$link method=$method
    - no-indication: ChangedOver|LinkUnavailable
  AllLost(to=$b): [Lost 1 Unacknowledged $to, Lost 2 Unacknowledged $to, Lost 3 Unacknowledged $to, NoLoss]
  # B's answers to A's ECO for link 0, while message 4 waits.
  Acknowledged: [Say ECA 0 1, Carried 4 1]
  AcknowledgedWithFSN: [SayAck 0 1, Carried 4 1]
  Crossed: [SayOrder 0 1, {any-order: [Hear ECA 0 1, Carried 4 1]}]

tests:
  - id: 3.1
    title: A orders the changeover of a failed link, and sends again what B did not accept
    ref: Q.704, 5.3 and 5.4
    steps:
      - [Find 1 $b other, Delivers 0, Strand 0, Break 0, HearOrder 0 1, Offer 4, Flows 1 $b $other]
      - silence: 200ms
      - SayAck 0 1 $missed
      - {repeat: $missed + 1, as: i, steps: [Carried 4-$missed+i 1]}
      - indication: LinkFailed link=0 cause=Level2
      - [ChangedOver 0 Normal, AllOn 1, NoLoss]
      - no-indication: Pause|Resume|LinkFailed
    variants:
      all-accepted: {with: {missed: 0}}
      one-accepted: {with: {missed: 2}}
      none-accepted: {with: {missed: 3}}

  - id: 3.2
    title: B's order takes the link out of service, and is acknowledged with A's FSN
    ref: Q.704, 3.2.2 and 5.4
    steps:
      - [Delivers 1, Delivers 1, Strand 1, Count 1, SayOrder 1 0 2]
      - any-order: [{expect: Down link=1}, HearAck 1 0, [Carried 2 0, Carried 3 0]]
      - indication: LinkFailed link=1 cause=ChangeoverOrdered
      - [ChangedOver 1 Normal, AllOn 0, NoLoss, Return 1, ChangesBack 1 0]

  - id: 3.3
    title: Orders that cross are both acknowledged, and B's order serves as its acknowledgement
    ref: Q.704, 5.4.1
    steps:
      - [Strand 0, Break 0, HearOrder 0 1, Offer 4, SayOrder 0 1 1]
      - any-order: [HearAck 0 1, [Carried 3 1, Carried 4 1]]
      - [SayAck 0 1 1, {silence: T2.max}, ChangedOver 0 Normal, NoLoss]

  - id: 3.4
    title: With no acknowledgement, new traffic starts after T2
    ref: Q.704, 5.7.2
    steps:
      - [Strand 0, Break 0, HearOrder 0 1, Offer 4, CarriedAfter T2 4 1, ChangedOver 0 TimeControlled, AllLost]
      - {note: A late acknowledgement brings nothing., do: SayAck 0 1 3}
      - [AllOn 1, Return 0, ChangesBack 0 1]

  - id: 3.5
    title: An emergency acknowledgement starts new traffic with no retrieval
    ref: Q.704, 5.6.2
    steps: [Strand 0, Break 0, HearOrder 0 1, Offer 4, Say ECA 0 1, Carried 4 1, ChangedOver 0 Emergency, AllLost]

  - id: 3.6
    title: An emergency order is acknowledged with A's FSN, and nothing is retrieved
    ref: Q.704, 5.6.2
    variants:
      in-service:
        steps:
          - [Strand 0, Count 0, Say ECO 0 1]
          - any-order: [{expect: Down link=0}, HearAck 0 1]
          - [Flows 1, ChangedOver 0 Emergency, AllLost]
      crossing:
        steps:
          - [Strand 0, Break 0, HearOrder 0 1, Offer 4, Say ECO 0 1]
          - any-order: [HearAck 0 1, Carried 4 1]
          - [ChangedOver 0 Emergency, AllLost]

  - id: 3.7
    title: A point that does not know its FSN uses the emergency messages
    ref: Q.704, 5.6.2
    from: [TwoLinks, Find 0, Count 0]
    steps:
      - order: TerminalFailure 0
      - any-order: [{expect: Down link=0}, [Hear ECO 0 1, {mark: timed}]]
      - Offer 4
      - $answer
      - indication: LinkFailed link=0 cause=TerminalFailed
      - [AllOn 1, Return 0, ChangesBack 0 1]
      - {note: The next changeover is a normal one., do: Fail 0 1}
    variants:
      emergency-acknowledgement: {with: {answer: Acknowledged}}
      normal-acknowledgement: {with: {answer: AcknowledgedWithFSN}}
      crossing-order: {with: {answer: Crossed}}
      no-answer: {with: {answer: CarriedAfter T2 4 1}}

  - id: 3.8
    title: An FSN that A never sent brings no retrieval
    ref: Q.704, 5.7.3
    steps: [Strand 0, Break 0, HearOrder 0 1, Offer 4, SayAck 0 1 60, Carried 4 1, ChangedOver 0 Emergency, AllLost]

  - id: 3.9
    title: An acknowledgement with no order is ignored
    ref: Q.704, 5.7.4
    steps: [Find 0, Count 0, SayAck 0 1, Say ECA 0 1, {silence: T2.max}, Flows 0, {no-indication: '*'}]

  - id: 3.10
    title: An order for a link that is already changed over is acknowledged, and no more
    ref: Q.704, 5.7.5
    steps:
      - [Fail 0 1, ChangedOver 0 Normal, SayOrder 0 1]
      - either: [Hear ECA 0 1, HearAck 0 1]
      - [{silence: T17.max + lag}, SayOrder 0 1]
      - either: [Hear ECA 0 1, HearAck 0 1]
      - note: Link 2 has never been in service.
        do: Say ECO 2 1
      - Hear ECA 2 1
      - [AllOn 1, {no-indication: ChangedOver}]

  - id: 3.11
    title: The last link of a set is changed over through another point
    ref: Q.704, 5.2 and 5.3
    from: TwoSets
    steps:
      - [Strand 0 $d, Break 0, HearOrder 0 3, Offer 4 $d, SayAck 0 3 2, Carried 2 3 $d, Carried 3 3 $d, Carried 4 3 $d]
      - indication: Pause dpc=$f
      - [ChangedOver 0 Normal, Refused $f, AllOn 3 $b, AllOn 3 $e, NoLoss, {no-indication: Pause}]

  - id: 3.12
    title: An order that comes through another point is acknowledged through it
    ref: Q.704, 5.4.1
    from: TwoSets
    steps:
      - [Strand 0, Count 0, SayOrder 0 3 1]
      - any-order: [{expect: Down link=0}, HearAck 0 3, Carried 3 3]
      - ChangedOver 0 Normal

  - id: 3.13
    title: With no path for an order, traffic is diverted after T1
    ref: Q.704, 5.6.2
    from: TwoSets
    steps:
      - [Strand 3 $e, Break 3, {indication: LinkUnavailable link=3}, Offer 4 $e, CarriedAfter T1 4 0 $e]
      - indication: ChangedOver link=3 method=TimeControlled
      - [AllLost $e, {indication: Pause dpc=$c}, {no-indication: Pause}, AllOn 0 $e]

  - id: 3.14
    title: The failure of the only link makes every destination inaccessible
    ref: Q.704, 5.3.3 and 11.2.1
    from: OneLink
    steps:
      - [Strand 0, Break 0]
      - [{indication: Pause dpc=$b}, {indication: Pause dpc=$d}, {indication: Pause dpc=$e}, {indication: Pause dpc=$f}]
      - [Refused $b, Refused $d, {silence: T1.max + lag}, AllLost, {no-indication: Pause}]
      - [Return 0, Restarts 0, {indication: Resume dpc=$b}, {silence: T3.max}, Flows 0]

  - id: 3.15
    title: Only the traffic of the failed link moves, and it is shared by the others
    ref: Q.704, 5.2
    from: ThreeLinks
    steps:
      - [Survey, {set: {had0: n0, had1: n1, had2: n2}}, Fail 1 2, Survey]
      - check: n1 == 0 and moved == had1 and n0 > had0 and n2 > had2
      - [Fail 2 0, AllOn 0]

  - id: 3.16
    title: Two links that fail together are both changed over
    ref: Q.704, 5
    from: ThreeLinks
    steps:
      - [Strand 0, Count 1, {set: {accepted1: accepted, sent1: sent}}, Count 0]
      - [{send: Stop 0, on: carrier}, {send: Stop 1, on: carrier}]
      - note: The order for one link may be lost on the other, and follow only when that has been changed over.
        any-order:
          - [Hear COO|XCO 0 2 "fsn=$sent", SayAck 0 2 1, Carried 3 2]
          - [Hear COO|XCO 1 2 "fsn=$sent1", SayAck 1 2 (accepted-accepted1)]
        within: T2.max
      - [{silence: lag}, AllOn 2, NoLoss]

  - id: 3.17
    title: Traffic leaves a link T1 after a remote processor outage begins, and returns when it ends
    ref: Q.704, 5.6.2 and 6.2
    steps:
      - [Find 0, {silence: lag}, {send: Outage 0, on: carrier}, {mark: timed}, {indication: LinkUnavailable link=0}]
      - [Offer 1, CarriedAfter T1 1 1, {indication: ChangedOver link=0 method=TimeControlled}, AllOn 1]
      - {send: Recover 0 true, on: carrier}
      - [ChangesBack 0 1, {indication: LinkAvailable link=0}, Flows 0, Delivers 0, NoLoss, {no-indication: LinkFailed}]

  - id: 3.18
    title: Traffic stays on a link whose remote outage ends within T1
    ref: Q.704, 5.6.2
    steps:
      - [Find 0, {silence: lag}, {send: Outage 0, on: carrier}, {indication: LinkUnavailable link=0}, Offer 1, {silence: 100ms}]
      - [{send: Recover 0 false, on: carrier}, Carried 1 0, {indication: LinkAvailable link=0}]
      - [{silence: T1.max}, Flows 0, {no-indication: Discarded|ChangedOver|LinkFailed}]

  - id: 3.19
    title: MSUs that were unacknowledged at a long remote outage are not sent again
    ref: Q.704, 5.6.2
    steps:
      - [Strand 0, {send: Outage 0, on: carrier}, {mark: timed}, {indication: LinkUnavailable link=0}, Offer 4, CarriedAfter T1 4 1]
      - [{send: Withhold 0 false, on: carrier}, {send: Recover 0 true, on: carrier}, ChangesBack 0 1, Flows 0]

  - id: 3.20
    title: A link that fails in a remote outage is restored
    ref: Q.704, 5.6.2 and 12.2.2
    steps:
      - [Find 0, {silence: lag}, {send: Outage 0, on: carrier}, {silence: $pause}, Offer 1, {send: Stop 0, on: carrier}]
      - {expect: MSU link=1 sls=$sls data=01010101, within: T2.max + lag, skip: COO|XCO}
      - [{indication: LinkFailed link=0 cause=Level2}, {silence: T2.max, skip: COO|XCO}, Return 0, ChangesBack 0 1, Flows 0]
    variants:
      within-T1: {with: {pause: 200ms}}
      after-T1: {with: {pause: T1.max + lag}}

  - id: 3.21
    title: The FSNs are right after they have passed 127
    ref: Q.704, 5.4; Q.2210, 9.8
    steps:
      - Find 0
      - repeat: 130
        steps: [Flows 0, Delivers 0]
      - [Strand 0, Break 0, HearOrder 0 1, SayAck 0 1 2, Carried 2 1, Carried 3 1, ChangedOver 0 Normal]

  - id: 3.22
    title: Retrieved messages for a destination that has become inaccessible are discarded
    ref: Q.704, 5.3.3
    from: TwoSets
    steps: [Strand 0 $f, Break 0, HearOrder 0 3, SayAck 0 3 2, Lost 2 NoRoute $f, Lost 3 NoRoute $f, NoLoss]

  - id: 3.23
    title: Traffic is changed over twice with none lost
    ref: Q.704, 5
    from: TwoLinksAndC
    steps:
      - [Strand 0, Break 0, HearOrder 0 1, SayAck 0 1 1, Carried 3 1]
      - [Strand 1, Break 1, HearOrder 1 3, Offer 4, SayAck 1 3 2, Carried 2 3, Carried 3 3, Carried 4 3, NoLoss]
