machine: Link
doc: Blocks, unblocks and identifies one 2048 kbit/s link.
ref: EN 300 347-1, 16.2
standing: reconstructed
per: link
limit: 16
states:
  Failed: {label: AN0.1, doc: has layer 1 down. A link starts here.}
  FailedBlocked: {label: AN0.2}
  Blocked: {label: AN1.0}
  LocalUnblock: {label: AN1.1, doc: waits for the LE to agree.}
  RemoteUnblock: {label: AN1.2, doc: is left by management within the same step.}
  Operational: {label: AN2.0}
  RemoteID: {label: AN2.1, doc: has sent the mark for the LE.}
  LocalID: {label: AN2.2, doc: looks for the LE's mark.}
events:
  MPH_AI: reports that layer 1 works.
  MPH_DI: reports a lasting layer 1 failure.
  MPH_IDI: reports that the mark is seen.
  MPH_EIg: reports that it is not.
  MDU_IDReq: asks to identify the link.
  MDU_LUBR: asks to unblock the link, or agrees to.
  MDU_LBI: blocks the link.
  MDU_LBR: asks the LE for a block once the calls have ended.
  MDU_LBRN: asks the LE for a block at once.
  FE_IDReq: is the LE's request for the mark.
  FE_IDAck: says that the LE sends the mark.
  FE_IDRel: says that the LE no longer needs the mark.
  FE_IDRej: says that the LE will not send the mark.
  FE301: is the LE's unblock request or acknowledgement, or its refusal of a block request.
  FE303: is the LE's block command.
  Abandon: ends an identification that the LE leaves unfinished.
  Close: blocks the link without a message.
  Reset: forgets every block, because the interface starts again.
functions:
  operational() bool: state in (Operational, RemoteID, LocalID)
  identifying() bool: state in (RemoteID, LocalID)
procedures:
  FE302: [SendLink(link, LinkUnblock)]
  FE304: [SendLink(link, LinkBlock)]
  Mark: [Layer1(link).SendID, SendLink(link, IDAck), LinkManager(link).IdentificationBegun]
  Released: [Layer1(link).RemoveID, LinkManager(link).IdentificationOver]
  Result(result Identification): [user.LinkIdentified(link, result), LinkManager(link).IdentificationOver]
  # The indications to management.
  LAI: [LinkManager(link).MDU_LAI]
  LBI: [LinkManager(link).MDU_LBI]
  LUBI: [LinkManager(link).MDU_LUBI]
invariants:
  the mark is sent only for the LE's identification: Layer1(link).state != SendingID or state == RemoteID
  management has answered every request: state != RemoteUnblock
  the link has failed exactly while layer 1 has: (state in (Failed, FailedBlocked)) != Layer1(link).up
table:
  Failed:
    MPH_AI: {do: [LAI], next: Operational}
    MDU_LBI: {do: [FE304, LBI], next: FailedBlocked}
    FE303: {do: [LBI], next: FailedBlocked}
    FE301, FE_IDReq, MDU_LUBR: {do: [FE304, LBI, LinkManager(link).UnblockLater], next: FailedBlocked}
  FailedBlocked:
    MPH_AI: {do: [LAI], next: Blocked}
    FE301, MDU_LUBR: {do: [FE304, LinkManager(link).UnblockLater]}
  FailedBlocked, Blocked:
    MDU_LBI, FE_IDReq: {do: [FE304]}
    FE303: {do: [LBI]}
  Blocked:
    MPH_DI: {next: FailedBlocked}
    MDU_LUBR: {do: [FE302], next: LocalUnblock}
    FE301: {do: [LinkManager(link).MDU_LUBR], next: RemoteUnblock}
  LocalUnblock:
    MPH_DI: {do: [LinkManager(link).UnblockLater], next: FailedBlocked}
    FE301: {do: [LUBI], next: Operational}
    FE_IDReq: {do: [SendLink(link, IDRej)]}
  LocalUnblock, Operational:
    MDU_LUBR: {do: [FE302]}
    MDU_LBI: {do: [FE304, LBI], next: Blocked}
    FE303: {do: [LBI], next: Blocked}
  RemoteUnblock:
    MDU_LUBR: {do: [FE302, LUBI], next: Operational}
    MDU_LBI: {do: [FE304], next: Blocked}
  Operational:
    MPH_DI: {next: Failed}
    MDU_IDReq:
      - {if: identifiable(link), do: [SendLink(link, IDReq), LinkManager(link).IdentificationBegun], next: LocalID}
      - {do: [user.LinkIdentified(link, Declined)]}
    # Management has no other reason to refuse, so it is not asked.
    FE_IDReq:
      - {if: identifiable(link), do: [Mark], next: RemoteID}
      - {do: [SendLink(link, IDRej)]}
  RemoteID:
    FE_IDRel, FE301, Abandon: {do: [Released], next: Operational}
    MPH_DI: {do: [Released], next: Failed}
    MDU_LUBR: {do: [FE302, Released], next: Operational}
    MDU_LBI: {do: [FE304, LBI, Released], next: Blocked}
    FE303: {do: [LBI, Released], next: Blocked}
    MDU_IDReq: {do: [user.LinkIdentified(link, Declined)]}
  LocalID:
    FE_IDAck: {do: [Layer1(link).CheckID]}
    MPH_IDI: {do: [SendLink(link, IDRel), Result(Identified)], next: Operational}
    MPH_EIg: {do: [SendLink(link, IDRel), Result(Misconnected)], next: Operational}
    FE_IDRej: {do: [Result(Declined)], next: Operational}
    # An LE that refuses a block request with FE301 goes on sending its mark.
    FE301, Abandon: {do: [SendLink(link, IDRel), Result(Declined)], next: Operational}
    # When both ends ask at once, the LE wins.
    FE_IDReq: {do: [Result(Declined), Mark], next: RemoteID}
    MPH_DI: {do: [SendLink(link, IDRel), Result(Declined)], next: Failed}
    MDU_LUBR: {do: [FE302, Result(Declined)], next: Operational}
    MDU_LBI: {do: [FE304, LBI, Result(Declined)], next: Blocked}
    FE303: {do: [LBI, Result(Declined)], next: Blocked}
  Operational, RemoteID, LocalID:
    MDU_LBR: {do: [SendLink(link, DeferredBlockRequest)]}
    MDU_LBRN: {do: [SendLink(link, NonDeferredBlockRequest)]}
  any:
    Close:
      - {if: Layer1(link).up, next: Blocked}
      - {next: FailedBlocked}
    Reset:
      - {if: state == LocalID, do: [Result(Declined)], next: Operational}
      - {if: Layer1(link).up, do: [Layer1(link).RemoveID], next: Operational}
      - {next: Failed}
    otherwise: ignore
