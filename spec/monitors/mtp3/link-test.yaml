machine: LinkTest
doc: follows the link tests that one end sends, and compares its idea of the link with the other end's.
ref: Q.707, 2.2
standing: reconstructed
per: side Direction
states:
  Idle: has no test outstanding.
  Waiting: has one.
  Failed: has had a wrong answer or none, and no right one since.
events:
  Shows(shown Identity, direction Direction, own bool): gives the label of this end's SLTM, with own, or of its SLTA.
  Asks(fsn int, sent bytes): is its SLTM.
  Answered(returned bytes): is the other end's SLTA.
  Restart: says that level 2 aligns again.
  End: says that the input has ended.
timers:
  Patience: {}
vars:
  known: bool
  declared: {type: bool, doc: says that the identity is from an SLTM. An SLTA may just mirror what it answers.}
  identity: Identity
  from: {type: Direction, doc: is Unknown where only the point code tells the ends apart.}
  pattern: bytes
  lastFSN: {type: int = -1, doc: tells a retransmission from a further test.}
  askedAt: duration
  unanswered: int
  wrongPattern: bool
  passed: {type: bool, doc: says that a test has ever passed.}
functions:
  far() Direction: opposite(side)
  point(code int) text: pointCode(code, identity.ansi)
  name() text: when(from == Unknown, 'point code {point(identity.own)}', nameOf(from))
  failing() bool: state == Failed
  answersRecorded() bool: bothRecorded() or LinkTest(far()).known
  disagreement() text:
    - let theirs = LinkTest(far()).identity
    - let other = LinkTest(far()).name()
    - {if: not known or not LinkTest(far()).known, is: "''"}
    - if: identity.ansi != theirs.ansi
      is: "'{when(identity.ansi, name(), other)} uses the routing label of ANSI and {when(identity.ansi, other, name())} that of ITU'"
    - if: identity.own == theirs.own
      is: "'both ends have point code {point(identity.own)}, so the line is looped or one end has the settings of the other'"
    - if: identity.network != theirs.network
      is: "'the network indicators differ: {name()} uses {identity.network} and {other} {theirs.network}'"
    - if: identity.adjacent != theirs.own
      is: "'the point codes differ: {name()} sends to {point(identity.adjacent)}, but the far end has {point(theirs.own)}'"
    - if: theirs.adjacent != identity.own
      is: "'the point codes differ: {other} sends to {point(theirs.adjacent)}, but the far end has {point(identity.own)}'"
    - if: identity.code != theirs.code
      is: "'the link codes (SLC) differ: {name()} uses {identity.code} and {other} {theirs.code}'"
    - "''"
  test() text: >-
    'the link test (SLTM) from point code {point(identity.own)} to {point(identity.adjacent)}, with network indicator {identity.network} and link code {identity.code},'
  trouble() text:
    - {if: "disagreement() != ''", is: disagreement()}
    - {if: wrongPattern, is: "'{test()} is answered with another pattern'"}
    - "'{test()} gets no answer'"
  sentAgain() bool:
    doc: reports whether a test comes at the time for a second try, which shows a failure even if the answers are not recorded.
    is: when(config.input.timed, now - askedAt >= TestT1Least / 4 and now - askedAt <= TestT1Most + 1s, answersRecorded())
procedures:
  Ask(fsn int, sent bytes): [lastFSN = fsn, pattern = sent, askedAt = now, unanswered += 1]
  ReportUnanswered:
    - let times = when(unanswered > 1, ' in {unanswered} tries', '')
    - ReportAs('test {side}', Procedure, from, '{test()} gets no answer{times}')
  Realign: [lastFSN = -1, declared = false]
  Fail: [stop Patience, "Show('MTP3', from, 'link test failed', false)"]
table:
  Idle:
    Asks:
      - {if: fsn == lastFSN and sent == pattern and now - askedAt < TestT1Most, do: []}
      - {do: ["Ask(fsn, sent)", start Patience for TestT1Least + config.input.precision], next: Waiting}

  Waiting:
    Asks:
      - {if: fsn == lastFSN, do: []}
      - {if: sentAgain(), do: [Fail, "Ask(fsn, sent)", ReportUnanswered], next: Failed}
      - {do: [unanswered = 0, "Ask(fsn, sent)"]}
    Patience:
      - {if: answersRecorded(), do: [Fail, ReportUnanswered], next: Failed}
      - ignore
    Restart:
      - {if: "disagreement() != ''", do: [Fail, Realign], next: Failed}
      - {do: [stop Patience, Realign, unanswered = 0], next: Idle}
    End:
      - {if: "disagreement() != ''", do: [Fail], next: Failed}
      - ignore

  Failed:
    Asks:
      - {if: fsn == lastFSN, do: []}
      - {do: ["Ask(fsn, sent)", {if: unanswered > 1, do: ReportUnanswered}]}

  Waiting, Failed:
    Answered:
      - if: returned != pattern
        do:
          - Fail
          - unanswered = 0
          - wrongPattern = true
          - ReportAs('pattern {side}', Procedure, from, '{test()} is answered with another pattern')
        next: Failed
      - {if: "disagreement() != ''", do: [Fail, unanswered = 0], next: Failed}
      - do:
          - stop Patience
          - unanswered = 0
          - wrongPattern = false
          - passed = true
          - Close('test {side}')
          - Close('pattern {side}')
          - Show('MTP3', from, 'link test passed', true)
        next: Idle

  Idle, Failed:
    Restart: {do: [Realign]}

  any:
    Shows:
      do:
        - known = true
        - {if: own or not declared, do: [identity = shown, declared = own]}
        - from = direction
        - let difference = when(side == Sent, disagreement(), LinkTest(Sent).disagreement())
        - if: "difference != ''"
          do: ReportAs(difference, Configuration, Unknown, difference)
    otherwise: ignore
