stack: mtp3
doc: is level 3 of the SS7 message transfer part for a signalling end point, ITU-T Q.704 and Q.707.
uses: [mtp3/msu]
include: [settings.yaml, point-codes.yaml, level2.yaml, handling.yaml]
machines:
  - point.yaml
  - link.yaml
  - link-test.yaml
  - link-set.yaml
  - traffic.yaml
  - changeback.yaml
  - local-inhibit.yaml
  - remote-inhibit.yaml
  - link-congestion.yaml
  - destination.yaml
  - route.yaml
  - route-congestion.yaml
  - flow.yaml

enums:
  Failure:
    Level2: says that level 2 went out of service.
    TestFailed: says that the link test failed twice.
    ChangeoverOrdered: says that the far end ordered a changeover.
    TerminalFailed: follows the order TerminalFailure.
  TestFault:
    NoAnswer: says that no acknowledgement came, and nothing shows why.
    WrongVariant: says that the far end uses the other routing label.
    WrongNetwork: says that it uses another network indicator.
    WrongDestination: says that it addresses another point code than ours.
    WrongOrigin: says that its own point code is not the adjacent one.
    WrongLinkCode: says that it has another code for the link.
    WrongPattern: says that it sent another pattern back.
  Method:
    Normal: is a changeover that loses nothing.
    Emergency: is one in which the far end could not say what it had accepted.
    TimeControlled: is one without an answer from the far end.
  Loss:
    Unacknowledged: says that the message was sent, and may have arrived.
    NoRoute: says that its destination became inaccessible.
    Overtaken: says that it was retrieved after later messages had taken another link.

records:
  RouteKey: {destination: int, via: int}
  FlowKey: {destination: int, share: int}
  Move: {from: int, to: int}

constants:
  None: -1          # in place of a link or a point code
  FirstUserPart: 3

functions:
  known(link int) bool: link >= 0 and link < len(config.links)
  adjacentOf(link int) int: Link(link).adjacent
  inhibited(link int) bool: LocalInhibit(link).holds() or RemoteInhibit(link).state != Uninhibited
  carrying(link int) bool: Traffic(link).state == Carrying
  shares() int: {doc: is the number of parts into which the SLS divides the traffic., is: "when(ansi(), 32, 16)"}
  shareOf(sls int) int: sls & (shares() - 1)
  lowestPriority(dpc int, sls int) int: max(RouteCongestion(dpc).level, LinkCongestion(Flow(dpc, shareOf(sls)).link).discard)
  wouldIsolate(link int) bool:
    doc: reports whether some destination has no other link than this one.
    is:
      - let via = adjacentOf(link)
      - {if: not carrying(link), is: false}
      - {if: "some(other in LinkSet(via).links, other != link and carrying(other))", is: false}
      - some(d in Destination, Destination(d).dependsOn(via))

procedures:
  Reroute(controlled bool):
    doc: has all traffic find its link again. Controlled says that a transfer point asked for it.
    do: [{for: d in Destination, do: Destination(d).Review(controlled)}]

queries:
  Accessible(dpc int) bool: {doc: reports whether a destination can be reached., is: Destination(dpc).state == Accessible}
  LinkInService(link int) bool: {doc: reports whether a link is aligned and has passed its test., is: Link(link).tested()}
  LinkAvailable(link int) bool: {doc: reports whether a link may carry user traffic., is: carrying(link)}
  LinkInhibited(link int) bool: {doc: reports whether either end has inhibited a link., is: inhibited(link)}
  Drained() bool:
    doc: reports whether every message that Transfer took has been acknowledged or Discarded.
    is: every(link in Link, Traffic(link).state == Unused or outstanding(link) == 0) and every(f in Flow, Flow(f).held() == 0)
  ShouldWait(dpc int, sls int, priority int) bool:
    doc: reports whether a message would be refused for a cause that passes, or join a long queue. Management waits behind that queue too.
    is:
      - {if: not has(Destination(dpc)), is: false}
      - {if: "Destination(dpc).state == Inaccessible or ansi() and priority < lowestPriority(dpc, sls)", is: true}
      - Flow(dpc, shareOf(sls)).backlogged()

start:
  - Point.Provision
  - for: link in range(0, len(config.links))
    do:
      - let adjacent = pointCode(config.links(link).adjacent)
      - Link(link).Provision(adjacent)
      - LinkSet(adjacent).Add(link)
      - if: not some(earlier in range(0, link), pointCode(config.links(earlier).adjacent) == adjacent)
        do: Route(adjacent, adjacent).Provision(Direct)
  - for: route in config.routes
    do: Route(pointCode(route.destination), pointCode(route.via)).Provision(route.priority)

