# Joins layer 1, the C-channels, the envelope function and the data links, alike at both ends.
part: carrier
include: [../../lap/types.yaml]
machines: [../../lap/datalink.yaml, layer1.yaml, cchannel.yaml, envelope.yaml, ../management/supervision.yaml, numbering.yaml, sequence.yaml]

constants:
  # A V5 data link is keyed by its address. The Protection link of the secondary link needs a key of its own.
  PSTNLink: 8176
  ControlLink: 8177
  BCCLink: 8178
  ProtectionLink: 8179
  LinkControlLink: 8180
  SecondProtectionLink: 8181
  FirstLAPD: 8192

functions:
  lapdKey(port int, tei int) int: FirstLAPD + port * 128 + tei
  lapdPort(dl int) int: (dl - FirstLAPD) / 128
  lapdTEI(dl int) int: dl % 128
  dlIsLAPD(dl int) bool: dl >= FirstLAPD
  dlAddress(dl int) int:
    - {if: dlIsLAPD(dl), is: lapdTEI(dl)}
    - {if: dl == SecondProtectionLink, is: ProtectionLink}
    - dl
  dlIsNetwork(dl int) bool: IsLE
  dlWindow(dl int) int: when(dlIsLAPD(dl) and not isPrimaryRate(lapdPort(dl)), 1, 7)
  dlAccepts(dl int) bool: dlIsLAPD(dl) or Supervision(dl).state != Stopped
  isProtectionLink(dl int) bool: dl in (ProtectionLink, SecondProtectionLink)
  usesLink(dl int) bool:
    - {if: isProtectionLink(dl), is: multiLink()}
    - {if: dl == PSTNLink, is: len(config.pstn) > 0}
    - dl == ControlLink or not isV51()
  logicalOfLink(dl int) int: when(dl == PSTNLink, config.pstnChannel, mainLogical())
  # The Protection links are never switched.
  channelOfLink(dl int) PhysicalChannel:
    - {if: dl == ProtectionLink, is: primaryChannel()}
    - {if: dl == SecondProtectionLink, is: secondaryChannel()}
    - Envelope.channelOf(logicalOfLink(dl))
  layer1Up(channel PhysicalChannel) bool: exists(channel) and Layer1(channel.link).up
  channelWorks(channel PhysicalChannel) bool: layer1Up(channel) and CChannel(channel).state != Failed
  carrierUp(dl int) bool: layer1Up(channelOfLink(dl))
  dataLinkUp(dl int) bool: Supervision(dl).state == Up
  trafficStarted(dl int) bool: not (Supervision(dl).state in (Stopped, Starting))

procedures:
  StartCarrier:
    - {for: dl in range(PSTNLink, SecondProtectionLink + 1), if: usesLink(dl), do: [Supervision(dl).Start]}
  StopCarrier:
    - {for: dl in Supervision, do: [Supervision(dl).Stop]}
    - {for: dl in LateMessages, do: [LateMessages(dl).Reset]}
    - FlushTransports
    - {for: port in Sequence, do: [Sequence(port).Reset]}
    - Numbering.Stop
    - Peer.Trust
    - Envelope.Home(true)
  CarrierLost(link int):
    - {for: dl in Supervision, if: isOnLink(channelOfLink(dl), link), do: [DataLink(dl).Layer1Down]}
  CarrierBack(link int):
    - {for: channel in CChannel, if: channel.link == link, do: [CChannel(channel).LinkBack]}
    - {for: dl in Supervision, if: isOnLink(channelOfLink(dl), link), do: [Supervision(dl).LinkBack]}
  SendEnveloped(channel PhysicalChannel, address int, data bytes):
    - {if: exists(channel), do: ["line.Send(toLine(channel), encode(EF(address=address, payload=data)))"]}
  SendPSTN(msg PSTN): [DataLink(PSTNLink).Data(encode(msg))]
  SendBCC(msg BCC): [DataLink(BCCLink).Data(encode(msg))]

  DLTransmit(dl int, data bytes):
    - if: dlIsLAPD(dl)
      do: ["SendEnveloped(Envelope.channelOf(config.isdn(isdnRange(lapdPort(dl))).channel), lapdPort(dl), data)"]
      else: ["SendEnveloped(channelOfLink(dl), dlAddress(dl), data)"]
  DLEstablished(dl int, confirmed bool):
    - {if: dlIsLAPD(dl), do: ["LAPDEstablished(lapdPort(dl), lapdTEI(dl), confirmed)"], else: [Supervision(dl).Established, DataLinkDisturbed(dl)]}
  DLReleased(dl int):
    - {if: dlIsLAPD(dl), do: ["LAPDReleased(lapdPort(dl), lapdTEI(dl))"], else: [Supervision(dl).Released]}
  DLData(dl int, data bytes):
    - {if: dlIsLAPD(dl), do: ["LAPDData(lapdPort(dl), lapdTEI(dl), data)"]}
    - {if: readingDelay(dl) > 0s, do: [LateMessages(dl).Hold(data)], else: ["ReadMessage(dl, data)"]}
  ReadMessage(dl int, data bytes):
    - {if: dl == PSTNLink, do: [PSTNReceived(data)]}
    - {if: dl == ControlLink, do: [TakeControl(data)]}
    - {if: dl == BCCLink, do: [BCCReceived(data)]}
    - {if: dl == LinkControlLink, do: [TakeLinkControl(data)]}
    - {if: isProtectionLink(dl), do: [ProtectionReceived(data)]}
  # A terminal sends no call control in UI frames.
  DLUnitData(dl int, data bytes): []
  # A V5 data link that the peer resets with nothing outstanding gives no other sign of it.
  DLError(dl int, code LinkError):
    - {if: dlIsLAPD(dl), do: ["LAPDError(lapdPort(dl), lapdTEI(dl), code)"]}
    - if: not dlIsLAPD(dl) and code in (PeerReestablished, PeerDisconnected, UnsolicitedDM, BadReceiveNumber, EnquiryUnanswered)
      do: [Supervision(dl).Disturbed(code)]
    - DataLinkDisturbed(dl)
