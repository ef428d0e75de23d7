defaults: {group: Activation and the link test, standing: derived}

macros:
  TestFails(link, fault):
    - indication: LinkTestFailed link=$link fault=$fault
    - indication: LinkFailed link=$link cause=TestFailed

tests:
  - id: 1.1
    title: A link carries no traffic until it has passed its test
    ref: Q.704, 12.2.1; Q.707, 2.2
    steps:
      - Refused $b
      - Activate 0
      - Tested 0
      - check: length == len(pattern) and length >= 1 and (si == 1 or ansi)
      - Refused $b
      - silence: 1s
      - no-indication: LinkInService|LinkAvailable|Resume
      - Answer 0
      - indication: LinkInService link=0
      - Restarts 0
      - indication: LinkAvailable link=0
      - indication: Resume dpc=$b
      - silence: T3.max
      - Flows 0
      - Delivers 0
      - silence: TestT1.max
      - no-indication: LinkInService|LinkAvailable|LinkUnavailable|LinkFailed|LinkTestFailed|Pause

  - id: 1.2
    title: The first link of a set has emergency proving, and a further one normal proving
    ref: Q.704, 12.2.4
    steps:
      - order: Activate 0
      - {send: Start 0 false, on: carrier}
      - {expect: Up link=0, time: EmergencyProving}
      - [Passes 0, Restarts 0, Obliging]
      - order: Activate 1
      - {send: Start 1 false, on: carrier}
      - {expect: Up link=1, time: NormalProving}
      - Passes 1
      - order: Activate 3
      - {send: Start 3 false, on: carrier}
      - {expect: Up link=3, time: EmergencyProving}
      - [Passes 3, Restarts 3]

  - id: 1.3
    title: An SLTM is answered on its link with its pattern
    ref: Q.707, 2.2
    from: TwoLinksAndC
    steps:
      - do: Say SLTM 0 0 "si=$testSI length=1 pattern=a5"
      - do: Hear SLTA 0 0 "si=$testSI length=1 pattern=a5"
      - do: Say SLTM 1 1 "si=1 length=15 pattern=000102030405060708090a0b0c0dff"
      - do: Hear SLTA 1 1 "si=1 length=15 pattern=000102030405060708090a0b0c0dff"
      - do: Say SLTM 3 3 "si=$testSI length=2 pattern=0000"
      - do: Hear SLTA 3 3 "si=$testSI length=2 pattern=0000"
      - no-indication: Received|LinkTestFailed

  - id: 1.4
    title: An SLTM is answered while A's own test is under way
    ref: Q.707, 2.2
    steps:
      - [Activate 0, Tested 0]
      - do: Say SLTM 0 0 "si=$testSI length=2 pattern=1234"
      - do: Hear SLTA 0 0 "length=2 pattern=1234"
      - no-indication: LinkInService
      - [Answer 0, Restarts 0]

  - id: 1.5
    title: An unanswered test is repeated once, and then the link is restored
    ref: Q.707, 2.2
    steps:
      - [Unanswered, Activate 0, Tested 0, TestedAfter TestT1 0]
      - no-indication: LinkFailed
      - {expect: Down link=0, time: TestT1}
      - TestFails 0 NoAnswer
      - no-indication: LinkInService|LinkAvailable|Resume|Pause
      - note: The next alignment has two attempts again.
        do: Align 0
      - [Tested 0, TestedAfter TestT1 0, Answer 0, Restarts 0]
      - indication: Resume dpc=$b

  - id: 1.6
    title: An SLTA that does not match the SLTM fails the test
    ref: Q.707, 2.2
    with: {slc: $(config.links.0.code), from: $b, fields: length=$length pattern=$pattern}
    steps:
      - [Unanswered, Activate 0, Tested 0]
      - do: SayCoded SLTA $slc $from 0 "si=$si $fields"
      - {expect: "SLTM link=0 si=?si length=?length pattern=?pattern", within: TestT1.max}
      - do: SayCoded SLTA $slc $from 0 "si=$si $fields"
      - {expect: Down link=0, within: TestT1.max}
      - do: TestFails 0 "$fault"
      - no-indication: LinkInService|LinkAvailable|Resume
    variants:
      pattern: {with: {fields: "length=$length pattern=$(octets(length, 238))", fault: WrongPattern}}
      link-code: {with: {slc: 11, fault: WrongLinkCode used=11 expected=$(config.links.0.code)}}
      origin: {with: {from: $c, fault: WrongOrigin used=$c expected=$b}}

  - id: 1.7
    title: An SLTA for another point or network does not pass the test
    ref: Q.704, 2.4; Q.707, 2.2
    steps:
      - [Unanswered, Activate 0, Tested 0]
      - repeat: 2
        as: attempt
        steps:
          - {if: not ansi, send: SLTA $address opc=$b si=$si sls=$(config.links.0.code) length=$length pattern=$pattern}
          - {if: ansi, send: SLTA $address opc=$b si=$si slc=$(config.links.0.code) length=$length pattern=$pattern}
          - {if: attempt == 0, expect: "SLTM link=0 length=?length pattern=?pattern", within: TestT1.max}
      - {expect: Down link=0, within: TestT1.max}
      - do: TestFails 0 "$fault"
      - no-indication: LinkInService|LinkAvailable|Resume
    variants:
      destination: {with: {address: network=$net dpc=$stranger, fault: WrongDestination used=$stranger expected=$a}}
      network: {with: {address: network=$otherNet dpc=$a, fault: WrongNetwork}}

  - id: 1.8
    title: An SLTA on another link does not pass the test
    ref: Q.707, 2.2
    from: OneLink
    steps:
      - [Unanswered, Activate 1, Tested 1]
      - do: Say SLTA 1 0 "si=$si length=$length pattern=$pattern"
      - {expect: "SLTM link=1 length=?length pattern=?pattern", within: TestT1.max}
      - no-indication: LinkInService|LinkAvailable
      - [Answer 1, ChangesBack 1 0]
      - indication: LinkAvailable link=1

  - id: 1.9
    title: A link in service is tested every T2
    ref: Q.707, 2.2
    steps:
      - [Unanswered, First 0, TestedAfter TestT2 0, Flows 0, Answer 0, TestedAfter TestT2 0]
      - note: One failure is forgiven each time.
        do: TestedAfter TestT1 0
      - [Answer 0, TestedAfter TestT2 0, TestedAfter TestT1 0, Answer 0, Flows 0]
      - indication: LinkInService link=0
      - no-indication: LinkInService|LinkUnavailable|LinkFailed

  - id: 1.10
    title: A link that fails a periodic test is changed over
    ref: Q.707, 2.2; Q.704, 3.2.2
    from: [First 0, {silence: 26s}, Further 1, Settled]
    steps:
      - Find 0
      - {expect: SLTM link=0, within: TestT2.max}
      - {expect: SLTM link=0, time: TestT1}
      - Count 0
      - any-order: [{expect: Down link=0}, {expect: COO|XCO link=1 fsn=$sent}]
        within: TestT1.max
      - [SayAck 0 1, Flows 1, TestFails 0 NoAnswer]

  - id: 1.11
    title: An SLTA that nobody awaits, and an SLTM for another point or network, are discarded
    ref: Q.707, 2.2; Q.704, 2.4
    from: OneLink
    steps:
      - do: Say SLTA 0 0 "si=$testSI length=1 pattern=77"
      - do: Say SLTA 0 0 "si=$testSI length=1 pattern=77"
      - send: SLTM network=$net opc=$b dpc=$stranger si=$testSI length=1 pattern=77
      - send: SLTM network=$otherNet opc=$b dpc=$a si=$testSI length=1 pattern=77
      - silence: TestT1.max
      - Flows 0
      - no-indication: LinkFailed|LinkTestFailed|Received

  - id: 1.12
    title: A failed link aligns again after T17
    ref: Q.704, 12.2.2
    from: TwoLinks
    steps:
      - [Break 0, HearOrder 0 1, SayAck 0 1]
      - {send: Start 0 true, on: carrier}
      - {expect: Up link=0, time: [T17.min + EmergencyProving.min, T17.max + EmergencyProving.max]}
      - [Passes 0, ChangesBack 0 1]
      - indication: LinkInService link=0

  - id: 1.13
    title: An alignment that fails is repeated
    ref: Q.704, 12.2.1
    steps:
      - order: Activate 0
      - repeat: 3
        steps:
          - {send: Start 0 true, on: carrier}
          - silence: 200ms
          - {send: Stop 0, on: carrier}
          - indication: LinkFailed link=0 cause=Level2
          - silence: T17.max + lag
      - [Align 0, Passes 0, Restarts 0]
      - no-indication: LinkFailed|LinkUnavailable|ChangedOver|Pause

  - id: 1.14
    title: A link that fails during its test is restored, with no changeover
    ref: Q.704, 12.2.2
    from: OneLink
    steps:
      - [Activate 1, Tested 1, Break 1]
      - indication: LinkFailed link=1 cause=Level2
      - silence: TestT1.max
      - no-indication: LinkUnavailable|ChangedOver|LinkTestFailed
      - [Return 1, ChangesBack 1 0]

  - id: 1.15
    title: A deactivated link stays out of service until it is activated
    ref: Q.704, 12.2.3
    from: TwoLinks
    steps:
      - [Find 0, Count 0, {order: Deactivate 0}]
      - any-order: [{expect: Down link=0}, HearOrder 0 1]
      - [SayAck 0 1, Flows 1]
      - {send: Start 0 true, on: carrier}
      - silence: 4s
      - no-indication: LinkFailed
      - order: Activate 0
      - {expect: Up link=0, within: 15s}
      - [Passes 0, ChangesBack 0 1, Flows 0]

  - id: 1.16
    title: Start activates every link, and Stop deactivates them
    ref: Q.704, 12.2.3 and 12.2.4
    steps:
      - order: Start
      - [Align 2, Passes 2, Restarts 2, Obliging, Align 3, Passes 3, Restarts 3, Settled, Flows 2, Flows 3 $c]
      - order: Stop
      - any-order: [{expect: Down link=2}, {expect: Down link=3}]
        skip: COO|XCO
      - {indication: Pause dpc=$b, within: T2.max}
      - {indication: Pause dpc=$c, within: T2.max}
      - {send: Start 2 true, on: carrier}
      - silence: 5s
      - Refused $b

  - id: 1.17
    title: Activating an active link changes nothing
    ref: Q.704, 12.2.1
    from: OneLink
    steps: [{order: Activate 0}, {order: Deactivate 1}, {silence: 2s}, Flows 0, {no-indication: '*'}]