orders:
  Start: {doc: activates every link., do: [{for: link in Link, do: Link(link).Activate}]}
  Stop: {doc: deactivates every link., do: [{for: link in Link, do: Link(link).Deactivate}]}
  Transfer(dpc int, si int, sls int, priority int, data bytes):
    doc: sends a user part's message. Those with the same destination and SLS keep their order.
    refuse:
      - if: not fitsLabel(si, sls, priority) or len(data) > when(ansi(), 265, 268)
        error: BadMessage
        text: the service indicator, SLS, priority or length is out of range
      - {if: not has(Destination(dpc)), error: UnknownDestination, text: no route to the destination is configured}
      - {if: Destination(dpc).state == Inaccessible, error: Inaccessible, text: the destination is inaccessible}
      - if: ansi() and priority < lowestPriority(dpc, sls)
        error: Congested
        text: the destination is too congested for the message's priority
      - {if: "len(Flow(dpc, shareOf(sls)).waiting) >= config.buffer", error: BufferFull, text: too many messages wait for the destination}
    do:
      - let msu = MSU(network=config.network, priority=priority, si=si, dpc=dpc, opc=Point.code, sls=sls, data=data)
      - Flow(dpc, shareOf(sls)).Send(encode(msu, ansi()))
  Activate(link int):
    doc: aligns a link, and does so again whenever it fails.
    refuse: [&unknownLink {if: not known(link), error: UnknownLink, text: there is no such link}]
    do: [Link(link).Activate]
  Deactivate(link int):
    doc: takes a link out of service, and changes its traffic over.
    refuse: [*unknownLink]
    do: [Link(link).Deactivate]
  TerminalFailure(link int):
    doc: fails a link whose sequence numbers cannot be trusted, with an emergency changeover.
    refuse: [*unknownLink]
    do: [Link(link).TerminalFailure]
  Inhibit(link int):
    doc: asks the far end to keep user traffic off a link. Inhibited or InhibitFailed follows.
    refuse:
      - *unknownLink
      - &noPath {if: pathFor(link) == None, error: Inaccessible, text: the destination is inaccessible}
      - {if: wouldIsolate(link), error: WouldIsolate, text: a destination has no other link}
    do: [LocalInhibit(link).Inhibit]
  Uninhibit(link int):
    doc: withdraws Inhibit. Uninhibited or UninhibitFailed follows.
    refuse: [*unknownLink, *noPath]
    do: [LocalInhibit(link).Uninhibit]
  UserPartDown(si int):
    doc: has the messages for a user part answered with UPU.
    refuse: [&unknownUser {if: not (si in config.userParts), error: UnknownUserPart, text: the user part is not equipped}]
    do: [Point.UserPartDown(si)]
  UserPartUp(si int):
    doc: ends UserPartDown.
    refuse: [*unknownUser]
    do: [Point.UserPartUp(si)]
  ReceiveCongestion:
    doc: has every link say that it is busy and take no more MSUs, management's included. The far end fails a link if that lasts for its T6.
    do: [Point.Congestion]
  ReceiveCongestionCeases:
    doc: ends ReceiveCongestion.
    do: [Point.NoCongestion]

indications:
  Received(opc int, si int, sls int, priority int, data bytes): delivers a message to its user part.
  Pause(dpc int): reports that a destination has become inaccessible.
  Resume(dpc int): reports that it is accessible.
  Congested(dpc int, level int): reports congestion on the way to a destination.
  CongestionCeases(dpc int): reports that the route set congestion test of an ANSI network has found none left.
  UserPartUnavailable(dpc int, si int, cause Unavailability): reports that a user part at a destination takes no messages.
  Discarded(dpc int, si int, sls int, priority int, data bytes, loss Loss): names a message that Transfer took and that was given up.
  LinkInService(link int): reports that a link is aligned and has passed its test.
  LinkFailed(link int, cause Failure, detail text): reports that a link or its alignment has failed. The detail is level 2's reason.
  LinkTestFailed(link int, fault TestFault, used int, expected int, explanation text): says why the link test failed, with the far end's value and ours.
  WrongTestReceived(link int, fault TestFault, used int, expected int, explanation text): says that the far end's own link test disagrees with our settings.
  LinkAvailable(link int): reports that a link may carry user traffic.
  LinkUnavailable(link int): reports that it no longer may.
  ChangedOver(link int, method Method): reports that the traffic of a link has been diverted.
  ChangedBack(link int, acknowledged bool): reports that traffic has returned to a link from one other.
  Inhibited(link int, local bool): reports that this end or the far end has inhibited a link.
  Uninhibited(link int, local bool): reports that it no longer does.
  InhibitFailed(link int, denied bool): reports that the far end denied Inhibit, or did not answer.
  UninhibitFailed(link int): reports that the far end did not answer a request to uninhibit.
  RouteChanged(destination int, via int, status RouteState): reports what a transfer point has said of a route.
  Misaddressed(link int, network Network, opc int, dpc int): reports that an MSU for another point or network was dropped.
