machine: DataLink
doc: follows the establishment and release of one LAPD or LAPV5 data link.
ref: Q.921, 5.5 and 5.7; EN 300 324-1, 10
standing: reconstructed
per: key LinkKey
limit: MostDataLinks
states:
  Unseen: has had no frame.
  Asking: has had SABME and no answer.
  Answered: has had UA, and nothing yet to show that it was heard.
  Established: has had traffic from the end that asked.
  Releasing: has had DISC.
  Idle: was released in order, or lost its TEI.
  Dropped: has had DM or FRMR.
events:
  - SABME(from Direction, cr int, count int)
  - UA(from Direction)
  - DISC(from Direction)
  - DM(from Direction)
  - FRMR(from Direction)
  - Traffic(from Direction)
  - TEIRemoved
  - End
vars:
  asks: {type: "map(Direction, int, 3)", doc: counts each end's SABMEs with no answer after them.}
  askedAt: "map(Direction, duration, 3)"
  askedBy: Direction
  askCR: "map(Direction, int, 3)"
  sameSide: {type: text, doc: says how the SABMEs showed that the ends are one side.}
  asker: {type: Direction, doc: "is the end that must have heard the UA, or that sent DISC."}
  answeredAt: duration
  anew: {type: int, doc: counts how often the asker has had UA and asked again.}
  wasUp: bool
  failure: {type: text, doc: is why the data link last failed or ended.}
  lastFrame: duration
functions:
  title() text: titleOf(key)
  end(from Direction) EndKey: endOf(key, from)
  released() bool: state in (Releasing, Idle)
  pollTrouble() text:
    - {if: Peer(end(Sent)).unanswered(), is: Peer(end(Sent)).trouble()}
    - {if: Peer(end(Received)).unanswered(), is: Peer(end(Received)).trouble()}
    - "''"
  whyAsks(from Direction) text:
    - {if: Numbers(end(opposite(from))).doubted, is: Numbers(end(opposite(from))).trouble()}
    - {if: Peer(end(from)).unanswered(), is: Peer(end(from)).trouble()}
    - "''"
  crosses(from Direction) bool:
    doc: reports whether a SABME is the other end's own start, which met the first.
    is: from != asker and anew == 0 and (within(answeredAt, 1s) or not config.input.timed)
  answerHeard() bool:
    doc: reports whether the UA must have arrived. Where repeats are left out, a SABME that goes on for ever looks like a single one.
    is:
      - {if: asks(opposite(asker)) > 0, is: false}
      - {if: config.input.complete, is: "not within(answeredAt, LongestT200 / 2)"}
      - has(Channel.lastHearing(asker)) and Channel.lastHearing(asker) >= answeredAt - 1s
  unheard() bool: state == Answered and (anew > 1 or asks(opposite(asker)) > 1) and not answerHeard()
  deaf() text: "'{nameOf(asker)} gets UA and sends SABME again, so it does not hear {nameOf(opposite(asker))}'"
  asking() text:
    - {if: "sameSide != ''", is: sameSide}
    - {if: asks(Sent) > 0 and asks(Received) > 0 and asker != Unknown and askedAt(asker) - answeredAt <= LongestT200, is: deaf()}
    - {if: asks(Sent) > 0 and asks(Received) > 0, is: "'both ends send SABME and neither answers, so neither hears the other'"}
    - {if: anew > 1 and askedBy == asker and asks(askedBy) == 1, is: deaf()}
    - {if: not has(Channel.lastHeard(opposite(askedBy))), is: "'{nameOf(askedBy)} sends SABME, and nothing is heard from {nameOf(opposite(askedBy))}'"}
    - "'{nameOf(askedBy)} sends SABME, and {nameOf(opposite(askedBy))} does not answer'"
  health() Health:
    - let lost = when(wasUp, Down, NeverUp)
    - {if: released(), is: Down}
    - {if: "state in (Asking, Dropped) or pollTrouble() != '' or unheard()", is: lost}
    - {if: state == Unseen or state == Answered and not answerHeard(), is: Undecided}
    - when(Peer(end(Sent)).waiting() or Peer(end(Received)).waiting(), Undecided, Up)
  cause() text:
    - {if: "state == Asking and failure != '' and sameSide == ''", is: "'{failure}; now {asking()}'"}
    - {if: state == Asking, is: asking()}
    - {if: released() or state == Dropped, is: failure}
    - {if: "pollTrouble() != ''", is: pollTrouble()}
    - {if: "unheard() and failure != ''", is: "'{failure}; now {deaf()}'"}
    - {if: unheard(), is: deaf()}
    - {if: state == Answered and not answerHeard(), is: "'UA was sent, and nothing after it shows that {nameOf(asker)} heard it'"}
    - {if: health() == Undecided, is: "'the input has no answer to the last poll'"}
    - {if: Peer(end(Sent)).state == Busy, is: "'{nameOf(Sent)} is busy and takes no message'"}
    - {if: Peer(end(Received)).state == Busy, is: "'{nameOf(Received)} is busy and takes no message'"}
    - "''"
procedures:
  Find(kind Finding, from Direction, what text): ["Report(kind, from, '{title()}: {what}')"]
  Enter(what text, working bool): ["ShowDataLink(key, what, working)"]
  StopAskingBy(from Direction):
    - {if: asks(from) > 1, do: "Close('SABME {title()} {from}')"}
    - asks.remove(from)
    - askCR.remove(from)
  StopAsking: [StopAskingBy(Sent), StopAskingBy(Received), "sameSide = ''"]
  StopTraffic:
    - [Numbers(end(Sent)).Conclude, Numbers(end(Received)).Conclude, Numbers(end(Sent)).Forget, Numbers(end(Received)).Forget]
    - [Peer(end(Sent)).Restart, Peer(end(Received)).Restart]
  CompareSides(from Direction, cr int):
    - let both = has(askCR(opposite(from))) and askCR(opposite(from)) == cr
    # No T200 is as short as this, so two ends have sent them.
    - let paired = config.input.unmarked and config.input.timed and asks(from) >= 3 and now - askedAt(from) + config.input.precision < 50ms
    - if: (both or paired) and sameSide == ''
      do:
        - sameSide = 'both ends act as the {when(cr == 0, "user", "network")} side, or the line is looped'
        - ReportAs('same side', Configuration, Unknown, sameSide)
  Ask(from Direction, cr int, count int):
    - CompareSides(from, cr)
    - askCR(from) = cr
    - asks(from) = asks(from) + count
    - askedAt(from) = now
    - askedBy = from
    - lastFrame = now
    - if: asks(from) > 1
      do:
        - "ReportAs('SABME {title()} {from}', Alignment, from, '{title()}: SABME is sent {asks(from)} times for want of an answer')"
    - Enter('establishing', false)
    - {if: from == Sent and key.envelope < FirstProtocol and has(TEI(key.envelope)), do: TEI(key.envelope).InUse(key.address % 128)}
  AskAnew(from Direction):
    - let why = whyAsks(from)
    - let remark = when(why == '', '', '; {why}')
    - Find(Failure, from, 'established anew without having been released{remark}')
    - failure = when(why == '', '{nameOf(from)} began to establish it anew', why)
    - {if: Numbers(end(opposite(from))).doubted, do: Numbers(end(opposite(from))).Forget}
    - StopTraffic
  Answer(from Direction):
    - asker = opposite(from)
    - answeredAt = now
    - lastFrame = now
    - {if: state == Asking, do: [Numbers(end(Sent)).Reset, Numbers(end(Received)).Reset]}
    - StopAskingBy(asker)
    # The end that answers may still wait for the UA to a SABME of its own.
    - {if: "not within(askedAt(from), LongestT200) and config.input.timed", do: StopAskingBy(from)}
    - Enter('established', true)
    - DLEstablished(key)
  Confirm:
    - {if: anew > 0, do: "Close('anew {title()}')"}
    - anew = 0
    - wasUp = true
    - failure = ''
    - lastFrame = now
    - StopAsking
    - Enter('established', true)
  Finish(why text, what text):
    - failure = why
    - lastFrame = now
    - anew = 0
    - StopAsking
    - StopTraffic
    - Enter(what, false)
  Refuse(from Direction):
    - Find(Failure, from, 'refused or dropped with DM')
    - Finish('{nameOf(from)} {when(state == Asking, "refuses", "dropped")} it with DM', 'refused')
table:
  Unseen, Asking, Releasing, Idle, Dropped:
    SABME: {do: ["Ask(from, cr, count)"], next: Asking}

  Unseen, Idle, Dropped:
    # The SABME is not in the input.
    UA:
      - {if: state == Unseen or not Peer(end(opposite(from))).heard, do: [Answer(from)], next: Answered}
      - ignore

  Unseen:
    Traffic: {do: [Confirm], next: Established}
    DM: {do: ["Finish('{nameOf(from)} says with DM that it is not established', 'not established')"], next: Dropped}

  Asking:
    UA:
      - {if: asks(opposite(from)) > 0 and sameSide == '', do: [Answer(from)], next: Answered}
      - ignore
    # The UA is not in the input.
    Traffic:
      - {if: asks(from) > 0 and asks(opposite(from)) == 0 and sameSide == '', do: [Confirm, DLEstablished(key)], next: Established}
      - {do: [lastFrame = now]}

  Answered:
    SABME:
      - {if: asks(from) > 0, do: ["Ask(from, cr, count)"], next: Asking}
      - {if: crosses(from), do: []}
      - if: from == asker and whyAsks(from) == '' and (within(answeredAt, 2 * LongestT200) or not config.input.timed)
        do:
          - anew += count
          - let what = when(anew == 1, 'established anew without having been released', 'established anew each time, {anew} times over; {deaf()}')
          - "ReportAs('anew {title()}', Failure, from, '{title()}: {what}')"
          - StopTraffic
          - Ask(from, cr, 1)
        next: Asking
      - {do: [AskAnew(from), "Ask(from, cr, count)"], next: Asking}
    # Each end has answered the other's SABME, so each hears the other.
    UA:
      - {if: from == asker, do: [Confirm, Channel.Hears(Sent), Channel.Hears(Received)], next: Established}
      - ignore
    Traffic:
      - {if: from == asker, do: [Confirm, Channel.Hears(from)], next: Established}
      - {do: [lastFrame = now, StopAskingBy(from)]}

  Established:
    SABME: {do: [AskAnew(from), "Ask(from, cr, count)"], next: Asking}
    Traffic: {do: [lastFrame = now]}

  Asking, Answered, Established:
    DM: {do: [Refuse(from)], next: Dropped}
    TEIRemoved: {do: ["Find(Failure, Received, 'its TEI is removed')", "Finish('its TEI was removed', 'TEI removed')"], next: Idle}

  Releasing:
    UA:
      - {if: from != asker, next: Idle}
      - {do: [Answer(from)], next: Answered}
    DM: {next: Idle}
    DISC:
      - if: from == asker and within(lastFrame, LongestT200)
        do:
          - lastFrame = now
          - "ReportAs('DISC {title()}', Procedure, from, '{title()}: DISC is sent again for want of an answer')"
      - ignore

  Idle, Dropped:
    # The establishment is not in the input. Frames that crossed the end, and polls that DM will answer, come sooner.
    Traffic:
      - {if: "config.input.timed and not within(lastFrame, 2 * LongestT200) and not Channel.bothHeard()", do: [Confirm], next: Established}
      - ignore

  Unseen, Asking, Answered, Established, Dropped:
    DISC: {do: [asker = from, "Finish('{nameOf(from)} released it with DISC', 'released')"], next: Releasing}

  any:
    FRMR:
      do:
        - Find(Failure, from, 'a frame is rejected with FRMR')
        - Finish('{nameOf(from)} rejected a frame with FRMR', 'frame rejected')
      next: Dropped
    End:
      do:
        - [Numbers(end(Sent)).Conclude, Numbers(end(Received)).Conclude]
        - if: state == Asking and asks(Sent) < 2 and asks(Received) < 2 and failure == '' and anew == 0 and sameSide == ''
          do: Find(Alignment, askedBy, 'SABME has no answer when the input ends')
    otherwise: ignore
