machine: Link
doc: Blocks, unblocks and identifies one 2048 kbit/s link.
ref: EN 300 347-1, 16.2
standing: confirmed
per: link
limit: 16
states:
  Failed: {label: LE0.1, doc: has layer 1 down. A link starts here.}
  FailedBlocked: {label: LE0.2}
  Blocked: {label: LE1.0}
  LocalUnblock: {label: LE1.1, doc: waits for the AN to agree.}
  RemoteUnblock: {label: LE1.2, doc: waits for management to agree.}
  Operational: {label: LE2.0}
  RemoteID: {label: LE2.1, doc: has sent the mark for the AN.}
  LocalID: {label: LE2.2, doc: looks for the AN's mark.}
events:
  MPH_AI: reports that layer 1 works.
  MPH_DI: reports a lasting layer 1 failure.
  MPH_IDI: reports that the mark is seen.
  MPH_EIg: reports that it is not.
  MDU_IDReq: asks to identify the link.
  MDU_IDAck: grants the AN's identification.
  MDU_IDRej: declines it.
  MDU_LUBR: asks to unblock the link, or agrees to.
  MDU_LBI: blocks the link.
  FE_IDReq: is the AN's request for the mark.
  FE_IDAck: says that the AN sends the mark.
  FE_IDRel: says that the AN no longer needs the mark.
  FE_IDRej: says that the AN will not send the mark.
  FE302: is the AN's unblock request or acknowledgement.
  FE304: is the AN's block command.
  FE305: is the AN's deferred block request.
  FE306: is the AN's non-deferred block request.
  Abandon: ends an identification that the AN leaves unfinished.
  Close: blocks the link without a message.
  Reset: forgets every block, because the interface starts again.
vars:
  offered: {type: bool, doc: says that the next FE302 may be the answer to an FE301.}
functions:
  operational() bool: state in (Operational, RemoteID, LocalID)
  identifying() bool: state in (RemoteID, LocalID)
procedures:
  FE301: [offered = true, SendLink(link, LinkUnblock)]
  FE303: [SendLink(link, LinkBlock)]
  Unmark: [Layer1(link).RemoveID]
  # The indications to management.
  LAI: [LinkManager(link).MDU_LAI]
  DI: [LinkManager(link).MDU_DI]
  LBI: [LinkManager(link).MDU_LBI]
  LUBI: [LinkManager(link).MDU_LUBI]
  Result(result Identification): [user.LinkIdentified(link, result), LinkManager(link).IdentificationOver]
  Released: [Unmark, LinkManager(link).IdentificationOver]
invariants:
  the mark is sent only for the AN's identification: Layer1(link).state != SendingID or state == RemoteID
table:
  Failed:
    MPH_AI: {do: [LAI], next: Operational, ref: TP33_7SM_06}
    MDU_LBI: {do: [FE303, LBI], next: FailedBlocked, ref: TP33_7SM_24}
    FE304: {do: [LBI], next: FailedBlocked, ref: TP33_7SM_25}
    FE305, FE306: {do: [FE303, LBI], next: FailedBlocked, ref: TP33_7S0137}
    FE302, FE_IDReq, MDU_LUBR: {do: [FE303, LBI, LinkManager(link).UnblockLater], next: FailedBlocked, ref: TP33_7SM_51}
  FailedBlocked:
    MPH_AI: {do: [LAI], next: Blocked, ref: TP33_7SM_07}
    MDU_LBI, FE305, FE306, FE_IDReq: {do: [FE303], ref: TP33_7SM_25}
    FE302, MDU_LUBR: {do: [FE303, LinkManager(link).UnblockLater], ref: TP33_7SM_25}
    FE304: {do: [LBI], ref: TP33_7SM_25}
  Blocked:
    MPH_AI: {do: [LAI], ref: TP33_7S1002}
    MDU_LUBR: {do: [FE301], next: LocalUnblock, ref: TP33_7SM_11}
    MDU_LBI, FE305, FE306, FE_IDReq: {do: [FE303], ref: TP33_7SM_20}
    FE302: {do: [LinkManager(link).MDU_LUBR], next: RemoteUnblock, ref: TP33_7SM_17}
    FE304: {do: [LBI], ref: TP33_7SM_17}
    MPH_DI: {do: [DI], next: FailedBlocked, ref: TP33_7SM_07}
  LocalUnblock:
    MDU_LUBR: {do: [FE301], ref: TP33_7S1112}
    FE302: {do: [offered = false, LUBI], next: Operational, ref: TP33_7SM_11}
    FE304: {do: [LBI], next: Blocked, ref: TP33_7S1114}
    MDU_LBI, FE305, FE306: {do: [FE303, LBI], next: Blocked, ref: TP33_7S1115}
    FE_IDReq: {do: [SendLink(link, IDRej)], ref: TP33_7S1148}
    MPH_DI: {do: [DI, LinkManager(link).UnblockLater], next: FailedBlocked, ref: TP33_7SM_08}
  # Management answers within the same step, so nothing else can arrive here.
  RemoteUnblock:
    MDU_LUBR: {do: [FE301, LUBI], next: Operational, ref: TP33_7SM_17}
    MDU_LBI: {do: [FE303], next: Blocked, standing: reconstructed}
  Operational:
    MPH_DI: {do: [DI], next: Failed, ref: TP33_7SM_06}
    MDU_IDReq:
      - {if: identifiable(link), do: [SendLink(link, IDReq), LinkManager(link).IdentificationBegun], next: LocalID, ref: TP33_7SM_39}
      - {do: [user.LinkIdentified(link, Declined)], standing: reconstructed}
    MDU_IDRej: {do: [SendLink(link, IDRej)], standing: reconstructed}
    FE_IDReq: {do: [LinkManager(link).MDU_IDReq], ref: TP33_7SM_42}
    MDU_IDAck: {do: [Layer1(link).SendID, SendLink(link, IDAck), LinkManager(link).IdentificationBegun], next: RemoteID, ref: TP33_7SM_42}
    MDU_LUBR: {do: [FE301], ref: TP33_7S2022}
    # Request and answer have one code, so to answer an answer would never end.
    FE302:
      - {if: offered, do: [offered = false], ref: TP33_1SM_03}
      - {do: [FE301], ref: TP36_1S2_01}
    MDU_LBI: {do: [FE303, LBI], next: Blocked, ref: TP33_7SM_11}
    FE304: {do: [LBI], next: Blocked, ref: TP33_7SM_17}
  RemoteID:
    FE_IDRel, FE302: {do: [Released], next: Operational, ref: TP33_7S2134}
    Abandon: {do: [Released], next: Operational, standing: reconstructed}
    MPH_DI: {do: [Released, DI], next: Failed, ref: TP33_7SM_10}
    MDU_LUBR: {do: [FE301], ref: TP33_7S2132}
    MDU_LBI: {do: [FE303, LBI, Released], next: Blocked, ref: TP33_7S2131}
    FE304: {do: [LBI, Released], next: Blocked, ref: TP33_7S2135}
  LocalID:
    FE_IDAck: {do: [Layer1(link).CheckID], ref: TP33_7SM_39}
    MPH_IDI: {do: [SendLink(link, IDRel), Result(Identified)], next: Operational, ref: TP33_7SM_39}
    MPH_EIg: {do: [SendLink(link, IDRel), Result(Misconnected)], next: Operational, ref: TP33_7SM_40}
    FE_IDRej, FE302: {do: [Result(Declined)], next: Operational, ref: TP33_7SM_41}
    Abandon: {do: [SendLink(link, IDRel), Result(Declined)], next: Operational, standing: reconstructed}
    FE_IDReq: {do: [SendLink(link, IDRej)], ref: TP33_7S2243}
    MDU_IDReq: ignore
    MPH_DI: {do: [SendLink(link, IDRel), DI, Result(Declined)], next: Failed, ref: TP33_7SM_09}
    MDU_LUBR: {do: [FE301, Result(Declined)], next: Operational, ref: TP33_7S2226}
    MDU_LBI: {do: [FE303, LBI, Result(Declined)], next: Blocked, ref: TP33_7S2228}
    FE304: {do: [LBI, Result(Declined)], next: Blocked, ref: TP33_7S2230}
  Operational, RemoteID, LocalID:
    FE305: {do: [LinkManager(link).MDU_LBR], ref: TP33_7SM_20}
    FE306: {do: [LinkManager(link).MDU_LBRN], ref: TP33_7SM_21}
  Failed, FailedBlocked, Blocked, LocalUnblock, RemoteID:
    MDU_IDReq: {do: [user.LinkIdentified(link, Declined)], standing: reconstructed}
  any:
    Close:
      - {if: Layer1(link).up, next: Blocked, standing: reconstructed}
      - {next: FailedBlocked, standing: reconstructed}
    Reset:
      - {if: Layer1(link).up, do: [offered = false, Unmark], next: Operational, standing: reconstructed}
      - {do: [offered = false], next: Failed, standing: reconstructed}
    otherwise: ignore
