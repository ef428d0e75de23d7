# It shares only the provisioning and the Q.921 table with the stacks that it tests. What they decide for themselves,
# such as when a C-channel has moved or failed, a test tells it.
stack: v52/carrier
doc: is the layer 2 of a V5.2 tester, at either end of the interface. It leaves all of layer 3 to the test.
uses: [lap/frame]
include: [../shared/provisioning.yaml, ../../lap/types.yaml]
machines: [../../lap/datalink.yaml, channels.yaml, upkeep.yaml]

config:
  playsLE: {type: bool, doc: "puts the tester at the LE's end, where it is the network side of every data link."}
  relay: {type: bool, doc: "hands the LAPD frames of ISDN ports to the test whole, rather than running LAPD for TEI 0."}

constants:
  # A V5 data link is keyed by its address. The Protection link of the secondary link needs a key of its own.
  PSTNLink: 8176
  ControlLink: 8177
  BCCLink: 8178
  ProtectionLink: 8179
  LinkControlLink: 8180
  SecondProtectionLink: 8181
  FirstLAPD: 8192
  BroadcastTEI: 127
  # It is SAPI 63 and TEI 127.
  ManagementAddress: 8191

functions:
  primaryChannel() int: lineChannel(primaryLink(), 16)
  secondaryChannel() int: when(multiLink(), lineChannel(config.secondaryLink, 16), -1)
  homeChannel(logical int) int: lineChannel(config.channels(logicalIndex(logical)).link, config.channels(logicalIndex(logical)).slot)
  lapdKey(port int, tei int) int: FirstLAPD + port * 128 + tei
  lapdPort(dl int) int: (dl - FirstLAPD) / 128
  lapdTEI(dl int) int: dl % 128
  isMultipoint(port int) bool: hasISDN(port) and config.isdn(isdnRange(port)).multipoint
  dlIsLAPD(dl int) bool: dl >= FirstLAPD
  dlAddress(dl int) int: when(dlIsLAPD(dl), lapdTEI(dl), envelopeOf(dl))
  dlIsNetwork(dl int) bool: config.playsLE
  dlWindow(dl int) int: when(dlIsLAPD(dl) and not isPrimaryRate(envelopeOf(dl)), 1, 7)
  dlAccepts(dl int) bool: "true"
  envelopeOf(dl int) int:
    - {if: dlIsLAPD(dl), is: lapdPort(dl)}
    - {if: dl == SecondProtectionLink, is: ProtectionLink}
    - dl
  isProtectionLink(dl int) bool: dl in (ProtectionLink, SecondProtectionLink)
  provisioned(dl int) bool:
    - {if: isProtectionLink(dl), is: multiLink()}
    - {if: dl == PSTNLink, is: len(config.pstn) > 0}
    - {if: "dl in (BCCLink, LinkControlLink)", is: not isV51()}
    - dl == ControlLink
  sapiLogical(ports ISDNPorts, sapi int) int: >-
    when(sapi == 16 and ports.packetChannel >= 0, ports.packetChannel,
    when(sapi >= 32 and sapi <= 62 and ports.frameChannel >= 0, ports.frameChannel, ports.channel))
  channelOfPort(port int, sapi int) int: Channels.channelOf(sapiLogical(config.isdn(isdnRange(port)), sapi))
  channelOfLink(dl int) int:
    - {if: dlIsLAPD(dl), is: "channelOfPort(envelopeOf(dl), 0)"}
    - {if: dl == ProtectionLink, is: primaryChannel()}
    - {if: dl == SecondProtectionLink, is: secondaryChannel()}
    - {if: dl == PSTNLink, is: Channels.channelOf(config.pstnChannel)}
    - Channels.channelOf(mainLogical())
  carried(dl int) bool: Channels.works(channelOfLink(dl)) and not has(Channels.withheld(dl))
  allEstablished() bool: >-
    every(dl in Upkeep, Upkeep(dl).state == Up or not carried(dl))
    and every(dl in DataLink, not dlIsLAPD(dl) or DataLink(dl).state != AwaitingEstablishment)

