stack: lap
doc: is one LAPD or LAPV5 data link on an HDLC channel. LAPV5 frames go without their envelope.
ref: Q.921; EN 300 324-1, 10
uses: [lap/frame]
include: [types.yaml]
machines: [datalink.yaml, units.yaml]

config:
  lapd: {type: bool, capitals: true, default: true, doc: "chooses LAPD. LAPV5 neither sends DISC nor has UI frames."}
  network: {type: bool, default: true, doc: "makes this the network side or the LE, whose commands have C/R 1."}
  address: {type: int, default: 0, range: [0, 8191], doc: "is the V5 data link address, or the SAPI times 128 plus the TEI."}
  window: {type: int, default: 7, range: [1, 127], doc: "is k, the most I frames outstanding."}
  accept: {type: bool, default: true, doc: lets the peer establish the link.}

functions:
  dlAddress(dl int) int: config.address
  dlIsNetwork(dl int) bool: config.network
  dlIsLAPD(dl int) bool: config.lapd
  dlWindow(dl int) int: config.window
  dlAccepts(dl int) bool: config.accept

procedures:
  DLTransmit(dl int, data bytes): [line.Send(data)]
  DLEstablished(dl int, confirmed bool): [user.Established(confirmed)]
  DLReleased(dl int): [user.Released]
  DLData(dl int, data bytes): [user.Received(data)]
  DLUnitData(dl int, data bytes): [user.ReceivedUnit(data)]
  DLError(dl int, code LinkError): [user.Error(code)]
  Take(data bytes):
    - decode: m = Frame(data)
      do: [{if: m.address == config.address, do: [DataLink(0).Receive(m)]}]
      else: [{if: rejectable(problem.cause) and m.address == config.address, do: [DataLink(0).BadFrame(problem.cause)]}]

queries:
  IsEstablished() bool: DataLink(0).established()

orders:
  Establish():
    doc: establishes the link, or establishes it again and drops what waits to be sent.
    do: [DataLink(0).Establish]
  Release():
    doc: releases the link. Released follows.
    do: [DataLink(0).Release]
  Send(data bytes):
    doc: sends a message in an I frame.
    refuse:
      - &long {if: len(data) > N201, error: TooLong, text: the message is longer than 260 octets}
      - {if: "DataLink(0).state in (Idle, AwaitingRelease) or DataLink(0).releasing", error: NotEstablished, text: the link is not established}
      - {if: DataLink(0).pending.full, error: Congested, text: too many messages wait to be sent}
    do: [DataLink(0).Data(data)]
  SendUnit(data bytes):
    doc: sends a message in a UI frame.
    refuse: [*long, {if: not config.lapd, error: NotLAPD, text: LAPV5 has no UI frames}, {if: Units.waiting >= UnitBacklog, error: Congested}]
    do: [DataLink(0).UnitData(data), Units.Queued]
  SetBusy(on bool):
    doc: has an established link stop or resume taking I frames.
    do: [DataLink(0).Busy(on)]
  Deactivate():
    doc: reports a lasting loss of the physical layer.
    do: [DataLink(0).Layer1Down]

indications:
  Established(confirmed bool): reports that the link is up, as this end asked or else unasked, in which case messages may have been lost.
  Released(): reports that the link is down.
  Received(data bytes): gives the message of an I frame.
  ReceivedUnit(data bytes): gives the message of a UI frame.
  Error(code LinkError): is MDL-ERROR indication.

line:
  kind: hdlc
  rate: 64000
  shortest: 5
  longest: 537
  capture:
    - {if: config.lapd, as: lapd, network: config.network}
    - as: v5                           # with the envelope that it would have on a V5 interface
      network: config.network
      prefix: join(octet(config.address / 128 * 4), octet(config.address % 128 * 2 + 1))
  Frame: [{for: i in range(0, count), do: [Take(data)]}]
  Ready: [Units.Drained]
