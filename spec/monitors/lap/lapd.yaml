monitor: lapd
doc: judges a recorded D-channel.
ref: Q.921
ends: [the user side, the network side]
include: [data-links.yaml]

functions:
  rank(key LinkKey) int:
    doc: says how well a data link stands for the channel. One terminal of a bus may fail while the channel works.
    is:
      - let health = DataLink(key).health()
      - {if: DataLink(key).released(), is: 1}
      - {if: wrong(health), is: "when(key.address == 0, 5, 3)"}
      - when(health == Up, 4, 2)
  firstOfRank(wanted int, fallback LinkKey) LinkKey: first(key in DataLink, rank(key) == wanted, fallback)
  leading() LinkKey: firstOfRank(5, firstOfRank(4, firstOfRank(3, firstOfRank(2, firstOfRank(1, LinkKey())))))

procedures:
  DLMessage(key LinkKey, from Direction, data bytes): []
  DLEstablished(key LinkKey): []
  JudgeChannel:
    - let key = leading()
    - if: TEI(NoEnvelope).failing() and (len(DataLink) == 0 or rank(key) < 4)
      do:
        - Verdict('', TEI(NoEnvelope).health(), TEI(NoEnvelope).trouble())
        - LastSent('', Sent, 'a request for a TEI')
      else:
        - {if: len(DataLink) == 0, do: "Verdict('', Undecided, 'the input has no frame of a data link')", else: JudgeChannelBy(key)}
    - if: lineTrouble() != ''
      do: Verdict('', Down, lineTrouble())

on:
  Frame:
    - decode: m = Frame(data)
      do: ["TakeFrame(LinkKey(envelope=NoEnvelope, address=m.address), m, from, count)"]
      else: ["Malformed(from, problem)"]
  Condition: ["Line(from).Changed(condition)"]
  End:
    - JudgeChannel
    - for: key in DataLink
      do: [DataLink(key).End, {if: len(DataLink) > 1, do: JudgeDataLink(key)}]
    - TEI(NoEnvelope).End
