# What level 3 shows of one link. A monitor that includes this has the function bothRecorded.
part: Level3
uses: [mtp3/msu]
machines: [link-test.yaml, changeover.yaml]

enums:
  Variant: [ITU, ANSI]

records:
  Identity:
    ansi: bool
    network: Network
    own: {type: int, doc: is the point code of the sender.}
    adjacent: {type: int, doc: is the one that it sends to.}
    code: {type: int, doc: is the signalling link code.}

config:
  variant: {type: Variant, doc: chooses the routing label.}

constants:
  TestT1Least: 4s    # Q.707, 5.5
  TestT1Most: 12s

functions:
  pointCode(code int, ansi bool) text: when(ansi, '{code >> 16}-{code >> 8 & 255}-{code & 255}', text(code))
  level3Trouble() text:
    doc: says why the link test fails, or is empty.
    is:
      - {if: LinkTest(Sent).failing(), is: LinkTest(Sent).trouble()}
      - {if: LinkTest(Received).failing(), is: LinkTest(Received).trouble()}
      - "''"
  level3Health() Health:
    - let passed = LinkTest(Sent).passed or LinkTest(Received).passed
    - {if: "level3Trouble() == ''", is: "when(passed, Up, Undecided)"}
    - let lost = LinkTest(Sent).failing() and LinkTest(Sent).passed or LinkTest(Received).failing() and LinkTest(Received).passed
    - when(lost or Changeover.carried, Down, Health.NeverUp)
  sideOf(from Direction, point int) Direction:
    doc: tells the ends apart by their point codes where the direction is not known.
    is:
      - {if: from != Unknown, is: from}
      - when(not LinkTest(Sent).known or LinkTest(Sent).identity.own == point, Sent, Received)
  labelIsANSI() bool:
    - {if: LinkTest(Sent).known, is: LinkTest(Sent).identity.ansi}
    - {if: LinkTest(Received).known, is: LinkTest(Received).identity.ansi}
    - config.variant == ANSI

procedures:
  TakeTest(from Direction, fsn int, m Test, ansi bool):
    - let identity = Identity(ansi=ansi, network=m.network, own=m.opc, adjacent=m.dpc, code=when(ansi, m.slc, m.sls))
    - let side = sideOf(from, m.opc)
    - LinkTest(side).Shows(identity, from, m.kind == SLTM)
    - {if: m.kind == SLTM, do: "LinkTest(side).Asks(fsn, m.pattern)", else: "LinkTest(opposite(side)).Answered(m.pattern)"}
  TryTest(from Direction, fsn int, payload bytes, ansi bool):
    - decode: m = Test(payload, ansi)
      do: [{if: m.length == len(m.pattern), do: "TakeTest(from, fsn, m, ansi)"}]
  TakeMSU(from Direction, fsn int, payload bytes):
    - let service = payload(0) & 15
    # The length of the pattern shows which label a test has.
    - if: service in (1, 2)
      do:
        - let ansi = when(config.variant == ANSI, payload(9) >> 4 == len(payload) - 10, payload(6) >> 4 != len(payload) - 7 or not (payload(5) in (0x11, 0x21)))
        - TryTest(from, fsn, payload, ansi)
    - if: service == 0
      do: [{decode: "m = Management(payload, labelIsANSI())", do: ["Changeover.Message(from, fsn, m)"]}]
    - {if: service > 2 and not Changeover.carried, do: Changeover.Traffic}
  RestartLevel3: [LinkTest(Sent).Restart, LinkTest(Received).Restart]
  EndLevel3: [LinkTest(Sent).End, LinkTest(Received).End, Changeover.End]
