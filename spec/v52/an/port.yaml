machine: Port
doc: Blocks and unblocks one PSTN, basic access or primary rate port.
ref: EN 300 324-1, 14.1 and 14.2; EN 300 347-1, 15.3
standing: reconstructed
per: port UserPort
states:
  Blocked: {label: AN1.0}
  LocalUnblock: {label: AN1.1, doc: waits for the LE to agree.}
  RemoteUnblock: {label: AN1.2, doc: waits for management to agree.}
  Operational: {label: AN2.0, doc: is split further by Activation for a basic access.}
events:
  MPH_UBR: asks to unblock the port, or agrees to.
  MPH_BI: blocks the port.
  MPH_BR: asks the LE to block the port.
  MPH_GI(grade PerformanceGrade): grades the access.
  GiveReason(inNetwork bool): says why a primary rate port is blocked.
  FE201: is the LE's unblock request or acknowledgement.
  FE203: is the LE's block command.
  FE207: stops the frames from the terminal.
  FE208: lets them pass again.
  Open: unblocks the port without a message, in an accelerated alignment.
  Close: blocks the port without a message.
vars:
  dChannelBlocked: bool
procedures:
  FE202: [SendPort(port, Unblock)]
  FE204: [SendPort(port, Block)]
  # The indications to management.
  UBR: [PortManager.MPH_UBR(port)]
  UBI: [PortManager.MPH_UBI(port)]
  BI: [dChannelBlocked = false, PortManager.MPH_BI(port)]
invariants:
  only an operational ISDN port has its D-channel blocked: not dChannelBlocked or state == Operational and port.isdn
table:
  Blocked:
    MPH_UBR: {do: [FE202], next: LocalUnblock}
    MPH_BI: {do: [FE204]}
    FE201: {do: [UBR], next: RemoteUnblock}
    GiveReason: {do: [SendPort(port, when(inNetwork, NetworkFailure, TerminalOutOfService))], ref: "EN 300 347-5, 5.1.3.2"}
  LocalUnblock:
    FE201: {do: [UBI], next: Operational}
    MPH_UBR: {do: [FE202]}
  RemoteUnblock:
    MPH_UBR: {do: [FE202, UBI], next: Operational}
  LocalUnblock, RemoteUnblock:
    MPH_BI: {do: [FE204], next: Blocked}
    FE203, Close: {next: Blocked}
  Blocked, LocalUnblock, RemoteUnblock:
    Open: {do: [UBI], next: Operational}
  Operational:
    MPH_UBR: {do: [FE202]}
    MPH_BI: {do: [FE204, BI], next: Blocked}
    FE203, Close: {do: [BI], next: Blocked}
    MPH_BR: {do: [SendPort(port, BlockRequest)]}
    MPH_GI: {do: [PortTransport(port).Send(PortControl(isdn=true, address=port.address, element=Grading, grading=grade))]}
    FE207: {do: [dChannelBlocked = true, user.DChannelBlocked(port.address, true)]}
    FE208: {do: [dChannelBlocked = false, user.DChannelBlocked(port.address, false)]}
  any:
    otherwise: ignore
