# The terminals of an ISDN port: which machine takes each frame and message, and the orders of TEI management.
part: terminals
machines: [tei.yaml, offer.yaml, responder.yaml]

enums:
  TEILoss:
    Unanswered: means that no terminal answered two checks.
    Duplicate: means that several terminals answered one.
    Withdrawn: means that the switch asked for it.

records:
  Terminal:
    port: {type: int, doc: is the address of the ISDN port.}
    tei: {type: int, capitals: true, doc: "is the TEI, or 127 for all terminals."}
  OfferedCall:
    port: {type: int, doc: is the address of the ISDN port.}
    reference: {type: int, doc: is the call reference of the broadcast SETUP.}
  Responding:
    port: {type: int, doc: is the address of the ISDN port.}
    reference: {type: int, doc: is the call reference of the broadcast SETUP.}
    tei: {type: int, capitals: true, doc: is the TEI of the terminal.}

constants:
  FirstAutomaticTEI: 64
  Broadcast: 127
  CallControlSAPI: 0
  ManagementSAPI: 63
  # The address of a frame is its SAPI times 128 plus its TEI.
  ManagementAddress: 8191
  # A call reference of one octet runs from 1 to this.
  LastReference: 127

functions:
  isMultipoint(port int) bool: config.isdn(isdnRange(port)).multipoint
  terminalOf(port int, tei int) Terminal: Terminal(port=port, tei=tei)
  # Every TEI that the LE serves on a port is below this.
  teiLimit(port int) int: when(isMultipoint(port), Broadcast + 1, 1)
  # A terminating call is offered on this TEI.
  offerTEI(port int) int: when(isMultipoint(port), Broadcast, 0)
  freeTEI(port int) int: first(tei in range(FirstAutomaticTEI, Broadcast), not has(TEI(port, tei)), -1)
  checking(port int) bool: some(tei in range(0, Broadcast), TEI(port, tei).state == Checking)
  because(cause int) CallCause: CallCause(location=LocalNetwork, value=cause)
  causeOf(msg DSS1) int: when(has(msg.cause), msg.cause.value, NormalUnspecified)
  respondsToOffer(port int, tei int, msg DSS1) bool: >-
    msg.flag == 1 and not msg.long and (has(Offer(port, msg.reference)) or has(Responder(port, msg.reference, tei)))
  referenceInUse(port int, reference int) bool: >-
    has(Offer(port, reference)) or some(channel in range(1, 3), Call(callKey(port, channel)).offeredAs(reference))
    or some(tei in range(0, Broadcast), has(Responder(port, reference, tei)))
  freeReference(port int) int: first(reference in range(1, LastReference + 1), not referenceInUse(port, reference), 0)
  identityFrame(msg Identity) bytes: encode(UI(address=ManagementAddress, cr=1, info=encode(msg)))
  identityBacklog(port int) bool: Envelope.congested(port, identityFrame(CheckRequest(tei=Broadcast)))

