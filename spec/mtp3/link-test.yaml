machine: LinkTest
doc: is signalling link test control. It checks that both ends have the same idea of a link, and says how they differ.
ref: Q.707, 2.2
standing: reconstructed
per: link
states:
  Idle: only answers.
  First: waits for the acknowledgement.
  Second: waits for that of the repeated test.
  Passed: waits for the next test.
receives: [Test]
events:
  Start: tests the link now and from time to time.
  Stop: ends that.
  OtherVariant: says that a test message came with the other variant's label.
  Fail: reports what has been found.
timers:
  TestT1: {default: 8s, range: [4s, 12s], doc: "is T1 of Q.707, the wait for SLTA."}
  TestT2: {default: 60s, range: [30s, 90s], doc: "is T2 of Q.707, the time between link tests."}
vars:
  serial: {type: int, doc: makes each test's pattern differ from the last.}
  fault: {type: TestFault, doc: is the last thing wrong with a message of the far end.}
  used: {type: int, doc: is the value that it used there.}
  answered: {type: bool, doc: says that the far end has tested the link.}
functions:
  pattern() bytes: join(hex(A5 5A), join(octet(link), octet(serial)))
  hasPattern(m Test) bool: m.length == len(pattern()) and len(m.pattern) == m.length and every(i in range(0, m.length), m.pattern(i) == patternAt(i))
  patternAt(i int) int:
    - let octets = pattern()
    - octets(i)
  codeIn(m Test) int: when(ansi(), m.slc, m.sls)
  forUs(m Test) bool: m.network == config.network and m.dpc == Point.code
  addressed(m Test) bool: forUs(m) and m.opc == adjacentOf(link) and codeIn(m) == codeOf(link)
  faultOf(m Test) TestFault:
    - {if: m.network != config.network, is: WrongNetwork}
    - {if: m.dpc != Point.code, is: WrongDestination}
    - {if: m.opc != adjacentOf(link), is: WrongOrigin}
    - {if: codeIn(m) != codeOf(link), is: WrongLinkCode}
    - WrongPattern
  usedIn(m Test) int:
    - {if: fault == WrongNetwork, is: int(m.network)}
    - {if: fault == WrongDestination, is: m.dpc}
    - {if: fault == WrongOrigin, is: m.opc}
    - {if: fault == WrongLinkCode, is: codeIn(m)}
    - 0
  expected() int:
    - {if: fault == WrongVariant, is: int(config.variant)}
    - {if: fault == WrongNetwork, is: int(config.network)}
    - {if: fault == WrongDestination, is: Point.code}
    - {if: fault == WrongOrigin, is: adjacentOf(link)}
    - {if: fault == WrongLinkCode, is: codeOf(link)}
    - 0
  contrast(what text, theirs text, ours text) text: join(join(what, theirs), join(', and we expect ', ours))
  explanation() text:
    - {if: fault == WrongVariant, is: "contrast('the far end uses the routing label of ', text(Variant(used)), text(config.variant))"}
    - {if: fault == WrongNetwork, is: "contrast('the far end uses the network indicator ', text(Network(used)), text(config.network))"}
    - {if: fault == WrongDestination, is: "contrast('the far end sends to point code ', spelt(used), spelt(expected()))"}
    - {if: fault == WrongOrigin, is: "contrast('the far end has point code ', spelt(used), spelt(expected()))"}
    - {if: fault == WrongLinkCode, is: "contrast('the far end uses link code ', text(used), text(expected()))"}
    - {if: fault == WrongPattern, is: "'the far end sends back another test pattern than ours'"}
    - let points = join(join(' from point code ', spelt(Point.code)), join(' to ', spelt(adjacentOf(link))))
    - let codes = join(join(' with network indicator ', text(config.network)), join(' and link code ', text(codeOf(link))))
    - join('the far end does not answer the test that we send', join(points, codes))
procedures:
  SendTest(to int, si int, message Test):
    - let sent = message
    - sent.network = config.network
    - sent.priority = managementPriority()
    - sent.si = si
    - sent.dpc = to
    - sent.opc = Point.code
    - sent.sls = codeOf(link)
    - {if: ansi(), do: sent.slc = codeOf(link)}
    - sent.length = len(sent.pattern)
    - Offer(link, encode(sent, ansi()))
  Ask: ["SendTest(adjacentOf(link), when(ansi(), SpecialTestSI, TestSI), SLTM(pattern=pattern()))", start TestT1]
  Begin: [serial = (serial + 1) % 256, fault = NoAnswer, used = 0, Ask]
  Pass: [{if: answered or not config.awaitFarTest, do: Link(link).TestPassed}]
  Note(m Test): [fault = faultOf(m), used = usedIn(m)]
  Warn:
    doc: does not wait for our own test, which may pass, or be cut short when the far end's fails.
    do: ["user.WrongTestReceived(link, fault, used, expected(), explanation())"]
invariants:
  TestT1 runs exactly while an answer is due: running(TestT1) == (state in (First, Second))
  TestT2 runs exactly between tests: running(TestT2) == (state == Passed)
  a link in service stays under test: Link(link).state != InService or state != Idle
  only an aligned link is tested: state == Idle or Link(link).state in (Testing, InService)
table:
  Idle:
    Start: {do: [Begin], next: First}
    Fail: {do: ["user.LinkTestFailed(link, fault, used, expected(), explanation())", Link(link).TestFailed]}

  First:
    SLTA:
      - {if: addressed(msg) and hasPattern(msg), do: [stop TestT1, Pass], next: Passed}
      - {do: [Note(msg), Ask], next: Second}
    TestT1: {do: [Ask], next: Second}

  Second:
    SLTA:
      - {if: addressed(msg) and hasPattern(msg), do: [stop TestT1, Pass], next: Passed}
      - {do: [stop TestT1, Note(msg), self.Fail], next: Idle}
    TestT1: {do: [self.Fail], next: Idle}

  Passed:
    entry: [start TestT2]
    exit: [stop TestT2]
    TestT2: {do: [Begin], next: First}

  any:
    SLTM:
      do:
        - {if: not addressed(msg), do: [Note(msg), Warn]}
        - {if: forUs(msg), do: "SendTest(msg.opc, msg.si, SLTA(pattern=msg.pattern))"}
        - {if: addressed(msg) and not answered, do: [answered = true, {if: state == Passed, do: Pass}]}
    OtherVariant: {do: [fault = WrongVariant, used = 1 - int(config.variant), Warn]}
    Stop: {do: [stop TestT1, answered = false], next: Idle}
    otherwise: ignore
