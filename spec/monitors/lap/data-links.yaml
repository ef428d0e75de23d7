# The data links of one channel. A monitor that includes this has the procedures DLMessage and DLEstablished.
part: DataLinks
uses: [lap/frame]
include: [../line.yaml]
machines: [channel.yaml, data-link.yaml, peer.yaml, numbers.yaml, tei.yaml]

records:
  LinkKey:
    envelope: {type: int, doc: "is the V5 envelope address, or NoEnvelope."}
    address: int
  EndKey: {envelope: int, address: int, from: Direction}

constants:
  NoEnvelope: -1
  FirstProtocol: 8176   # the envelope addresses below it are ISDN ports
  Management: 8191      # SAPI 63 and TEI 127
  GroupTEI: 127
  MostDataLinks: 65536
  LongestT200: 3s       # a frame that comes again within this time is taken for a retransmission
  Skew: 200ms           # by which a recording may have the two directions out of step

functions:
  endOf(key LinkKey, from Direction) EndKey: EndKey(envelope=key.envelope, address=key.address, from=from)
  linkOf(end EndKey) LinkKey: LinkKey(envelope=end.envelope, address=end.address)
  farFrom(end EndKey) EndKey: endOf(linkOf(end), opposite(end.from))
  onPort(envelope int, what text) text: when(envelope == NoEnvelope, what, 'port {envelope} {what}')
  titleOf(key LinkKey) text:
    - {if: key.envelope >= FirstProtocol, is: "'data link {key.address}'"}
    - onPort(key.envelope, 'SAPI {key.address / 128} TEI {key.address % 128}')
  within(since duration, span duration) bool: config.input.timed and now - since <= span + config.input.precision
  commander(m Frame) Direction:
    doc: is the side whose commands have the frame's C/R bit.
    is: when(m.cr == 0, Sent, Received)
  senderOf(key LinkKey, m Frame, from Direction) Direction:
    doc: works out an unmarked direction from the C/R bit, and from whether the frame is a command.
    is:
      - {if: from != Unknown and not config.input.unmarked, is: from}
      - {if: "m.kind in (I, SABME, DISC, UI, XID)", is: commander(m)}
      - {if: "m.kind in (UA, DM, FRMR) or m.pf == 0", is: opposite(commander(m))}
      - when(Peer(endOf(key, commander(m))).seemsAnsweredBy(m), opposite(commander(m)), commander(m))
  isAnswer(end EndKey, m Frame) bool:
    doc: reports whether a supervisory frame with the P/F bit is a response.
    is:
      - {if: config.input.unmarked, is: end.from != commander(m)}
      - {if: has(Channel.commandBit(end.from)), is: m.cr != Channel.commandBit(end.from)}
      - {if: has(Channel.commandBit(opposite(end.from))), is: m.cr == Channel.commandBit(opposite(end.from))}
      - Peer(farFrom(end)).mayBeAnsweredBy(m)
  wrong(health Health) bool: health in (Down, NeverUp)

procedures:
  TakeFrame(key LinkKey, m Frame, marked Direction, count int):
    - let from = senderOf(key, m, marked)
    - let end = endOf(key, from)
    - Channel.Heard(from, key, m.kind, m.cr)
    - if: m.kind == UI and m.address == Management and key.envelope < FirstProtocol
      do:
        - decode: message = Identity(m.info)
          do: ["TEI(key.envelope).Message(from, message)"]
          else: ["Malformed(marked, problem)"]
    - if: not (m.kind in (UI, XID)) and (len(DataLink) < MostDataLinks or has(DataLink(key)))
      do:
        - {if: m.kind == SABME, do: "DataLink(key).SABME(from, m.cr, count)"}
        - {if: m.kind == UA, do: DataLink(key).UA(from)}
        - {if: m.kind == DISC, do: DataLink(key).DISC(from)}
        - {if: m.kind == DM, do: DataLink(key).DM(from)}
        - {if: m.kind == FRMR, do: DataLink(key).FRMR(from)}
        - if: m.kind in (I, RR, RNR, REJ)
          do: [DataLink(key).Traffic(from), Numbers(end).Take(m)]
        - Peer(end).Sends(m, m.pf == 1 and m.kind in (RR, RNR, REJ) and isAnswer(end, m))
  # The ports of a V5 interface are too many for a timeline.
  ShowDataLink(key LinkKey, what text, working bool):
    - {if: key.envelope == NoEnvelope or key.envelope >= FirstProtocol, do: "Show(titleOf(key), Unknown, what, working)"}
  TellLast(part text, key LinkKey, from Direction, where text):
    - {if: "Peer(endOf(key, from)).heard", do: "LastSent(part, from, '{Peer(endOf(key, from)).sending()}{where}')"}
  Judge(part text, key LinkKey, cause text):
    - {if: DataLink(key).released(), do: "Released(part, cause)", else: "Verdict(part, DataLink(key).health(), cause)"}
  JudgeDataLink(key LinkKey):
    - Judge(titleOf(key), key, DataLink(key).cause())
    - TellLast(titleOf(key), key, Sent, '')
    - TellLast(titleOf(key), key, Received, '')
  JudgeChannelBy(key LinkKey):
    - let cause = DataLink(key).cause()
    - "Judge('', key, when(len(DataLink) == 1 or cause == '', cause, '{titleOf(key)}: {cause}'))"
    - for: from in Channel.lastLink
      do:
        - TellLast('', Channel.lastLink(from), from, when(len(DataLink) == 1, '', ' on {titleOf(Channel.lastLink(from))}'))
