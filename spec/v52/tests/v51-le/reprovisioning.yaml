defaults: {group: Re-provisioning, ref: "EN 300 324-1, 14.5", standing: derived, from: PathInLE6}

macros:
  AskSwitch: [{order: SwitchVariant 9}, {do: HearVariant SwitchToNewVariant 9}, {mark: sent}]
  RefuseSwitch(variant):
    - send: CommonControl function=CannotReprovision variant=$variant rejection=VariantUnknown
    - expect: CommonControlAck function=CannotReprovision
  StartsWithVariant9:
    - indication: Reprovisioned 9
    - HearVariantAsked
    - indication: OutOfService
    - do: TellCommon RequestVariant
    - do: HearVariant VariantAndInterface 9
    - do: GiveVariant 9
    - FinishStartUp

tests:
  - id: REV_01
    title: The LE says whether it is ready for a variant, and if not then why
    steps:
      - do: TellVariant VerifyReprovisioning 9
      - do: HearVariant NotReadyForReprovisioning 9 VariantUnknown
      - order: PrepareVariant 9 false
      - do: TellVariant VerifyReprovisioning 9
      - do: HearVariant NotReadyForReprovisioning 9 VariantNotReady
      - order: PrepareVariant 9 true
      - do: TellVariant VerifyReprovisioning 9
      - do: HearVariant ReadyForReprovisioning 9
      - do: TellVariant VerifyReprovisioning 8
      - do: HearVariant NotReadyForReprovisioning 8 VariantUnknown

  - id: REV_02
    title: The AN's answer to the LE's verification is reported
    steps:
      - order: VerifyVariant 9
      - do: HearVariant VerifyReprovisioning 9
      - do: TellVariant ReadyForReprovisioning 9
      - indication: VariantVerified 9 true
      - order: VerifyVariant 10
      - do: HearVariant VerifyReprovisioning 10
      - send: CommonControl function=NotReadyForReprovisioning variant=10 rejection=VariantUnknown
      - expect: CommonControlAck function=NotReadyForReprovisioning
      - indication: VariantVerified 10 false

  - id: REV_03
    title: The AN's switch to a variant that the LE is ready for leads to a start-up with it
    steps:
      - order: PrepareVariant 9 true
      - do: TellVariant SwitchToNewVariant 9
      - do: HearVariant ReprovisioningStarted 9
      - StartsWithVariant9
      - do: TellVariant SwitchToNewVariant 9
      - do: HearVariant CannotReprovision 9 VariantUnknown

  - id: REV_04
    title: The AN's switch to a variant that the LE is not ready for is refused
    steps:
      - order: PrepareVariant 9 false
      - do: TellVariant SwitchToNewVariant 9
      - do: HearVariant CannotReprovision 9 VariantNotReady
      - Still
      - no-indication: Reprovisioned|OutOfService

  - id: REV_05
    title: The LE's switch, once the AN has started it, leads to a start-up with the new variant
    steps:
      - AskSwitch
      - do: TellVariant ReprovisioningStarted 9
      - StartsWithVariant9
      - silence: TReprovision.max
      - no-indication: ReprovisioningRefused

  - id: REV_06
    title: The AN's refusal of the LE's switch is reported, and the LE may ask again
    steps:
      - AskSwitch
      - {order: SwitchVariant 9, refused: already running}
      - do: RefuseSwitch 9
      - indication: ReprovisioningRefused 9 VariantUnknown
      - silence: TReprovision.max
      - no-indication: ReprovisioningRefused
      - AskSwitch

  - id: REV_07
    title: Answers for another variant are ignored, and the LE's switch is given up in time
    steps:
      - AskSwitch
      - do: TellVariant ReprovisioningStarted 8
      - do: RefuseSwitch 8
      - {indication: ReprovisioningRefused 9, time: TReprovision, since: sent}
      - no-indication: Reprovisioned
      - AskSwitch

  - id: REV_08
    title: While its own switch runs the LE refuses the AN's
    steps:
      - order: PrepareVariant 8 true
      - AskSwitch
      - do: TellVariant VerifyReprovisioning 8
      - do: HearVariant NotReadyForReprovisioning 8 ReprovisioningInProgress
      - do: TellVariant SwitchToNewVariant 8
      - do: HearVariant CannotReprovision 8 ReprovisioningInProgress

  - id: REV_09
    title: Answers that nothing asked for are ignored
    steps: [{do: TellVariant ReprovisioningStarted 9}, {do: RefuseSwitch 9}, Still, {no-indication: Reprovisioned|ReprovisioningRefused}]

  - id: REV_10
    title: A new start-up ends the LE's switch
    steps: [AskSwitch, {order: RestartInterface}, {indication: ReprovisioningRefused 9}, HearVariantAsked, GiveVariant, FinishStartUp, AskSwitch]

  - id: REV_11
    title: A start-up ordered just after an agreed switch is the only one
    steps:
      - AskSwitch
      - do: TellVariant ReprovisioningStarted 9
      - order: RestartInterface
      - StartsWithVariant9
      - Still
      - AskSwitch