procedures:
  # The LE ends call control and TEI management itself, and leaves every other data link to the switch.
  TerminalFrame(port int, data bytes):
    - let address = decoded(Relayed(data))
    - if: not isMultipoint(port)
      do: [{if: address.sapi == CallControlSAPI and address.tei == 0, do: ["DChannel(port, 0).Frame(data)"], else: ["user.DChannelFrame(port, data)"]}]
      else:
        - {if: address.tei != Broadcast, do: ["TEI(port, address.tei).Heard"]}
        - {if: address.sapi == CallControlSAPI and address.tei != Broadcast, do: ["DChannel(port, address.tei).Frame(data)"]}
        - {if: address.sapi == ManagementSAPI, do: ["ManagementFrame(port, data)"]}
        - {if: "not (address.sapi in (CallControlSAPI, ManagementSAPI))", do: ["user.DChannelFrame(port, data)"]}
  ManagementFrame(port int, data bytes):
    - decode: f = frame.Frame(data)
      do: [{if: f.kind == UI and f.address == ManagementAddress and f.cr == 0, do: [{decode: m = Identity(f.info), do: ["IdentityReceived(port, m)"]}]}]
  IdentityReceived(port int, msg Identity):
    - {if: msg.kind == Request and msg.tei == Broadcast, do: ["AssignTEI(port, msg.reference)"]}
    # A terminal cannot choose its automatic TEI, and need not ask for a fixed one (Q.921, 5.3.2).
    - if: msg.kind == Request and msg.tei >= FirstAutomaticTEI and msg.tei != Broadcast
      do: ["SendIdentity(port, Denied(reference=msg.reference, tei=msg.tei))"]
    - {if: msg.kind == Verify and msg.tei != Broadcast, do: ["TEI(port, msg.tei).Check"]}
    - {for: held in msg.held, if: held.tei != Broadcast, do: ["TEI(port, held.tei).Response"]}
  AssignTEI(port int, reference int):
    - if: freeTEI(port) >= 0
      do: ["TEI(port, freeTEI(port)).Assign(reference)"]
      else: ["SendIdentity(port, Denied(reference=reference, tei=Broadcast))", {if: not checking(port), do: [CheckAll(port)]}]
  CheckAll(port int):
    - SendIdentity(port, CheckRequest(tei=Broadcast))
    - {for: "tei in range(0, Broadcast)", if: "has(TEI(port, tei))", do: ["TEI(port, tei).CheckSent"]}
  SendIdentity(port int, msg Identity): [{if: not identityBacklog(port), do: ["Envelope.Relay(port, identityFrame(msg))"]}]

  LAPDEstablished(port int, tei int, confirmed bool): ["DChannel(port, tei).Established"]
  LAPDReleased(port int, tei int): ["DChannel(port, tei).Released"]
  # These errors suggest that the terminal has gone, or that two share the TEI (Q.921, appendix II).
  LAPDError(port int, tei int, code LinkError):
    - if: has(TEI(port, tei)) and code in (UnsolicitedUA, UAWithoutFinal, SABMEUnanswered, DISCUnanswered)
      do: ["TEI(port, tei).Check"]
  LAPDData(port int, tei int, data bytes):
    - decode: m = DSS1(data)
      do:
        - let channel = channelOfCall(port, tei, m)
        - if: channel > 0
          do: ["Call(callKey(port, channel)).Receive(m)"]
          else: [{if: "respondsToOffer(port, tei, m)", do: ["Responder(port, m.reference, tei).Receive(m)"], else: ["DChannel(port, tei).Receive(m)"]}]
      else:
        - if: m.kind == Setup and problem.cause in (MandatoryMissing, MandatoryContent) and channelOfCall(port, tei, m) == 0
          do: ["DChannel(port, tei).BadSetup(m, problem.cause == MandatoryMissing)"]

  AccessUp(port int): [{for: "tei in range(0, teiLimit(port))", if: "has(DChannel(port, tei))", do: ["DChannel(port, tei).Activated"]}]
  AccessDown(port int): [{for: "tei in range(0, teiLimit(port))", if: "has(DChannel(port, tei))", do: ["DChannel(port, tei).Deactivated"]}, StopChecks(port)]
  StopChecks(port int): [{for: "tei in range(0, teiLimit(port))", if: "has(TEI(port, tei))", do: ["TEI(port, tei).Layer1Down"]}]
  # The terminals keep their TEIs while the port is blocked.
  DropTerminals(port int):
    - {for: "tei in range(0, teiLimit(port))", if: "tei == offerTEI(port) or has(DChannel(port, tei))", do: ["DChannel(port, tei).Removed"]}
    - StopChecks(port)

orders:
  CheckTEIs(port int):
    doc: asks the terminals of a point-to-multipoint access for their TEIs, and frees those that none holds or several do.
    refuse:
      - &port {if: not hasISDN(port), error: UnknownPort, text: the port is not provisioned}
      - &multipoint {if: not isMultipoint(port), error: NotMultipoint, text: the port is not point-to-multipoint}
      - &active {if: Activation(port).state != Activated, error: NotActivated, text: layer 1 of the access is not active}
      - &room {if: identityBacklog(port), error: Congested, text: too many messages wait to be sent}
      - {if: checking(port), error: InProgress, text: the procedure is already running}
    do: [CheckAll(port)]
  RemoveTEI(port int, tei int):
    doc: takes a TEI away from its terminal, and ends that terminal's calls.
    refuse: [*port, *multipoint, *active, *room, {if: "not has(TEI(port, tei))", error: UnknownTEI, text: the TEI is not in use}]
    do: ["TEI(port, tei).Withdraw"]

indications:
  TEIAssigned(port int, tei int): "reports that a terminal was given a TEI, or was heard to use one."
  TEIRemoved(port int, tei int, why TEILoss): reports that a TEI is free again.
