defaults: {group: Changeback, standing: derived, from: [TwoLinks, Find 0, Find 1 $b other, Fail 0 1]}

macros:
  ChangedBack(link, acknowledged): [{indication: ChangedBack link=$link acknowledged=$acknowledged}, {no-indication: ChangedBack}]

tests:
  - id: 4.1
    title: Traffic that returns to a link waits for CBA, and other traffic does not
    ref: Q.704, 6.2 and 6.3
    steps:
      - [Return 0, Declared 0 1, Offer 1, Offer 2 $d, Offer 3, Flows 1 $b $other, {silence: 200ms}]
      - Say CBA 0 1 "code=$back"
      - any-order: [[Carried 1 0, Carried 3 0], Carried 2 0 $d]
      - indication: LinkAvailable link=0
      - [ChangedBack 0 true, Survey, Shared, NoLoss]

  - id: 4.2
    title: CBD is repeated after T4
    ref: Q.704, 6.5.3
    steps:
      - [Return 0, Declared 0 1, Offer 1, HearAfter T4 CBD 0 1 "code=$back", {silence: 200ms}]
      - [Say CBA 0 1 "code=$back", Carried 1 0, ChangedBack 0 true]

  - id: 4.3
    title: With no acknowledgement, traffic returns after T5
    ref: Q.704, 6.5.3
    steps:
      - [Return 0, Declared 0 1, Offer 1, HearAfter T4 CBD 0 1 "code=$back", CarriedAfter T5 1 0, ChangedBack 0 false]
      - [Say CBA 0 1 "code=$back", Flows 0]
      - note: The next changeback has two attempts again.
        do: Fail 0 1
      - [Return 0, Declared 0 1, HearAfter T4 CBD 0 1 "code=$back", Say CBA 0 1 "code=$back", ChangedBack 0 true]

  - id: 4.4
    title: CBD is acknowledged with its code, whatever the state of the link
    ref: Q.704, 6.3.2 and 6.5.2
    from: TwoLinksAndC
    steps:
      - [Say CBD 0 1 "code=0", Hear CBA 0 * "code=0", Say CBD 1 0 "code=255", Hear CBA 1 * "code=255"]
      - [Say CBD 2 0 "code=90", Hear CBA 2 * "code=90", Say CBD 0 3 "code=7", Hear CBA 0 * "code=7"]
      - [Find 0, Find 1, {no-indication: '*'}]

  - id: 4.5
    title: A CBA that answers no CBD is ignored
    ref: Q.704, 6.5.1
    steps:
      - [Say CBA 0 1 "code=0", Say CBA 1 1 "code=1", Flows 1, Return 0, Declared 0 1, Offer 1]
      - [Say CBA 0 1 "code=$((back+1)%256)", {silence: 100ms}, SayCoded CBA $(config.links.0.code) $stranger 1 "code=$back", {silence: 100ms}]
      - [Say CBA 0 1 "code=$back", Carried 1 0]

  - id: 4.6
    title: Each link that carried the traffic gets a CBD with a code of its own
    ref: Q.704, 6.3.3
    from: [ThreeLinks, Survey, {set: {home0: on0, home1: on1, home2: on2}}, Fail 0 1]
    steps:
      - Return 0
      - any-order: [Declared 0 1 first, Declared 0 2 second]
      - mark: timed
      - check: first != second
      - [Say CBA 0 1 "code=$first", HearAfter T4 CBD 0 2 "code=$second", Say CBA 0 2 "code=$second", {silence: lag}]
      - [Survey, {check: on0 == home0 and on1 == home1 and on2 == home2}]

  - id: 4.7
    title: Traffic returns from another link set in sequence
    ref: Q.704, 6.2.3 to 6.2.5
    from: [TwoSets, Fail 0 3]
    steps:
      - [Return 0, {mark: timed}, Obliging, {ignore: TRA}, {indication: LinkAvailable link=0}, Offer 1 $d]
      - note: Either a CBA has come, or T3 has run out.
        expect: MSU link=0 dpc=$d data=01010101
        within: T3.max + lag
      - indication: Resume dpc=$f
      - [Settled, AllOn 0 $b, AllOn 0 $d, AllOn 0 $f, Survey $e, {check: n0 == n3}, NoLoss]

  - id: 4.8
    title: Traffic returns after T3 to a point that was inaccessible
    ref: Q.704, 6.4
    from: [TwoSets, Find 3 $e, Find 0 $e other, Break 3, Diverted]
    steps:
      - [Return 3, Restarts 3, {mark: timed}, {indication: Resume dpc=$c}, Offer 1 $e, Flows 0 $e $other, CarriedAfter T3 1 3 $e]

  - id: 4.9
    title: A link that fails again during its changeback loses no traffic
    ref: Q.704, 5 and 6
    steps:
      - [Return 0, Declared 0 1, Offer 1, Break 0, HearOrder 0 1, Offer 2, Say CBA 0 1 "code=$back", SayAck 0 1]
      - [Carried 1 1, Carried 2 1, AllOn 1, NoLoss]

  - id: 4.10
    title: What is retrieved from the alternative link goes before the traffic that waits for a changeback
    ref: Q.704, 5 and 6
    steps:
      - [Align 0, Tested 0, Strand 1, Answer 0]
      - ignore: CBD
      - [{indication: LinkAvailable link=0}, Offer 4, Break 1, HearOrder 1 0, SayAck 1 0 $missed]
      - {expect: MSU link=0 data=02020202, within: T4.max + T5.max, optional: true}
      - {expect: MSU link=0 data=03030303, within: T4.max + T5.max}
      - [Carried 4 0, {silence: T4.max + T5.max}, AllOn 0, NoLoss]
    with: {missed: 2}