procedures:
  SendEnveloped(channel int, address int, data bytes):
    - {if: Channels.works(channel), do: ["line.Send(channel, encode(EF(address=address, payload=data)))"]}
  # A message waits for its data link rather than being lost.
  Carry(dl int, data bytes):
    - {if: DataLink(dl).state == Idle, do: [DataLink(dl).Establish]}
    - DataLink(dl).Data(data)
  DLTransmit(dl int, data bytes):
    - {if: carried(dl), do: ["SendEnveloped(channelOfLink(dl), envelopeOf(dl), data)"]}
  DLEstablished(dl int, confirmed bool):
    - if: dlIsLAPD(dl)
      do: [user.EstablishedISDN(envelopeOf(dl)), Channels.Review]
      else: [user.Established(envelopeOf(dl)), Upkeep(dl).Established]
  DLReleased(dl int):
    - {if: dlIsLAPD(dl), do: [user.ReleasedISDN(envelopeOf(dl))], else: [user.Released(envelopeOf(dl)), Upkeep(dl).Released]}
  DLData(dl int, data bytes):
    - {if: dlIsLAPD(dl), do: ["CallMessage(dl, data)"]}
    - {if: isProtectionLink(dl), do: ["user.ReceivedProtection(dl == SecondProtectionLink, data)"]}
    - {if: not dlIsLAPD(dl) and not isProtectionLink(dl), do: ["user.Received(dl, data)"]}
  DLUnitData(dl int, data bytes): ["CallMessage(dl, data)"]
  CallMessage(dl int, data bytes):
    - if: isMultipoint(lapdPort(dl))
      do: ["user.ReceivedTerminal(lapdPort(dl), lapdTEI(dl), data)"]
      else: ["user.ReceivedISDN(lapdPort(dl), data)"]
  DLError(dl int, code LinkError):
    - {if: code == PeerReestablished and not dlIsLAPD(dl), do: [user.Established(envelopeOf(dl)), Upkeep(dl).Established]}

start: [Channels.Open]

