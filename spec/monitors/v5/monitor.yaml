monitor: v5
doc: judges one recorded C-channel of a V5 interface.
ref: EN 300 324-1; EN 300 347-1
ends: [the AN, the LE]
uses: [v52/message]
include: [../lap/data-links.yaml]
machines: [start-up.yaml, request.yaml, control.yaml, link-control.yaml, bearers.yaml, protection.yaml]

enums:
  Matter: [VariantRequest, Restart, NumberReset, Identification, SwitchOver, Connection, CommonAck, LinkAck]

records:
  RequestKey:
    from: Direction
    matter: Matter
    about: {type: int, doc: "is the link, reference number or function that tells two requests apart."}

constants:
  PSTNLink: 8176
  ControlLink: 8177
  BCCLink: 8178
  ProtectionLink: 8179
  LinkControlLink: 8180
  Patience: 5s    # an answer takes milliseconds, and the shortest timers that wait for one are near a second

functions:
  protocol(address int) LinkKey: LinkKey(envelope=address, address=address)
  request(from Direction, matter Matter, about int) RequestKey: RequestKey(from=from, matter=matter, about=about)
  movedAway(address int) bool:
    doc: reports whether a data link stayed silent when the channel came back, as it does after a switch-over.
    is: >-
      address != ProtectionLink and DataLink(protocol(ProtectionLink)).health() == Up
      and DataLink(protocol(ProtectionLink)).answeredAt > DataLink(protocol(address)).lastFrame + Patience
  stands(address int, health Health) bool: >-
    has(DataLink(protocol(address))) and not movedAway(address) and DataLink(protocol(address)).health() == health
  firstThat(health Health, fallback int) int:
    - {if: "stands(ControlLink, health)", is: ControlLink}
    - first(address in range(PSTNLink, LinkControlLink + 1), stands(address, health), fallback)
  leading() int: firstThat(Down, firstThat(NeverUp, firstThat(Up, firstThat(Undecided, 0))))
  portsWork() bool: some(key in DataLink, DataLink(key).health() == Up)

procedures:
  Ask(from Direction, matter Matter, about int, what text, patience duration):
    - Request(request(from, matter, about)).Sent(what, patience)
  Answer(from Direction, matter Matter, about int):
    - {if: "has(Request(request(opposite(from), matter, about)))", do: "Request(request(opposite(from), matter, about)).Answered"}
  DropRequests(matter Matter): [{for: key in Request, if: key.matter == matter, do: Request(key).Answered}]
  DLEstablished(key LinkKey): [{if: key.envelope == ControlLink, do: StartUp.ControlEstablished}]
  DLMessage(key LinkKey, from Direction, data bytes):
    - if: key.envelope == PSTNLink
      do: [{decode: m = PSTN(data), do: [StartUp.Traffic], else: ["Malformed(from, problem)"]}]
    - if: key.envelope == ControlLink
      do: [{decode: m = Control(data), do: ["Controls(from).Receive(m)"], else: ["Malformed(from, problem)"]}]
    - if: key.envelope == BCCLink
      do: [{decode: m = BCC(data), do: ["Bearers(from).Receive(m)"], else: ["Malformed(from, problem)"]}]
    - if: key.envelope == ProtectionLink
      do: [{decode: m = Protection(data), do: ["Switching(from).Receive(m)"], else: ["Malformed(from, problem)"]}]
    - if: key.envelope == LinkControlLink
      do: [{decode: m = LinkControl(data), do: ["Links(from).Receive(m)"], else: ["Malformed(from, problem)"]}]
  Open(from Direction, envelope Envelope, count int):
    - decode: m = Frame(envelope.payload)
      do:
        - if: envelope.address > LinkControlLink or envelope.address >= FirstProtocol and m.address != envelope.address
          do: Malformed(from, Problem(cause=BadAddress))
          else: TakeFrame(LinkKey(envelope=envelope.address, address=m.address), m, from, count)
      else: ["Malformed(from, problem)"]
  JudgeChannel:
    - let address = leading()
    - let unfinished = StartUp.health() != Up and not movedAway(ControlLink)
    - if: address == 0
      do:
        - Verdict('', when(portsWork(), Up, Undecided), 'the channel carries none of the V5 protocols')
      else:
        - JudgeChannelBy(protocol(address))
        - if: unfinished and (StartUp.mismatch != '' or not wrong(DataLink(protocol(address)).health()))
          do: [StartUp.End, "Verdict('', StartUp.health(), StartUp.cause())"]
    - if: lineTrouble() != ''
      do: Verdict('', Down, lineTrouble())

on:
  Frame:
    - decode: envelope = Envelope(data)
      do: ["Open(from, envelope, count)"]
      else: ["Malformed(from, problem)"]
  Condition: ["Line(from).Changed(condition)"]
  End:
    - JudgeChannel
    # Of the many data links that are in order, none has a verdict of its own.
    - for: key in DataLink
      if: not (key.envelope >= FirstProtocol and movedAway(key.envelope))
      do:
        - DataLink(key).End
        - if: wrong(DataLink(key).health()) and not DataLink(key).released()
          do: JudgeDataLink(key)
    - {for: port in TEI, do: TEI(port).End}
