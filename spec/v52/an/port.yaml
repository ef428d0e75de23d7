machine: Port
doc: Blocks and unblocks one PSTN, basic access or primary rate port.
ref: EN 300 324-1, 14.1 and 14.2; EN 300 347-1, 15.3
standing: reconstructed
per: key
states:
  Blocked: {label: AN1.0}
  LocalUnblock: {label: AN1.1, doc: waits for the LE to agree.}
  RemoteUnblock: {label: AN1.2, doc: waits for start-up to get far enough to agree.}
  Operational: {label: AN2.0, doc: is split further by Activation for a basic access.}
events:
  MPH_UBR: asks to unblock the port, or agrees to.
  MPH_BI: blocks the port.
  MPH_BR: asks the LE to block the port.
  MPH_GI(grade PerformanceGrade): grades the access.
  Blame(inNetwork bool): gives the reason for the block of a primary rate port.
  FE201: is the LE's unblock request or acknowledgement.
  FE203: is the LE's block command.
  FE207: stops the frames from the terminal.
  FE208: lets them pass again.
  Hold(on bool): notes whether the operator wants the port blocked.
  Align: brings the port to the state that the operator wants.
  BlockMissed: reports a block that no acknowledgement has confirmed.
  Restate: tells the LE again where the port stands.
  Open: unblocks the port without a message, in an accelerated alignment.
  Close: blocks the port without a message.
vars:
  held: {type: bool, doc: says that the operator has blocked the port.}
  missed: {type: bool, doc: says that the LE may not have heard of a block.}
  dChannelBlocked: bool
procedures:
  FE202: [SendPort(key, Unblock)]
  FE204: [SendPort(key, Block)]
  UBI:
    - user.PortUnblocked(portAddress(key), isISDN(key))
    - {if: not isISDN(key), do: [Path(key).PortUnblocked]}
  BI:
    - dChannelBlocked = false
    - user.PortBlocked(portAddress(key), isISDN(key))
    - {if: isISDN(key), do: [Activation(portAddress(key)).PortBlocked], else: [Path(key).Block]}
invariants:
  only an operational ISDN port has its D-channel blocked: not dChannelBlocked or state == Operational and isISDN(key)
table:
  Blocked:
    MPH_UBR: {do: [FE202], next: LocalUnblock}
    MPH_BI, Restate: {do: [missed = false, FE204]}
    FE201:
      - {if: held, do: [FE204]}
      - {if: System.verified(), do: [FE202, UBI], next: Operational}
      - {next: RemoteUnblock}
    Blame: {do: [SendPort(key, when(inNetwork, NetworkFailure, TerminalOutOfService))], ref: "EN 300 347-5, 5.1.3.2"}
  LocalUnblock:
    FE201: {do: [UBI], next: Operational}
    MPH_UBR: {do: [FE202]}
    # An LE that has missed the block would not answer FE202 alone.
    Restate: {do: [{if: missed, do: [missed = false, FE204]}, FE202]}
  RemoteUnblock:
    MPH_UBR: {do: [FE202, UBI], next: Operational}
  LocalUnblock, RemoteUnblock:
    MPH_BI: {do: [FE204], next: Blocked}
    FE203, Close: {next: Blocked}
  Blocked, LocalUnblock, RemoteUnblock:
    Align:
      - {if: held, do: [self.MPH_BI]}
      - {do: [{if: missed, do: [missed = false, FE204]}, self.MPH_UBR]}
    Open:
      - {if: not held, do: [UBI], next: Operational}
      - ignore
  Operational:
    MPH_UBR, Restate: {do: [FE202]}
    MPH_BI: {do: [FE204, BI], next: Blocked}
    FE203, Close: {do: [BI], next: Blocked}
    MPH_BR: {do: [SendPort(key, BlockRequest)]}
    MPH_GI: {do: [PortTransport(key).Send(PortControl(isdn=true, address=portAddress(key), element=Grading, grading=grade))]}
    FE207: {do: [dChannelBlocked = true, user.DChannelBlocked(portAddress(key), true)]}
    FE208: {do: [dChannelBlocked = false, user.DChannelBlocked(portAddress(key), false)]}
    Align:
      - {if: held, do: [self.MPH_BI]}
      - ignore
  any:
    Hold: {do: [held = on]}
    BlockMissed: {do: [missed = true]}
    otherwise: ignore
