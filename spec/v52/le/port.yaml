machine: Port
doc: Blocks and unblocks one PSTN, basic access or primary rate port.
ref: EN 300 324-1, 14.1 and 14.2; EN 300 347-1, 15.3
standing: reconstructed
per: key
states:
  Blocked: {label: LE1.0}
  LocalUnblock: {label: LE1.1, doc: waits for the AN to agree.}
  RemoteUnblock: {label: LE1.2, doc: waits for start-up to get far enough to agree.}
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
  CallEnded: reports the end of a call on the port.
  Hold(on bool): notes whether the operator wants the port blocked.
  Align: brings the port to the state that the operator wants.
  BlockMissed: reports a block that no acknowledgement has confirmed.
  Restate: tells the AN again where the port stands.
  Open: unblocks the port without a message, in an accelerated alignment.
  Close: blocks the port without a message.
vars:
  held: {type: bool, doc: says that the operator has blocked the port.}
  missed: {type: bool, doc: says that the AN may not have heard of a block.}
  leaving: {type: bool, doc: says that the AN waits for a block.}
procedures:
  FE201: [SendPort(key, Unblock)]
  FE203: [SendPort(key, Block)]
  UBI:
    - held = false
    - user.PortUnblocked(portAddress(key), isISDN(key))
    - {if: not isISDN(key), do: [Path(key).PortUnblocked]}
    - {for: c in range(0, channelLimit(key)), if: leased(key, c), do: [Lease(bearerKey(key, c)).PortUp]}
  BI:
    - leaving = false
    - user.PortBlocked(portAddress(key), isISDN(key))
    - {if: isISDN(key), do: [DChannel(portAddress(key)).PortBlocked], else: [Path(key).Block]}
    - {if: isBasic(key), do: [Activation(portAddress(key)).PortBlocked]}
    - {for: c in range(0, channelLimit(key)), if: has(Bearer(bearerKey(key, c))), do: [Bearer(bearerKey(key, c)).PortBlocked]}
    - {for: c in range(0, channelLimit(key)), if: leased(key, c), do: [Lease(bearerKey(key, c)).PortDown]}
invariants:
  a block request waits only for a call: not leaving or state == Operational and portInUse(key)
table:
  Blocked:
    MPH_UBR: {do: [FE201], next: LocalUnblock, ref: TP1326SM_07, standing: confirmed}
    MPH_BI: {do: [FE203], ref: TP1326S1001, standing: confirmed}
    FE202:
      - {if: not System.verified(), next: RemoteUnblock}
      - {if: held and config.keepBlocks, do: [FE203]}
      - {do: [self.MPH_UBR], next: RemoteUnblock, ref: TP1326SM_08, standing: confirmed}
    Restate: {do: [missed = false, FE203]}
  LocalUnblock:
    MPH_UBR: {do: [FE201], ref: TP1326SM_06, standing: confirmed}
    # An AN that has missed the block would not answer FE201 alone.
    Restate: {do: [{if: missed, do: [missed = false, FE203]}, FE201]}
    FE202: {do: [UBI], next: Operational, ref: TP1326SM_07, standing: confirmed}
  RemoteUnblock:
    # An accelerated alignment has passed the port over, because the operator holds it.
    Restate: {do: [FE203], next: Blocked}
    MPH_UBR: {do: [FE201, UBI], next: Operational, ref: TP1326SM_08, standing: confirmed}
  LocalUnblock, RemoteUnblock:
    MPH_BI: {do: [FE203], next: Blocked, ref: TP1326SM_11, standing: confirmed}
    FE204: {next: Blocked, ref: TP1326SM_10, standing: confirmed}
    Close: {next: Blocked}
  Blocked, LocalUnblock, RemoteUnblock:
    Align:
      - {if: held, do: [self.MPH_BI]}
      - {do: [{if: missed, do: [missed = false, FE203]}, self.MPH_UBR]}
    Open:
      - {if: not held, do: [UBI], next: Operational}
      - ignore
    FE209: {do: [user.AccessFailed(portAddress(key), false)], ref: TP1326SM_10, standing: confirmed}
    FE210: {do: [user.AccessFailed(portAddress(key), true)], ref: TP1326S1002, standing: confirmed}
  Operational:
    MPH_UBR, Restate: {do: [FE201], ref: TP1326SM_06, standing: confirmed}
    MPH_BI: {do: [FE203, BI], next: Blocked, ref: TP1326SM_07, standing: confirmed}
    FE204: {do: [BI], next: Blocked, ref: TP1326SM_08, standing: confirmed}
    # Management grants a block request once the port carries no call.
    FE205:
      - {if: portInUse(key), do: [leaving = true]}
      - {do: [FE203, BI], next: Blocked, ref: TP1326SM_09, standing: confirmed}
    CallEnded:
      - {if: leaving and not portInUse(key), do: [FE203, BI], next: Blocked}
      - ignore
    # The AN withdraws its block request.
    FE202: {do: [leaving = false], ref: TP1326SM_08, standing: confirmed}
    FE206: {do: [user.PortGraded(portAddress(key), grade)], ref: TP1326S2012, standing: confirmed}
    MPH_DB: {do: [SendPort(key, when(blocked, BlockDChannel, UnblockDChannel))]}
    Align:
      - {if: held, do: [self.MPH_BI]}
      - ignore
    Close: {do: [BI], next: Blocked}
  any:
    Hold: {do: [held = on]}
    BlockMissed: {do: [missed = true]}
    otherwise: ignore
