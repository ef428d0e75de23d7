machine: Numbers
doc: follows the N(S) and N(R) of one end of a data link, and passes each message on once.
ref: Q.921, 5.6 and 5.8.2
standing: reconstructed
per: end EndKey
limit: 2 * MostDataLinks
states: [Unknown, Counting]
events:
  Take(m Frame): brings an I frame or a supervisory frame.
  Reset: says that the data link has been established.
  Forget: says that the numbers may move unseen.
  Reconsider: looks at a doubtful N(R) again, now that the far end has sent a frame.
  Conclude: says that no frame can bear it out any more.
vars:
  newest: {type: int, doc: is the highest N(S) so far.}
  previous: int
  nr: {type: int, doc: is the last N(R) that made sense.}
  inStep: {type: bool, doc: says that N(R) has been seen to match the far end's N(S).}
  doubted: {type: bool, doc: says that the last N(R) is past the far end's N(S). The recording may just be out of step.}
  doubtful: int
  doubtedSince: duration
functions:
  title() text: titleOf(linkOf(end))
  next() int: (newest + 1) % 128
  wasSent(number int) bool: (number - nr) % 128 <= (Numbers(farFrom(end)).next() - nr) % 128
  judgesNR() bool: inStep and Numbers(farFrom(end)).state == Counting and not config.input.sparse
  trouble() text: "'{nameOf(end.from)} sent a bad N(R), {doubtful}, for a frame that was never sent'"
procedures:
  ReportDoubt:
    - "Report(Procedure, end.from, '{title()}: {trouble()}')"
    - doubted = false
    - inStep = false
  Acknowledge(m Frame):
    - {if: m.kind == REJ, do: "Report(Retransmission, end.from, '{title()}: REJ asks for N(S) {m.nr}')"}
    # In a mixed input, the sender of a poll or its answer is only a guess.
    - if: m.kind == I or m.pf == 0 or not config.input.unmarked
      do:
        - if: judgesNR() and not wasSent(m.nr)
          do: [{if: not doubted, do: doubtedSince = now}, doubted = true, doubtful = m.nr]
          else:
            - {if: doubted, do: ReportDoubt}
            - nr = m.nr
            - {if: Numbers(farFrom(end)).state == Counting and nr == Numbers(farFrom(end)).next(), do: inStep = true}
    - {if: Numbers(farFrom(end)).doubted, do: Numbers(farFrom(end)).Reconsider}
  TakeNew(m Frame): [newest = m.ns, previous = m.ns, "DLMessage(linkOf(end), end.from, m.info)"]
table:
  Unknown:
    Take:
      - {if: m.kind == I, do: [TakeNew(m), Acknowledge(m)], next: Counting}
      - {do: [Acknowledge(m)]}
  Counting:
    Take:
      - {if: m.kind != I, do: [Acknowledge(m)]}
      - {if: m.ns == next(), do: [TakeNew(m), Acknowledge(m)]}
      - if: (m.ns - newest) % 128 > 1 and (m.ns - newest) % 128 <= 64
        do:
          - {if: not config.input.sparse, do: "Report(Gap, end.from, '{title()}: N(S) {m.ns} follows {newest}')"}
          - TakeNew(m)
          - Acknowledge(m)
      - do:
          - if: m.ns != (previous + 1) % 128
            do: "Report(Retransmission, end.from, '{title()}: frames are sent again from N(S) {m.ns}')"
          - previous = m.ns
          - Acknowledge(m)
  any:
    Reconsider:
      - {if: wasSent(doubtful), do: [nr = doubtful, doubted = false]}
      - {if: config.input.timed and not within(doubtedSince, 1s), do: [ReportDoubt]}
      - ignore
    Conclude:
      - {if: doubted, do: [ReportDoubt]}
      - ignore
    Reset: {do: [newest = 127, previous = 127, nr = 0, inStep = true, doubted = false], next: Counting}
    Forget: {do: [inStep = false, doubted = false], next: Unknown}
