# Signalling message handling, Q.704, 2. It has no state: each message is passed to the machine that it concerns.
part: handling

constants: {ManagementSI: 0, TestSI: 1, SpecialTestSI: 2, HeadingOfCBD: 0x51}

functions:
  fitsLabel(si int, sls int, priority int) bool: >-
    si >= FirstUserPart and si <= 15 and sls >= 0 and sls <= when(ansi(), 255, 15) and priority >= 0 and priority <= 3
  serviceOf(payload bytes) int: payload(0) & 15
  managementPriority() int: when(ansi(), 3, 0)
  codeOf(link int) int: config.links(link).code
  isShortCBD(msu Routed) bool:
    doc: reports whether an ANSI message is a CBD in the ITU's form. libss7 sends that, and holds traffic back until it has CBA.
    is: ansi() and len(msu.data) == 2 and msu.data(0) == HeadingOfCBD
  linkNamed(adjacent int, sls int, slc int) int:
    doc: is the link of that set whose code a message gives.
    is: first(link in LinkSet(adjacent).links, codeOf(link) == when(ansi(), slc, sls), None)
  pathTo(point int) int:
    doc: is a link for a management message. It may be inhibited, and need not wait for a restart.
    is:
      - let available = first(link in LinkSet(point).links, carrying(link) and working(link), None)
      - {if: available != None, is: available}
      - first(link in LinkSet(point).links, Link(link).state == InService, Destination(point).linkFor(0))
  pathFor(link int) int:
    doc: is the link for a message about a link. Some peers take such a message only on the link itself.
    is: when(working(link), link, pathTo(adjacentOf(link)))

procedures:
  Discriminate(link int, payload bytes):
    - if: serviceOf(payload) in (TestSI, SpecialTestSI)
      do: DistributeTest(link, payload)
      else:
        decode: msu = Routed(payload, ansi())
        do:
          - if: msu.network == config.network and msu.dpc == Point.code
            do: Distribute(link, msu, payload)
            else: user.Misaddressed(link, msu.network, msu.opc, msu.dpc)
  Distribute(link int, msu Routed, payload bytes):
    - if: Point.takes(msu.si)
      do: user.Received(msu.opc, msu.si, msu.sls, msu.priority, msu.data)
      else:
        - if: msu.si == ManagementSI
          do:
            - if: isShortCBD(msu)
              do: DistributeManagement(link, CBD(opc=msu.opc, slc=msu.sls, code=msu.data(1)))
              else: {decode: "message = Management(payload, ansi())", do: "DistributeManagement(link, message)"}
          else: Point.Undeliverable(msu.opc, msu.si)
  DistributeTest(link int, payload bytes):
    - decode: message = Test(payload, ansi())
      do: LinkTest(link).Receive(message)
      else: {decode: "other = Test(payload, not ansi())", do: LinkTest(link).OtherVariant}
  DistributeManagement(arrival int, message Management):
    - let link = linkNamed(message.opc, message.sls, message.slc)
    - if: link != None
      do:
        - {if: "message.kind in (COO, XCO, ECO)", do: "Link(link).ChangeoverOrder(message)"}
        - {if: "message.kind in (COA, XCA, ECA)", do: "Traffic(link).Acknowledgement(message)"}
        - {if: message.kind == CBD, do: "TellOver(arrival, link, CBA(code=message.code))"}
        - if: message.kind == CBA
          do: {for: move in Changeback, if: move.to == link, do: Changeback(move).CBA(message.code)}
        - {if: "message.kind in (LIA, LID, LUA, LFU, LRT)", do: LocalInhibit(link).Receive(message)}
        - {if: "message.kind in (LIN, LUN, LLT)", do: RemoteInhibit(link).Receive(message)}
    - if: has(LinkSet(message.opc))
      do:
        - {if: message.kind == TRA, do: LinkSet(message.opc).TRA}
        - {if: message.kind == TRW and ansi(), do: LinkSet(message.opc).TRW}
    - if: message.kind in (TFP, TFR, TFA) and has(Route(message.destination, message.opc))
      do: Route(message.destination, message.opc).Receive(message)
    - if: message.kind in (TCP, TCR, TCA) and ansi()
      do:
        for: route in Route
        if: route.via == message.opc and route.destination >> 8 == message.destination >> 8
        do: Route(route).Receive(message)
    - if: has(Destination(message.destination))
      do:
        - {if: message.kind == TFC, do: RouteCongestion(message.destination).TFC(message.status)}
        - {if: message.kind == UPU, do: "user.UserPartUnavailable(message.destination, message.user, message.cause)"}

  SendWith(priority int, over int, to int, message Management):
    - let sent = message
    - sent.network = config.network
    - sent.priority = priority
    - sent.dpc = to
    - sent.opc = Point.code
    - Offer(over, encode(sent, ansi()))
  Send(to int, message Management): ["SendWith(managementPriority(), pathTo(to), to, message)"]
  SendTRA(to int):
    doc: gives TRA the code of the link that carries it. Any would do, but libss7 drops it with another.
    do: ["SendWith(managementPriority(), pathTo(to), to, TRA(sls=codeOf(pathTo(to))))"]
  TellOver(over int, link int, message Management):
    doc: sends a message about a link to its far end.
    do:
      - let sent = message
      - sent.sls = codeOf(link)
      - {if: ansi(), do: sent.slc = codeOf(link)}
      - SendWith(managementPriority(), over, adjacentOf(link), sent)
  Tell(link int, message Management): ["TellOver(pathFor(link), link, message)"]

  Divert(link int, payload bytes):
    doc: takes a message that was retrieved from a link.
    do:
      - decode: msu = Routed(payload, ansi())
        do:
          - {if: msu.si >= FirstUserPart, do: "Flow(msu.dpc, shareOf(msu.sls)).Retrieved(link, payload)"}
          - if: msu.si == ManagementSI
            do: {decode: "message = Management(payload, ansi())", do: SendAgain(message)}
  SendAgain(message Management):
    doc: finds another link for what no timer would repeat. Of two links that fail together, one may hold the other's changeover.
    do:
      - let link = linkNamed(message.dpc, message.sls, message.slc)
      - {if: message.kind == TRA, do: SendTRA(message.dpc)}
      - if: message.kind == CBA or message.kind in (COO, COA, XCO, XCA, ECO, ECA) and not working(link)
        do: Send(message.dpc, message)
  GiveUp(payload bytes, loss Loss):
    - if: serviceOf(payload) >= FirstUserPart
      do:
        decode: msu = Routed(payload, ansi())
        do: user.Discarded(msu.dpc, msu.si, msu.sls, msu.priority, msu.data, loss)
