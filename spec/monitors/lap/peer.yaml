machine: Peer
doc: follows the polls of one end of a data link, and whether it is busy.
ref: Q.921, 5.6.5 to 5.6.7 and 5.10
standing: reconstructed
per: end EndKey
limit: 2 * MostDataLinks
states: [Free, Busy]
events:
  Sends(m Frame, answer bool): brings a frame of this end. With answer, it is the response to a poll.
  Answered: says that the far end has sent such a response.
  Restart: says that the data link begins anew or ends.
vars:
  heard: bool
  lastKind: FrameKind
  polled: {type: bool, doc: says that the last frame was a poll.}
  polls: {type: int, doc: counts the polls in a row that seem to have had no answer.}
  quick: {type: bool, doc: says that one of them followed the last as soon as T200 would have it.}
  spaced: {type: bool, doc: "says that the last followed only as T203 would have it, which suggests an answer that was not recorded."}
  polledAt: duration
  pollCR: int
  pollNR: int
  pollKind: FrameKind
  busySince: duration
functions:
  title() text: titleOf(linkOf(end))
  sending() text: when(polled, '{lastKind} as a poll', text(lastKind))
  answersRecorded() bool: Channel.bothHeard() and not config.input.unmarked and not config.input.sparse
  unanswered() bool: polls >= 2 and quick or polls >= when(config.input.timed, 3, 2) and answersRecorded()
  waiting() bool: polls > 0 and (answersRecorded() or not spaced)
  mayBeAnsweredBy(m Frame) bool: polls > 0 and m.cr == pollCR and (within(polledAt, LongestT200) or not config.input.timed)
  # A poll and its answer can be the very same octets.
  seemsAnsweredBy(m Frame) bool: mayBeAnsweredBy(m) and (m.kind != pollKind or m.nr != pollNR or now - polledAt < 500ms)
  trouble() text: "'{polls} polls of {nameOf(end.from)} got no answer'"
procedures:
  ForgetPolls:
    - {if: polls > 1, do: "Close('polls {title()} {end.from}')"}
    - polls = 0
    - quick = false
  Poll(m Frame):
    - let soon = polls > 0 and within(polledAt, LongestT200)
    - spaced = polls > 0 and config.input.timed and not soon
    - {if: spaced and not answersRecorded(), do: ForgetPolls}
    - quick = quick or soon and now - polledAt >= 80ms
    - polls += 1
    - polledAt = now
    - pollCR = m.cr
    - pollNR = m.nr
    - pollKind = m.kind
    - if: unanswered()
      do:
        - "ReportAs('polls {title()} {end.from}', Procedure, end.from, '{title()}: {trouble()}')"
        - ShowDataLink(linkOf(end), 'polls unanswered', false)
  Take(m Frame, answer bool):
    - heard = true
    - lastKind = m.kind
    - polled = m.pf == 1 and m.kind in (I, RR, RNR, REJ) and not answer
    - {if: polled, do: Poll(m)}
    - if: answer
      do:
        - Peer(farFrom(end)).Answered
        # What passed for a poll with this C/R bit was an answer too.
        - {if: pollCR == m.cr, do: ForgetPolls}
  ReportBusy:
    - let lasted = when(now > busySince, ' for {now - busySince}', '')
    - "ReportAs('busy {title()} {end.from}', Congestion, end.from, '{title()}: {nameOf(end.from)} is busy (RNR){lasted}')"
table:
  Free:
    Sends:
      - {if: m.kind == RNR, do: ["Take(m, answer)", busySince = now, ReportBusy], next: Busy}
      - {do: ["Take(m, answer)"]}
  Busy:
    exit: ["Close('busy {title()} {end.from}')"]
    Sends:
      - {if: "m.kind in (RR, REJ)", do: ["Take(m, answer)", ReportBusy], next: Free}
      - {do: ["Take(m, answer)", {if: m.kind == RNR, do: ReportBusy}]}
  any:
    Answered: {do: [{if: unanswered(), do: "ShowDataLink(linkOf(end), 'established', true)"}, ForgetPolls, spaced = false]}
    Restart: {do: [ForgetPolls, spaced = false], next: Free}
