# These tests were written with sight of the tables. They hold sigtab to docs/mtp3.md where the standards leave a choice,
# so other equipment need not pass them.
defaults: {group: sigtab's choices, standing: derived, ref: docs/mtp3.md, from: TwoLinks}

macros:
  # A link that A leaves out of service does not align, though the tester tries.
  StaysDown(link): [{send: Start $link true, on: carrier}, {silence: T17.max + 2s}]
  ComesBack(link):
    - [{order: Activate $link}, {expect: Up link=$link, within: 15s}, Passes $link, ChangesBack $link 1]
  Outage(link): [{silence: lag}, {send: Outage $link, on: carrier}, {silence: lag}]
  Recover(link, flush=false): [{send: Recover $link $flush, on: carrier}]
  Withhold(link): [{send: Withhold $link true, on: carrier}, {silence: lag}]
  Release(link): [{send: Withhold $link false, on: carrier}]
  # A link that is busy holds a message for longer than the timers of a diversion. On MTP2 it has been sent.
  Stuck(link, to=$b):
    - [Withhold $link, {ignore: MSU link=$link data=07070707}, Offer 7 $to]
  TestFrom(slc, from): [{do: SayCoded SLTM $slc $from 0 "si=$testSI length=1 pattern=33"}]
  TestWithOtherLabel:
    - {send: "Raw data=$(when(ansi, hex(8102400030111033), hex(B203020106050400111355)))", on: maintenance}
  Withdraw: [{order: Uninhibit 0}]
  TimeOut: [{mark: timed}, HearAfter T14 LIN 0, {indication: InhibitFailed link=0, time: T14}]

tests:
  - id: 9.1
    title: A link can be deactivated and activated in any state
    variants:
      aligning:
        from: [First 1, Settled]
        steps: [{order: Activate 0}, {silence: 100ms}, {order: Deactivate 0}, StaysDown 0, ComesBack 0]
      resting: {steps: [Fail 0 1, {order: Deactivate 0}, StaysDown 0, ComesBack 0]}
      changing-over: {steps: [Break 0, HearOrder 0 1, {order: Deactivate 0}, SayAck 0 1, StaysDown 0, ComesBack 0]}
      activated-again:
        steps:
          - [Count 0, {order: Deactivate 0}, {any-order: [{expect: Down link=0}, HearOrder 0 1]}]
          - [{order: Activate 0}, SayAck 0 1, Return 0, ChangesBack 0 1]

  - id: 9.2
    title: A link that is aligning turns to emergency proving when its set loses its last link
    from: OneLink
    steps:
      - [{order: Activate 1}, {send: Start 1 false, on: carrier}, {silence: 200ms}, Break 0]
      - {expect: Up link=1, time: EmergencyProving, since: timed}
      - [Passes 1, Restarts 1]

  - id: 9.3
    title: A remote processor outage suspends the link test
    variants:
      first-test:
        from: OneLink
        steps:
          - [Unanswered, Activate 1, Tested 1, Outage 1, {silence: 2 * TestT1.max}, Recover 1 true]
          - [Passes 1, ChangesBack 1 0, Find 1]
      in-service:
        steps:
          - [Outage 0, {silence: TestT2.max}, Recover 0 true]
          - any-order: [Passes 0, ChangesBack 0 1]
    finally: {no-indication: LinkFailed|LinkTestFailed}

  - id: 9.4
    title: The far end's own SLTM shows why it does not answer
    from: [Unanswered, Activate 0, Tested 0, {ignore: SLTA}]
    steps:
      - $wrong
      - [TestedAfter TestT1 0, {expect: Down link=0, time: TestT1}, {indication: LinkTestFailed link=0 $fault}]
      - {note: The next test starts with nothing noted., do: Align 0}
      - [Tested 0, TestedAfter TestT1 0, {expect: Down link=0, time: TestT1}]
      - indication: LinkTestFailed link=0 fault=NoAnswer used=0 expected=0
    variants:
      origin: {with: {wrong: TestFrom $(config.links.0.code) $stranger, fault: fault=WrongOrigin used=$stranger expected=$b}}
      link-code: {with: {wrong: TestFrom 11 $b, fault: fault=WrongLinkCode used=11}}
      label: {with: {wrong: TestWithOtherLabel, fault: "fault=WrongVariant used=$(when(ansi, 0, 1)) expected=$(when(ansi, 1, 0))"}}
      nothing-wrong: {with: {wrong: TestFrom $(config.links.0.code) $b, fault: fault=NoAnswer}}

  - id: 9.5
    title: The test says what was wrong with either SLTA, and the answer to an earlier test does not count
    from: [Unanswered, First 0, {set: {old: pattern}}, TestedAfter TestT2 0]
    variants:
      first:
        steps:
          - do: Say SLTA 0 0 "si=$si length=$length pattern=$old"
          - [Tested 0, {expect: Down link=0, time: TestT1}, TestFails 0 WrongPattern]
      second:
        steps:
          - TestedAfter TestT1 0
          - do: Say SLTA 0 0 "si=$si length=$length pattern=$old"
          - [{expect: Down link=0}, TestFails 0 WrongPattern]

  - id: 9.6
    title: The SLS of a message about a link is the link's code, and an ANSI test is a special one
    from: [Unanswered, Activate 0]
    steps:
      - expect: SLTM si=$testSI sls=$(config.links.0.code) length=?length pattern=?pattern
      - [{set: {si: testSI}}, Answer 0, Restarts 0, Say LUN 0 0, {expect: LUA sls=$(config.links.0.code)}]

  - id: 9.7
    title: An adjacent point that is accessible is not waited for, and its first TRA is not answered
    from: [TwoSets, Fail 0 3]
    steps:
      - [Return 0, {any-order: [Allows 0, ChangesBack 0 3]}, {indication: Resume dpc=$f}, Flows 0 $b]
      - [Tell TRA 0, {silence: T3.max}, Restarts 0]

  - id: 9.8
    title: Nothing of one restart counts for the next
    from: OneLink
    variants:
      answered-tra:
        steps: [Restarts 0, Break 0, Diverted, Return 0, Allows 0, {silence: lag}, Refused $b, Tell TRA 0, {silence: lag}, Restarts 0]
      early-tra:
        from: [Activate 0, Tested 0, Tell TRA 0, Break 0]
        steps: [Return 0, Allows 0, {silence: lag}, Refused $b]
      routes:
        steps: [Prohibit 0 $f, Break 0, {indication: RouteChanged destination=$f via=$b status=Allowed}]

  - id: 9.9
    title: A link that is uninhibited within T1 keeps its traffic
    steps:
      - [Find 0, InhibitThere 0 1, Offer 1, Say LUN 0 1, {any-order: [Hear LUA 0, Carried 1 0]}]
      - [Diverted, Flows 0, {no-indication: ChangedOver}]

  - id: 9.10
    title: Traffic leaves an inhibited link only when the link has delivered what it holds
    steps:
      - [Find 0, Stuck 0, Say LIN 0 1, {ignore: LIA}, {indication: Inhibited}, Offer 1, {silence: 2 * T1.max + lag}, Release 0]
      - [{expect: MSU link=1 data=01010101, within: T1.max + lag}, NoLoss]

  - id: 9.11
    title: Inhibiting and a remote outage may overlap
    variants:
      short: {steps: [Find 0, InhibitThere 0 1, Outage 0, Offer 1, Recover 0, {mark: timed}, CarriedAfter T1 1 1]}
      long: {steps: [Find 0, InhibitThere 0 1, Outage 0, Diverted, Recover 0 true, Diverted, AllOn 1]}
      uninhibited-in-it:
        from: There
        steps: [Outage 0, Say LUN 0 1, Hear LUA 0 1, Diverted, Flows 1, Recover 0 true, ChangesBack 0 1, Flows 0]

  - id: 9.12
    title: A changeover that has no path is still a normal one if the far end finds a way
    from: TwoSets
    steps:
      - [Strand 3 $e, Break 3, {silence: 200ms}, $say 3 0 1, Carried 3 0 $e]
      - [{indication: ChangedOver link=3 method=Normal}, NoLoss]
    variants:
      order: {with: {say: SayOrder}}
      acknowledgement: {with: {say: SayAck}}

  - id: 9.13
    title: A short FSN is read as the low bits of an M2PA link's, also after a second alignment
    when: config.links.0.kind == M2PA
    from: [TwoLinks, Fail 0 1, Return 0, ChangesBack 0 1, Find 0]
    steps:
      - {repeat: 130, steps: [Flows 0, Delivers 0]}
      - [Strand 0, Count 0, {do: Say COO 0 1 "fsn=$((accepted-1)%128)"}]
      - any-order: [{expect: Down link=0}, Hear COA 0 1 "fsn=$(sent%128)", Carried 3 1]
      - ChangedOver 0 Normal

  - id: 9.14
    title: What no timer repeats is sent again after the failure of its link, and nothing else is
    from: ThreeLinks
    steps:
      - [Count 0, {set: {before: accepted}}, Withhold 0, {ignore: CBA|LUA|SLTA link=0}]
      - [Say CBD 1 0 "code=9", Say LUN 0 0, TestFrom $(config.links.0.code) $b, {silence: lag}]
      - [Break 0, HearOrder 0, SayAck 0 1 (accepted-before), Hear CBA 1 * "code=9", NoLoss]

  - id: 9.15
    title: Management messages that a changeover gives up are not named to the user parts
    steps: [Withhold 0, {ignore: LUA}, Say LUN 0 0, Break 0, HearOrder 0 1, Say ECA 0 1, ChangedOver 0 Emergency, NoLoss]

  - id: 9.16
    title: The answer to an earlier declaration does not end a changeback
    from: [TwoLinks, Find 0, Fail 0 1, Return 0, Declared 0 1 old, Fail 0 1, {silence: T4.max + T5.max, skip: CBD}]
    steps:
      - [Return 0, Declared 0 1, Offer 1, Say CBA 0 1 "code=$old", {silence: 200ms}, {no-indication: ChangedBack}]
      - [Say CBA 0 1 "code=$back", Carried 1 0]

  - id: 9.17
    title: A changeback that no traffic awaits ends quietly
    from: [TwoLinks, Fail 0 1, Return 0, Declared 0 1]
    steps:
      - [Break 1, HearOrder 1 0, SayAck 1 0, {silence: $pause}, Say CBA 0 0 "code=$back", {silence: T4.max + T5.max}]
      - [AllOn 0, {no-indication: ChangedBack}]
    variants:
      answered: {with: {pause: lag}}
      unanswered: {with: {pause: T4.max}}

  - id: 9.18
    title: A diversion waits for as long as the old link holds earlier messages
    variants:
      changeback:
        from: [TwoLinks, Find 0, Fail 0 1, Align 0, Tested 0]
        steps:
          - [Stuck 1, {ignore: CBD}, Answer 0, {indication: LinkAvailable link=0}, Offer 1, {silence: T4.max + T5.max + 100ms}]
          - [Release 1, {expect: MSU link=0 data=01010101, within: T5.max + lag}]
      rerouting:
        from: TwoSets
        steps:
          - [Stuck 0 $d, Restrict 0 $d, Offer 1 $d, {silence: 2 * T6.max + 100ms}]
          - [Release 0, {expect: MSU link=3 data=01010101, within: T3.max + lag}]

  - id: 9.19
    title: Traffic that waits for T6 is changed over behind what its link held
    from: TwoSets
    steps:
      - [Strand 0 $d, Restrict 0 $d, Offer 4 $d, Break 0, HearOrder 0 3, SayAck 0 3 1, Carried 3 3 $d, Carried 4 3 $d, NoLoss]

  - id: 9.20
    title: A message retrieved after a forced rerouting is named as overtaken
    from: TwoSets
    steps:
      - [Strand 0 $d, Prohibit 0 $d, Offer 4 $d, Carried 4 3 $d, Break 0, HearOrder 0 3, SayAck 0 3 1]
      - [Lost 3 Overtaken $d, NoLoss]

  - id: 9.21
    title: Messages wait at level 3 for a full link, keep their order, and are refused beyond the buffer
    from: OneLink
    config: {buffer: 20, mtp2: {buffer: 20}, m2pa: {buffer: 20, window: 4}}
    steps:
      - [Withhold 0, {set: {rank: "when(ansi, 3, 0)"}}]
      - {repeat: 34, as: i, steps: [Offer i $b 0 $rank]}
      - indication: Congested dpc=$b
      - {repeat: 10, steps: [{order: Transfer $b $user 0 $rank 08, optional: true}]}
      - {order: Transfer $b $user 0 $rank 08, refused: too many}
      - [Release 0, {repeat: 34, as: i, steps: [Carried i 0 $b 0 $rank]}, {silence: 200ms, skip: MSU data=08}, Flows 0, NoLoss]

  - id: 9.22
    title: Each congestion of a link is reported with its first message
    from: OneLink
    config: {mtp2: {buffer: 20}, m2pa: {buffer: 20}}
    steps:
      - ignore: MSU
      - repeat: 2
        steps:
          - [Withhold 0, {set: {onset: "when(ansi and config.links.0.kind == MTP2, 8, 15)"}}]
          - [{repeat: onset - 1, steps: [Offer 1 $d 0 $urgent]}, {no-indication: Congested}]
          - [{repeat: 3, steps: [Offer 1 $d 0 $urgent]}, {indication: Congested dpc=$d}, {no-indication: Congested}]
          - [Release 0, {silence: 300ms}]

  - id: 9.23
    title: User parts hear each lower level of a destination, and a pause ends its congestion
    when: ansi
    from: OneLink
    steps:
      - [Control $f 0, {silence: T15.max}, Control $f 3, Probed T15 $f 2, Probed T16 $f 1, {indication: Congested dpc=$f level=2}]
      - [Prohibit 0 $f, Allow 0 $f, Takes $f 0, {silence: T15.max}, Control $f 2, Prohibit 0 $f, {silence: T15.max}]

  - id: 9.24
    title: An LIA that comes after A has given up its request is put right, once
    steps:
      - [{order: Inhibit 0}, Hear LIN 0, $abandon, Say LIA 0 1, Hear LUN 0, Say LUA 0 1, Say LIA 0 1, {silence: T14.max}]
      - [{order: Inhibit 0}, Hear LIN 0, {order: Uninhibit 0}, {order: Inhibit 0}, Hear LIN 0, Say LID 0 1, Say LIA 0 1]
      - [Find 0, {no-indication: Inhibited}]
    variants:
      withdrawn: {with: {abandon: Withdraw}}
      timed-out: {with: {abandon: TimeOut}}

  - id: 9.25
    title: Each forced uninhibiting has two attempts, and LFU for a link that is not inhibited brings LUN
    variants:
      attempts:
        from: [TwoSets, Prohibit 0 $f, InhibitThere 0 0, Diverted]
        steps:
          - repeat: 2
            steps:
              - [Prohibit 3 $d, Hear LFU 0, {mark: timed}, HearAfter T13 LFU 0, {indication: UninhibitFailed link=0, time: T13}]
              - [Allow 3 $d, Diverted]
      not-inhibited: {steps: [Say LFU 0 1, Hear LUN 0]}

  - id: 9.26
    title: A link that passes its test while inhibited is won back if a destination needs it
    from: [TwoLinks, Fail 0 1, InhibitHere 0 1, {ignore: COO|XCO}, Break 1, Diverted]
    steps: [Return 0, Tell TRA 0, {any-order: [Allows 0, [Hear LUN 0 0, Say LUA 0 0]]}, {indication: Resume dpc=$b}, Flows 0]

  - id: 9.27
    title: A point whose user parts have fallen behind takes no MSUs, also on a link that aligns meanwhile
    variants:
      in-service:
        from: OneLink
        steps:
          - [{order: ReceiveCongestion}, {silence: lag}, {send: MSU network=$net si=$user opc=$b dpc=$a data=01}, {silence: 500ms}]
          - [{no-indication: Received}, {order: ReceiveCongestionCeases}, {indication: Received data=01}, Further 1, Settled, Find 1]
      aligning:
        from: []
        steps:
          - [{order: ReceiveCongestion}, Activate 0, Passes 0, {silence: 500ms}, {no-indication: LinkInService}]
          - [{order: ReceiveCongestionCeases}, {indication: LinkInService link=0}, Restarts 0]

  - id: 9.28
    title: A link that aligns into a remote outage is tested when that ends
    from: [OneLink, {ignore: Up}]
    steps:
      - [{order: Activate 1}, {send: Start 1 true, on: carrier}, {send: Outage 1, on: carrier}, {silence: 2s}]
      - [Recover 1, Passes 1, ChangesBack 1 0, Find 1]

  - id: 9.29
    title: User parts hear the higher levels of an ANSI MTP2 link
    when: ansi and config.links.0.kind == MTP2
    from: OneLink
    config: {mtp2: {buffer: 100}}
    steps:
      - [Congest $d, {repeat: 50, steps: [Offer 1 $d 0 3]}]
      - [{indication: Congested dpc=$d level=2}, {indication: Congested dpc=$d level=3}, Release 0]

  - id: 9.30
    title: A short remote outage costs none of the MSUs that level 2 holds
    steps:
      - [Find 0, Withhold 0, {ignore: MSU link=0 data=07070707}, {repeat: 130, steps: [Offer 7]}, Offer 1, {silence: 400ms}]
      - [Outage 0, Release 0, Recover 0, {expect: MSU link=0 data=01010101, within: 1s}, NoLoss]

  - id: 9.31
    title: A wrong SLTM is reported as soon as it comes
    from: [OneLink, {ignore: SLTA}]
    steps:
      - [TestFrom 11 $b, {indication: WrongTestReceived link=0 fault=WrongLinkCode used=11 expected=$(config.links.0.code)}]
      - [TestWithOtherLabel, {indication: WrongTestReceived link=0 fault=WrongVariant}, Flows 0]

  - id: 9.32
    title: An ANSI CBD with the ITU's fields, as libss7 sends it, is acknowledged
    when: ansi
    steps:
      - send: MSU link=1 network=$net si=0 opc=$b dpc=$a sls=$(config.links.0.code) data=512a
      - Hear CBA 0 1 "code=42"

  - id: 9.33
    title: Equipment that awaits the far end's link test uses a link only once both tests are over
    from: []
    config: {awaitFarTest: true}
    steps:
      - [Activate 0, Passes 0, {silence: 1s}, {no-indication: LinkInService}]
      - do: Say SLTM 0 0 "si=$testSI length=1 pattern=42"
      - do: Hear SLTA 0 0 "length=1 pattern=42"
      - [Restarts 0, {indication: LinkInService link=0}, Break 0]
      # The next alignment needs a new test, which may also come first.
      - [Align 0, Passes 0, {silence: 1s}, {no-indication: LinkInService}, Break 0, Align 0, Tested 0]
      - do: Say SLTM 0 0 "si=$testSI length=1 pattern=43"
      - do: Hear SLTA 0 0 "length=1 pattern=43"
      - [{no-indication: LinkInService}, Answer 0, Restarts 0, {indication: LinkInService link=0}]
