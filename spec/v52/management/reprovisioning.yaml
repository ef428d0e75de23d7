# Only an LE blocks its ports first. It supplies blocksFirst, and the procedures that begin, undo and reset its Drain.
machine: Reprovisioning
doc: Agrees a change of provisioning variant with the peer.
ref: EN 300 324-1, 14.5
standing: reconstructed
states:
  Steady: has no change running.
  BlockingToAsk: blocks its ports, and then asks for the change.
  BlockingToAgree: blocks its ports, and then agrees to the peer's change.
  Asked: waits for the peer to start or refuse a change.
  Changing: has agreed to the peer's change, and lets its answer leave before the data links drop.
events:
  Prepare(variant int, isReady bool): names the variant that this end could change to.
  Verify(variant int): asks whether the peer is ready for a variant.
  Change(variant int): asks the peer to change to a variant.
  PeerVerify(variant int): is the peer's verify re-provisioning.
  PeerChange(variant int): is the peer's switch over to new variant.
  Started(variant int): is the peer's re-provisioning started.
  Cannot(variant int, cause VariantRejection): is the peer's cannot re-provision.
  PeerBlocks: is the peer's blocking started.
  Drained: reports that the ports are blocked.
  Reset: ends the procedure, because the interface stops.
timers:
  TReprovision: {default: 30s, range: [1s, 600s], doc: is the wait for the peer to start or refuse a change of variant.}
  Handover: {}
periods:
  TDrain: {default: 120s, range: [1s, 3600s], doc: is how long the LE lets calls go on while it blocks the ports for a change of variant.}
vars:
  prepared: {type: int = -1, doc: is the variant that the switch has named.}
  ready: bool
  target: {type: int, doc: is the variant that the running change leads to.}
functions:
  readyFor(variant int) bool: variant == prepared and ready
  objection(variant int) VariantRejection:
    - {if: state != Steady, is: ReprovisioningInProgress}
    - {if: variant == prepared, is: VariantNotReady}
    - VariantUnknown
procedures:
  Say(function CommonFunction, variant int): [SendCommonMessage(CommonControl(function=function, variant=variant))]
  Refuse(function CommonFunction, variant int):
    - SendCommonMessage(CommonControl(function=function, variant=variant, rejection=objection(variant)))
  Ask: [Say(SwitchToNewVariant, target), start TReprovision]
  Adopt: [prepared = -1, System.ChangeVariant(target), user.Reprovisioned(target), start Handover for 500ms]
  Agree: [Say(ReprovisioningStarted, target), Adopt]
invariants:
  each state has its own timer: running(TReprovision) == (state == Asked) and running(Handover) == (state == Changing)
table:
  Steady:
    Change:
      - {if: blocksFirst(), do: [target = variant, user.BlockingStarted, BeginDrain], next: BlockingToAsk}
      - {do: [target = variant, Ask], next: Asked}
    PeerVerify:
      - {if: readyFor(variant), do: [Say(ReadyForReprovisioning, variant)]}
      - {do: [Refuse(NotReadyForReprovisioning, variant)]}
    PeerChange:
      - {if: not readyFor(variant), do: [Refuse(CannotReprovision, variant)]}
      - {if: blocksFirst(), do: [target = variant, SendCommon(CommonFunction.BlockingStarted), user.BlockingStarted, BeginDrain], next: BlockingToAgree}
      - {do: [target = variant, Agree], next: Changing}
  BlockingToAsk:
    Drained: {do: [Ask], next: Asked}
    Reset: {do: [ResetDrain, user.ReprovisioningRefused(target, VariantNotReady)], next: Steady}
  BlockingToAgree:
    Drained: {do: [Agree], next: Changing}
    Reset: {do: [ResetDrain], next: Steady}
  Asked:
    Started:
      - {if: variant == target, do: [stop TReprovision, Adopt], next: Changing}
      - ignore
    Cannot:
      - {if: variant == target, do: [stop TReprovision, UndoDrain, user.ReprovisioningRefused(variant, cause)], next: Steady}
      - ignore
    PeerBlocks: {do: [start TReprovision for period(TDrain) + period(TReprovision), user.BlockingStarted]}
    TReprovision: {do: [UndoDrain, user.ReprovisioningRefused(target, VariantNotReady)], next: Steady}
    Reset: {do: [stop TReprovision, ResetDrain, user.ReprovisioningRefused(target, VariantNotReady)], next: Steady}
  Changing:
    Handover: {do: [ResetDrain, user.VariantDue(target), System.StartAgain], next: Steady}
    Reset: {do: [stop Handover, ResetDrain, user.VariantDue(target)], next: Steady}
  BlockingToAsk, BlockingToAgree, Asked, Changing:
    PeerVerify: {do: [Refuse(NotReadyForReprovisioning, variant)]}
    PeerChange: {do: [Refuse(CannotReprovision, variant)]}
  any:
    Prepare: {do: [prepared = variant, ready = isReady]}
    Verify: {do: [Say(VerifyReprovisioning, variant)]}
    otherwise: ignore
