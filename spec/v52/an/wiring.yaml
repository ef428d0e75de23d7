# Hands what the shared tables report, and each message received, to the AN's machine for it.
part: wiring

constants:
  IsLE: false

records:
  Connection:
    port: {type: int, doc: is the key of the user port.}
    channels: {type: int, doc: has bit n set for channel n of the port; a PSTN port has channel 0.}
    link: {type: int, doc: is the link identifier.}
    slots: {type: int, doc: has bit n set for time slot n.}

functions:
  connected(port int, isdn bool, channel int) bool: hasChannel(port, isdn, channel) and has(Bearer(bearerKey(portKey(port, isdn), channel)))
  channelIn(msg BCC) int: when(msg.port.isdn, msg.channel, 0)
  connectionIn(msg BCC) Connection: >-
    when(has(msg.multiSlot),
    Connection(port=portKey(msg.port.address, msg.port.isdn), channels=msg.multiSlot.channels, link=msg.multiSlot.link, slots=msg.multiSlot.slots),
    Connection(port=portKey(msg.port.address, msg.port.isdn), channels=1 << channelIn(msg), link=msg.slot.link, slots=1 << msg.slot.number))

procedures:
  StrayFrame(channel int, address int):
    - {if: not isProtectionLink(address) and not dataLinkUp(address), do: [ProtectionManager.Stray(logicalOfLink(address), channel)]}
  DataLinkUp(dl int):
    - System.DataLinkUp
    - {if: dl == PSTNLink, do: [PSTNRestart.LinkBack]}
    - {if: isProtectionLink(dl), do: [ProtectionManager.Review]}
  DataLinkDisturbed(dl int): []
  DataLinkDown(dl int): [ProtectionManager.Review]

  PortControlReceived(key int, msg Control):
    - {if: msg.element == Unblock, do: [Port(key).FE201]}
    - {if: msg.element == Block, do: [Port(key).FE203]}
    - {if: msg.element == BlockDChannel and isISDN(key), do: [Port(key).FE207]}
    - {if: msg.element == UnblockDChannel and isISDN(key), do: [Port(key).FE208]}
    - if: isBasic(key) and Port(key).state == Operational
      do:
        - {if: msg.element == Activate, do: [Activation(msg.address).FE101]}
        - {if: msg.element == Deactivate, do: [Activation(msg.address).FE105]}
  LinkControlReceived(link int, msg LinkControl):
    - IdentificationReceived(link, msg)
    - {if: msg.function == LinkUnblock, do: [Link(link).FE301]}
    - {if: msg.function == LinkBlock, do: [Link(link).FE303]}
  SignalAccepted(port int, msg PSTN): [Path(port).Accepted(msg)]
  BCCRequest(msg BCC):
    - {if: msg.kind == Allocation, do: [Resources.Allocate(msg, connectionIn(msg))]}
    - {if: msg.kind == Deallocation, do: [Resources.Deallocate(msg, connectionIn(msg))]}
    - {if: msg.kind == Audit and has(msg.port), do: [Resources.AuditPort(msg, bearerKey(portKey(msg.port.address, msg.port.isdn), channelIn(msg)))]}
    - {if: msg.kind == Audit and not has(msg.port), do: [Resources.AuditSlot(msg)]}

  # LAPD ends in the LE, so the AN only relays its frames.
  PortFrame(port int, data bytes):
    - {if: Port(ISDNBase + port).state == Operational, do: [user.DChannelFrame(port, data)]}
  LAPDEstablished(port int, tei int, confirmed bool): []
  LAPDReleased(port int, tei int): []
  LAPDData(port int, tei int, data bytes): []