orders:
  Start():
    doc: puts every C-channel where it is provisioned, and from then on keeps the V5 data links established.
    do:
      - Channels.Home
      - {for: dl in DataLink, do: [DataLink(dl).Remove]}
      - {for: dl in range(PSTNLink, SecondProtectionLink + 1), if: provisioned(dl), do: [Upkeep(dl).Start]}
  Stop():
    doc: drops every data link without a word, and answers no frame until Start.
    do:
      - {for: dl in Upkeep, do: [Upkeep(dl).Stop]}
      - {for: dl in DataLink, do: [DataLink(dl).Remove]}
  Await():
    doc: asks for Ready.
    do: [Channels.Await]
  Send(address int, data bytes):
    doc: sends a message on the PSTN, Control, BCC or Link control data link.
    refuse:
      - {if: not provisioned(address) or isProtectionLink(address), error: UnknownDataLink, text: the data link is not provisioned}
      - &started {if: len(Upkeep) == 0, error: Stopped, text: the carrier is not started}
      - {if: DataLink(address).congested(), error: Congested, text: too many messages wait to be sent}
    do: ["Carry(address, data)"]
  SendProtection(secondary bool, data bytes):
    doc: sends a message on the Protection data link of the primary or the secondary link.
    refuse:
      - {if: not multiLink(), error: UnknownDataLink, text: the data link is not provisioned}
      - *started
      - {if: "DataLink(when(secondary, SecondProtectionLink, ProtectionLink)).congested()", error: Congested, text: too many messages wait to be sent}
    do: ["Carry(when(secondary, SecondProtectionLink, ProtectionLink), data)"]
  Reestablish(address int):
    doc: resets a V5 data link with SABME.
    refuse: [&address {if: not provisioned(address) or address == SecondProtectionLink, error: UnknownDataLink, text: the data link is not provisioned}, *started]
    do: [{for: dl in Upkeep, if: envelopeOf(dl) == address, do: [Upkeep(dl).Start]}]
  Move(logical int, link int, slot int):
    doc: puts a logical C-channel on a physical one, displacing any that is there, and establishes its data links again.
    refuse:
      - {if: not hasLogical(logical), error: UnknownChannel, text: the C-channel is not provisioned}
      - &physical {if: "not hasLink(link) or not isCChannel(link, slot)", error: UnknownChannel, text: the C-channel is not provisioned}
    do: ["Channels.Move(logical, lineChannel(link, slot))"]
  Mute(link int, slot int, muted bool):
    doc: stops or resumes sending and hearing frames on a physical C-channel. Flags go on.
    refuse: [*physical]
    do: ["Channels.Mute(lineChannel(link, slot), muted)"]
  Withhold(address int, withheld bool):
    doc: does the same for one V5 data link, wherever it runs. 8179 stands for both Protection links.
    refuse: [*address]
    do: [{for: "dl in range(PSTNLink, SecondProtectionLink + 1)", if: envelopeOf(dl) == address, do: ["Channels.Withhold(dl, withheld)"]}]
  EstablishISDN(port int):
    doc: establishes LAPD for the call control of an ISDN port, unless it is up.
    refuse: [&port {if: not hasISDN(port), error: UnknownPort, text: the port is not provisioned}]
    do: [{if: DataLink(lapdKey(port, 0)).state == Idle, do: [DataLink(lapdKey(port, 0)).Establish]}]
  DropISDN(port int):
    doc: ends it without a word, as the blocking of the port does.
    refuse: [*port]
    do: [DataLink(lapdKey(port, 0)).Remove]
  SendISDN(port int, data bytes):
    doc: sends a call control message to or from an ISDN port.
    refuse: [*port, {if: DataLink(lapdKey(port, 0)).congested(), error: Congested, text: too many messages wait to be sent}]
    do: ["Carry(lapdKey(port, 0), data)"]
  SendTerminal(port int, tei int, data bytes):
    doc: sends a call control message to or from one terminal of a point-to-multipoint access.
    refuse:
      - *port
      - {if: tei < 0 or tei >= BroadcastTEI, error: UnknownTEI, text: a terminal has a TEI from 0 to 126}
      - {if: "DataLink(lapdKey(port, tei)).congested()", error: Congested}
    do: ["Carry(lapdKey(port, tei), data)"]
  SendIdentity(port int, data bytes):
    doc: sends a TEI management message.
    refuse: [*port, {if: len(data) > N201, error: TooLong, text: the message is longer than 260 octets}]
    do: ["SendEnveloped(channelOfPort(port, 0), port, encode(UI(address=ManagementAddress, cr=int(config.playsLE), info=data)))"]
  SendFrame(link int, slot int, address int, frame bytes):
    doc: sends any frame in an envelope, such as the LAPD frame of an ISDN port.
    refuse:
      - *physical
      - {if: address < 0 or address > 8191 or len(frame) < 3 or len(frame) > 533, error: OutOfRange, text: an envelope holds an address up to 8191 and 3 to 533 octets}
    do: ["SendEnveloped(lineChannel(link, slot), address, frame)"]
  Inject(link int, slot int, frame bytes):
    doc: sends any octets as one frame, so that the envelope itself can be faulty.
    refuse: [*physical, {if: len(frame) < 1 or len(frame) > 1024, error: BadLength, text: a frame holds 1 to 1024 octets}]
    do: ["line.Send(lineChannel(link, slot), frame)"]

indications:
  Ready(): reports once for each Await that every data link that is neither muted nor withheld is established.
  Established(address int): reports that a V5 data link came up, or that the peer reset it.
  Released(address int): reports that one went down, or could not be established.
  Received(address int, data bytes): gives a message of the PSTN, Control, BCC or Link control protocol.
  ReceivedProtection(secondary bool, data bytes): gives a Protection message, and the link that it came on.
  EstablishedISDN(port int): reports that LAPD of an ISDN port came up.
  ReleasedISDN(port int): reports that it went down.
  ReceivedISDN(port int, data bytes): gives a call control message of an ISDN port, a broadcast one too.
  ReceivedTerminal(port int, tei int, data bytes): "gives one of a point-to-multipoint access instead, with TEI 127 if it was broadcast."
  ReceivedIdentity(port int, data bytes): gives a TEI management message of such an access.
  ReceivedFrame(link int, slot int, address int, frame bytes): gives the LAPD frame of an ISDN port, if relay is set.

line:
  kind: e1
  links: len(config.links)
  crc4: config.crc4
  rate: 64000
  shortest: 5
  longest: 537
  Frame: [{for: "i in range(0, count)", do: ["Channels.Received(channel, data)"]}]
