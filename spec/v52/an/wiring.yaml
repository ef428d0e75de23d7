# Hands what the shared tables report, and each message received, to the AN's machine for it.
part: wiring

constants:
  IsLE: false

functions:
  keepsBlocks() bool: true
  fixedSlotOf(port UserPort, channel int) int: fixedSlot(port.address, port.isdn, channel)
  blocksFirst() bool: "false"

procedures:
  StrayFrame(channel PhysicalChannel, address int):
    - {if: not isProtectionLink(address) and not dataLinkUp(address), do: [ProtectionManager.Stray(logicalOfLink(address), channel)]}
  DataLinkUp(dl int):
    - System.DataLinkUp
    - {if: isProtectionLink(dl), do: [ProtectionManager.Review]}
  DataLinkDisturbed(dl int): []
  DataLinkDown(dl int): [ProtectionManager.Review]

  PortEntersService(port UserPort):
    - {if: not port.isdn, do: [Path(port.address).PortUnblocked]}
    - {if: port.isdn and staysActivated(port.address), do: [Activation(port.address).PortUnblocked]}
    - {for: c in range(0, 3), if: fixedSlotOf(port, c) != 0, do: ["Bearer(portChannel(port, c)).Connect(timeSlot(primaryLink(), fixedSlotOf(port, c)))"]}
  PortAgreed(port UserPort): []
  PortLeavesService(port UserPort):
    - {if: port.isdn, do: [Activation(port.address).PortBlocked], else: [Path(port.address).Block]}
    - {for: c in range(0, 3), if: fixedSlotOf(port, c) != 0, do: ["Bearer(portChannel(port, c)).Reset"]}
  PortControlReceived(port UserPort, msg Control):
    - {if: msg.element == Unblock, do: [Port(port).FE201]}
    - {if: msg.element == Block, do: [Port(port).FE203]}
    - {if: msg.element == BlockDChannel and port.isdn, do: [Port(port).FE207]}
    - {if: msg.element == UnblockDChannel and port.isdn, do: [Port(port).FE208]}
    - if: isBasic(port) and isOperational(port)
      do:
        - {if: msg.element == Activate, do: [Activation(msg.address).FE101]}
        - {if: msg.element == Deactivate, do: [Activation(msg.address).FE105]}
  LinkAgreed(link int): []
  LinkControlReceived(link int, msg LinkControl):
    # What comes earlier may be from before the LE learnt of this start-up.
    - {if: System.verified() and msg.function != IDRel, do: [LinkManager(link).Mentioned]}
    - {if: msg.function == LinkUnblock, do: [Link(link).FE301]}
    - {if: msg.function == LinkBlock, do: [Link(link).FE303]}
  SignalAccepted(port int, msg PSTN): [Path(port).Accepted(msg)]
  BCCRequest(msg BCC):
    - {if: msg.kind == Allocation, do: [PortUsed(msg.port), Resources.Allocate(msg, connectionIn(msg))]}
    - {if: msg.kind == Deallocation, do: [Resources.Deallocate(msg, connectionIn(msg))]}
    - {if: msg.kind == Audit and has(msg.port), do: [Resources.AuditPort(msg, portChannel(msg.port, channelIn(msg)))]}
    - {if: msg.kind == Audit and not has(msg.port), do: [Resources.AuditSlot(msg, timeSlot(msg.slot.link, msg.slot.number))]}

  # LAPD ends in the LE, so the AN only relays its frames.
  PortFrame(port int, data bytes):
    - {if: isOperational(isdnPort(port)), do: [user.DChannelFrame(port, data)]}
  BeginDrain: []
  UndoDrain: []
  ResetDrain: []
  ReleaseWaitingCalls: []
  LAPDEstablished(port int, tei int, confirmed bool): []
  LAPDReleased(port int, tei int): []
  LAPDError(port int, tei int, code LinkError): []
  LAPDData(port int, tei int, data bytes): []
