machine: Reprovisioning
doc: Agrees a change of provisioning variant with the peer.
ref: EN 300 324-1, 14.5
standing: reconstructed
states:
  Steady: has no change running.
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
  Reset: ends the procedure, because the interface stops.
timers:
  TReprovision: {default: 30s, range: [1s, 600s], doc: is the wait for the peer to start or refuse a change of variant.}
  Handover: {}
vars:
  prepared: {type: int = -1, doc: is the variant that the switch has named.}
  ready: bool
  target: {type: int, doc: is the variant asked of the peer.}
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
  Adopt(variant int): [prepared = -1, System.ChangeVariant(variant), user.Reprovisioned(variant)]
invariants:
  each state has its own timer: running(TReprovision) == (state == Asked) and running(Handover) == (state == Changing)
table:
  Steady:
    Change: {do: [target = variant, Say(SwitchToNewVariant, variant), start TReprovision], next: Asked}
    PeerVerify:
      - {if: readyFor(variant), do: [Say(ReadyForReprovisioning, variant)]}
      - {do: [Refuse(NotReadyForReprovisioning, variant)]}
    PeerChange:
      - {if: readyFor(variant), do: [Say(ReprovisioningStarted, variant), Adopt(variant), start Handover for 500ms], next: Changing}
      - {do: [Refuse(CannotReprovision, variant)]}
  Asked:
    Started:
      - {if: variant == target, do: [stop TReprovision, Adopt(variant), start Handover for 500ms], next: Changing}
      - ignore
    Cannot:
      - {if: variant == target, do: [stop TReprovision, user.ReprovisioningRefused(variant, cause)], next: Steady}
      - ignore
    TReprovision, Reset: {do: [stop TReprovision, user.ReprovisioningRefused(target, VariantNotReady)], next: Steady}
  Changing:
    Handover: {do: [System.StartAgain], next: Steady}
    Reset: {do: [stop Handover], next: Steady}
  Asked, Changing:
    PeerVerify: {do: [Refuse(NotReadyForReprovisioning, variant)]}
    PeerChange: {do: [Refuse(CannotReprovision, variant)]}
  any:
    Prepare: {do: [prepared = variant, ready = isReady]}
    Verify: {do: [Say(VerifyReprovisioning, variant)]}
    otherwise: ignore
