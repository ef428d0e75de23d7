machine: Port
doc: Blocks and unblocks one PSTN, basic access or primary rate port.
ref: EN 300 324-1, 14.1 and 14.2; EN 300 347-1, 15.3
standing: reconstructed
per: port UserPort
states:
  Blocked: {label: LE1.0}
  LocalUnblock: {label: LE1.1, doc: waits for the AN to agree.}
  RemoteUnblock: {label: LE1.2, doc: waits for management to agree.}
  Operational: {label: LE2.0, doc: is split further by Activation for a basic access.}
events:
  MPH_UBR: asks to unblock the port, or agrees to.
  MPH_BI: blocks the port.
  MPH_DB(blocked bool): has the AN stop or resume relaying the D-channel.
  FE202: is the AN's unblock request or acknowledgement.
  FE204: is the AN's block command.
  FE205: is the AN's block request.
  FE206(grade PerformanceGrade): grades the access.
  FE209: says that the terminal is out of service.
  FE210: says that the failure is inside the network.
  Open: unblocks the port without a message, in an accelerated alignment.
  Close: blocks the port without a message.
procedures:
  FE201: [SendPort(port, Unblock)]
  FE203: [SendPort(port, Block)]
  # The indications to management.
  UBR: [PortManager.MPH_UBR(port)]
  UBI: [PortManager.MPH_UBI(port)]
  BI: [PortManager.MPH_BI(port)]
table:
  Blocked:
    MPH_UBR: {do: [FE201], next: LocalUnblock, ref: TP1326SM_07, standing: confirmed}
    MPH_BI: {do: [FE203], ref: TP1326S1001, standing: confirmed}
    FE202: {do: [UBR], next: RemoteUnblock, ref: TP1326SM_08, standing: confirmed}
  LocalUnblock:
    MPH_UBR: {do: [FE201], ref: TP1326SM_06, standing: confirmed}
    FE202: {do: [UBI], next: Operational, ref: TP1326SM_07, standing: confirmed}
  RemoteUnblock:
    MPH_UBR: {do: [FE201, UBI], next: Operational, ref: TP1326SM_08, standing: confirmed}
  LocalUnblock, RemoteUnblock:
    MPH_BI: {do: [FE203], next: Blocked, ref: TP1326SM_11, standing: confirmed}
    FE204: {next: Blocked, ref: TP1326SM_10, standing: confirmed}
    Close: {next: Blocked}
  Blocked, LocalUnblock, RemoteUnblock:
    Open: {do: [UBI], next: Operational}
    FE209: {do: [user.AccessFailed(port.address, false)], ref: TP1326SM_10, standing: confirmed}
    FE210: {do: [user.AccessFailed(port.address, true)], ref: TP1326S1002, standing: confirmed}
  Operational:
    MPH_UBR: {do: [FE201], ref: TP1326SM_06, standing: confirmed}
    MPH_BI: {do: [FE203, BI], next: Blocked, ref: TP1326SM_07, standing: confirmed}
    FE202: {do: [BlockRequests.Withdrawn(port)], ref: TP1326SM_08, standing: confirmed}
    FE204: {do: [BI], next: Blocked, ref: TP1326SM_08, standing: confirmed}
    FE205: {do: [BlockRequests.MPH_BR(port)], ref: TP1326SM_09, standing: confirmed}
    FE206: {do: [user.PortGraded(port.address, grade)], ref: TP1326S2012, standing: confirmed}
    MPH_DB: {do: [SendPort(port, when(blocked, BlockDChannel, UnblockDChannel))]}
    Close: {do: [BI], next: Blocked}
  any:
    otherwise: ignore
