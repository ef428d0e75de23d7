defaults: {group: Inhibiting, standing: derived, from: [TwoLinks, Find 0]}

macros:
  Here: [TwoLinks, Find 0, InhibitHere 0 1, Diverted]
  There: [TwoLinks, Find 0, InhibitThere 0 1, Diverted]
  BackInUse(local):
    - indication: Uninhibited link=0 local=$local
    - indication: LinkAvailable link=0
    - Flows 0

tests:
  - id: 5.1
    title: Traffic leaves an inhibited link after T1, and the link stays in service
    ref: Q.704, 10.2
    steps:
      - $inhibit
      - [Offer 1, CarriedAfter T1 1 1, {indication: LinkUnavailable link=0}, {indication: ChangedOver link=0 method=TimeControlled}]
      - [AllOn 1, Delivers 0]
      - do: Say SLTM 0 0 "si=$testSI length=1 pattern=42"
      - Hear SLTA 0 0 "pattern=42"
      - {expect: SLTM link=0, within: TestT2.max}
      - no-indication: Discarded|LinkFailed|Inhibited|Uninhibited|InhibitFailed
    variants:
      local: {with: {inhibit: InhibitHere 0 1}}
      remote: {with: {inhibit: InhibitThere 0 1}}

  - id: 5.2
    title: A link carries traffic until LIA comes, and goes on after LID
    ref: Q.704, 10.2
    steps:
      - [{order: Inhibit 0}, Hear LIN 0, Flows 0, Say LID 0 1]
      - indication: InhibitFailed link=0 denied=true
      - [{silence: T14.max}, Flows 0, {no-indication: Inhibited|LinkUnavailable|InhibitFailed}, InhibitHere 0 1]

  - id: 5.3
    title: LIN is repeated once after T14
    ref: Q.704, 10.2
    steps:
      - [{order: Inhibit 0}, Hear LIN 0, {mark: timed}, HearAfter T14 LIN 0]
      - {indication: InhibitFailed link=0 denied=false, time: T14}
      - [{silence: T14.max}, Flows 0, {no-indication: Inhibited|LinkUnavailable}]
      - [{order: Inhibit 0}, Hear LIN 0, {mark: timed}, HearAfter T14 LIN 0, Say LIA 0 1]
      - [{indication: Inhibited link=0 local=true}, {silence: T14.max}, Flows 1]

  - id: 5.4
    title: Inhibiting that would make a destination inaccessible is denied
    ref: Q.704, 10.2
    steps:
      - [{order: Inhibit 0, refused: true}, Say LIN 0 0, Hear LID 0, {silence: T14.max}, Flows 0]
      - no-indication: Inhibited|LinkUnavailable|Pause
    variants:
      only-link: {from: OneLink}
      only-route-to-F: {from: TwoSets}
      other-link-inhibited: {from: [TwoLinks, InhibitThere 1 0, Diverted]}

  - id: 5.5
    title: A link that is out of service can be inhibited, and stays so when it is restored
    ref: Q.704, 10.2
    from: [TwoLinks, Find 0, Fail 0 1]
    steps: [$inhibit, Return 0, {indication: LinkInService link=0}, {silence: T3.max}, AllOn 1, {no-indication: LinkAvailable|ChangedOver}]
    variants:
      local: {with: {inhibit: InhibitHere 0 1}}
      remote: {with: {inhibit: InhibitThere 0 1}}

  - id: 5.6
    title: An inhibited link that fails is restored, and stays inhibited
    ref: Q.704, 10.1
    steps:
      - [Break 0, {indication: LinkFailed link=0}, {silence: T2.max, skip: COO|XCO}, Return 0, {silence: T3.max}, AllOn 1]
      - no-indication: LinkAvailable|Uninhibited|Discarded
    variants:
      local: {from: Here}
      remote: {from: There}

  - id: 5.7
    title: A uninhibits its link with LUN, and changes back on LUA
    ref: Q.704, 10.3.1
    from: Here
    steps: [{order: Uninhibit 0}, Hear LUN 0, Flows 1, Say LUA 0 1, ChangesBack 0 1, BackInUse true]

  - id: 5.8
    title: LUN is repeated once after T12
    ref: Q.704, 10.3.1
    from: Here
    steps:
      - [{order: Uninhibit 0}, Hear LUN 0, {mark: timed}, HearAfter T12 LUN 0]
      - {indication: UninhibitFailed link=0, time: T12}
      - [{silence: T12.max}, Flows 1, {no-indication: Uninhibited}]
      - [{order: Uninhibit 0}, Hear LUN 0, {mark: timed}, HearAfter T12 LUN 0, Say LUA 0 1, ChangesBack 0 1, BackInUse true]

  - id: 5.9
    title: B's LUN is acknowledged, and traffic changes back
    ref: Q.704, 10.3.1
    from: There
    steps: [Say LUN 0 1, {any-order: [Hear LUA 0, Declared 0 1]}, Say CBA 0 1 "code=$back", {silence: lag}, BackInUse false]

  - id: 5.10
    title: Only the end that has inhibited a link can uninhibit it by an order
    ref: Q.704, 10.3
    variants:
      remote: {from: There, steps: [{order: Uninhibit 0, optional: true}, {silence: T12.max}, Flows 1]}
      local: {from: Here, steps: [Say LUN 0 1, Hear LUA 0, {silence: T12.max}, Flows 1, {no-indication: Uninhibited}]}

  - id: 5.11
    title: LFU makes A uninhibit its link
    ref: Q.704, 10.3.2
    from: Here
    steps: [Say LFU 0 1, Hear LUN 0, Say LUA 0 1, ChangesBack 0 1, BackInUse true]

  - id: 5.12
    title: A uninhibits its link when a destination would be inaccessible without it
    ref: Q.704, 10.3.2
    from: Here
    steps:
      - [{ignore: COO|XCO}, {ignore: TRA}, Break 1]
      - {expect: LUN link=0 opc=$a dpc=$b, within: T2.max}
      - [Say LUA 0 0, Tell TRA 0, {silence: T2.max + T3.max}, BackInUse true]

  - id: 5.13
    title: A forces B to uninhibit a link that it needs, and repeats LFU once after T13
    ref: Q.704, 10.3.2
    from: There
    steps:
      - [{ignore: COO|XCO}, {ignore: TRA}, Break 1]
      - {expect: LFU link=0 opc=$a dpc=$b, within: T2.max}
      - mark: timed
      - {if: $repeated, do: HearAfter T13 LFU 0 0}
      - {if: $abandoned, then: [{indication: UninhibitFailed link=0, time: T13}, {silence: T13.max}, Refused $b]}
      - [Say LUN 0 0, Hear LUA 0 0, Tell TRA 0, {silence: T2.max + T3.max}, BackInUse false, {no-indication: UninhibitFailed}]
    variants:
      answered: {with: {repeated: false, abandoned: false}}
      answered-late: {with: {repeated: true, abandoned: false}}
      unanswered: {with: {repeated: true, abandoned: true}}

  - id: 5.14
    title: An inhibited link is tested every T22 or T23, until it is uninhibited
    ref: Q.704, 10.4
    variants:
      local:
        steps:
          - [InhibitHere 0 1, HearAfter T22 LLT 0, HearAfter T22 LLT 0]
          - [{order: Uninhibit 0}, Hear LUN 0, Say LUA 0 1, ChangesBack 0 1, {silence: T22.max}]
      remote:
        steps:
          - [InhibitThere 0 1, HearAfter T23 LRT 0, HearAfter T23 LRT 0]
          - [Obliging, Say LUN 0 1, Hear LUA 0, {silence: T23.max}]

  - id: 5.15
    title: An inhibit test that agrees with A's state is not answered
    ref: Q.704, 10.4
    steps: [Say $test 0 1, {silence: T12.max}, Flows 1, {no-indication: '*'}]
    variants:
      local: {from: Here, with: {test: LRT}}
      remote: {from: There, with: {test: LLT}}

  - id: 5.16
    title: An inhibit test for a link that is not inhibited puts B right
    ref: Q.704, 10.4
    variants:
      local-test: {steps: [Say LLT 0 1, Hear LFU 0, Say LUN 0 1, Hear LUA 0, {silence: T13.max}, Flows 0]}
      remote-test: {steps: [Say LRT 0 1, Hear LUN 0, Say LUA 0 1, {silence: T12.max}, Flows 0]}
    finally: {no-indication: LinkUnavailable|Inhibited}

  - id: 5.17
    title: A link that both ends have inhibited needs both to uninhibit it
    ref: Q.704, 10.3
    from: [Here, InhibitThere 0 1]
    variants:
      local-first:
        steps:
          - [{order: Uninhibit 0}, Hear LUN 0, Say LUA 0 1, {indication: Uninhibited link=0 local=true}, {silence: T3.max}, Flows 1]
          - [Obliging, Say LUN 0 1, Hear LUA 0, Settled, BackInUse false]
      remote-first:
        steps:
          - [Say LUN 0 1, Hear LUA 0, {indication: Uninhibited link=0 local=false}, {silence: T3.max}, Flows 1]
          - [{order: Uninhibit 0}, Hear LUN 0, Say LUA 0 1, ChangesBack 0 1, BackInUse true]

  - id: 5.18
    title: Requests that cross inhibit the link at both ends
    ref: Q.704, 10.2
    steps: [{order: Inhibit 0}, Hear LIN 0, InhibitThere 0 1, Say LIA 0 1, {indication: Inhibited link=0 local=true}, Diverted, AllOn 1]

  - id: 5.19
    title: A repeated LIN or LUN is acknowledged again
    ref: Q.704, 10.2 and 10.3
    variants:
      inhibit: {from: There, steps: [Say LIN 0 1, Hear LIA 0, Flows 1]}
      uninhibit: {steps: [Say LUN 0 1, Hear LUA 0, Flows 0]}
    finally: {no-indication: '*'}

  - id: 5.20
    title: An answer that nobody awaits changes nothing
    ref: Q.704, 10.2 and 10.3
    variants:
      in-use: {steps: [Say LIA 0 1, Say LID 0 1, Say LUA 0 1, {silence: T1.max}, Flows 0]}
      inhibited: {from: Here, steps: [Say LIA 0 1, Say LID 0 1, Say LUA 0 1, {silence: T1.max}, Flows 1]}
    finally: {no-indication: '*'}

  - id: 5.21
    title: The last link of a set can be inhibited where other routes reach every destination
    ref: Q.704, 10.2
    from: [TwoSets, Tell TFP 0 "destination=$f", {silence: lag}]
    steps:
      - [InhibitThere 0 0, Offer 1 $d, CarriedAfter T1 1 3 $d, AllOn 3 $b, {no-indication: Pause|Discarded}]
      - note: D now needs the link.
        do: Tell TFP 3 "destination=$d"
      - Hear LFU 0
      - [Obliging, {ignore: TRA}, Say LUN 0 0, Hear LUA 0, Settled, Flows 0 $d]
