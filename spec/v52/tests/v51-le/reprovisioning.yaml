defaults: {group: Re-provisioning, ref: "EN 300 324-1, 14.5", standing: derived, from: PathInLE6, vars: {strict: true}}

macros:
  AskSwitch: [{order: SwitchVariant $newVariant}, {do: HearVariant SwitchToNewVariant $newVariant}, {mark: sent}]
  RefuseSwitch(variant):
    - send: CommonControl function=CannotReprovision variant=$variant rejection=VariantUnknown
    - expect: CommonControlAck function=CannotReprovision
  Overdue: [{indication: ReprovisioningRefused $newVariant, time: TReprovision}]
  StartsWithNewVariant:
    - indication: Reprovisioned $newVariant
    - HearVariantAsked
    - indication: OutOfService
    - do: TellCommon RequestVariant
    - do: HearVariant VariantAndInterface $newVariant
    - do: GiveVariant $newVariant
    - FinishStartUp

tests:
  - id: REV_01
    title: The LE says whether it is ready for a variant, and if not then why
    steps:
      - do: TellVariant VerifyReprovisioning $newVariant
      - do: HearVariant NotReadyForReprovisioning $newVariant VariantUnknown
      - order: PrepareVariant $newVariant false
      - do: TellVariant VerifyReprovisioning $newVariant
      - do: HearVariant NotReadyForReprovisioning $newVariant VariantNotReady
      - order: PrepareVariant $newVariant true
      - do: TellVariant VerifyReprovisioning $newVariant
      - do: HearVariant ReadyForReprovisioning $newVariant
      - do: TellVariant VerifyReprovisioning $otherVariant
      - do: HearVariant NotReadyForReprovisioning $otherVariant VariantUnknown

  - id: REV_02
    title: The AN's answer to the LE's verification is reported
    steps:
      - order: VerifyVariant $newVariant
      - do: HearVariant VerifyReprovisioning $newVariant
      - do: TellVariant ReadyForReprovisioning $newVariant
      - indication: VariantVerified $newVariant true
      - order: VerifyVariant $thirdVariant
      - do: HearVariant VerifyReprovisioning $thirdVariant
      - send: CommonControl function=NotReadyForReprovisioning variant=$thirdVariant rejection=VariantUnknown
      - expect: CommonControlAck function=NotReadyForReprovisioning
      - indication: VariantVerified $thirdVariant false

  - id: REV_03
    title: The AN's switch to a variant that the LE is ready for leads to a start-up with it
    steps:
      - order: PrepareVariant $newVariant true
      - do: TellVariant SwitchToNewVariant $newVariant
      - do: HearVariant ReprovisioningStarted $newVariant
      - StartsWithNewVariant
      - do: TellVariant SwitchToNewVariant $newVariant
      - do: HearVariant CannotReprovision $newVariant VariantUnknown

  - id: REV_04
    title: The AN's switch to a variant that the LE is not ready for is refused
    steps:
      - order: PrepareVariant $newVariant false
      - do: TellVariant SwitchToNewVariant $newVariant
      - do: HearVariant CannotReprovision $newVariant VariantNotReady
      - Still
      - no-indication: Reprovisioned|OutOfService

  - id: REV_05
    title: The LE's switch, once the AN has started it, leads to a start-up with the new variant
    steps:
      - AskSwitch
      - do: TellVariant ReprovisioningStarted $newVariant
      - StartsWithNewVariant
      - silence: TReprovision.max
      - no-indication: ReprovisioningRefused

  - id: REV_06
    title: The AN's refusal of the LE's switch is reported, and the LE may ask again
    steps:
      - AskSwitch
      - {order: SwitchVariant $newVariant, refused: already running}
      - do: RefuseSwitch $newVariant
      - indication: ReprovisioningRefused $newVariant VariantUnknown
      - silence: TReprovision.max
      - no-indication: ReprovisioningRefused
      - AskSwitch

  - id: REV_07
    title: Answers for another variant are ignored, and the LE's switch is given up in time
    steps:
      - AskSwitch
      - do: TellVariant ReprovisioningStarted $otherVariant
      - do: RefuseSwitch $otherVariant
      - {indication: ReprovisioningRefused $newVariant, time: TReprovision, since: sent}
      - no-indication: Reprovisioned
      - AskSwitch

  - id: REV_08
    title: While its own switch runs the LE refuses the AN's
    steps:
      - order: PrepareVariant $otherVariant true
      - AskSwitch
      - do: TellVariant VerifyReprovisioning $otherVariant
      - do: HearVariant NotReadyForReprovisioning $otherVariant ReprovisioningInProgress
      - do: TellVariant SwitchToNewVariant $otherVariant
      - do: HearVariant CannotReprovision $otherVariant ReprovisioningInProgress

  - id: REV_09
    title: Answers that nothing asked for are ignored
    steps: [{do: TellVariant ReprovisioningStarted $newVariant}, {do: RefuseSwitch $newVariant}, Still, {no-indication: Reprovisioned|ReprovisioningRefused}]

  - id: REV_10
    title: A new start-up ends the LE's switch
    steps: [AskSwitch, {order: RestartInterface}, {indication: ReprovisioningRefused $newVariant}, HearVariantAsked, GiveVariant, FinishStartUp, AskSwitch]

  - id: REV_11
    title: A start-up ordered just after an agreed switch is the only one
    steps:
      - AskSwitch
      - do: TellVariant ReprovisioningStarted $newVariant
      - order: RestartInterface
      - indication: VariantDue $newVariant
      - StartsWithNewVariant
      - Still
      - AskSwitch

  - id: REV_12
    title: With blockFirst, the AN's switch is answered by blocking started, and agreed once every port is blocked
    config: &blockFirst {blockFirst: true}
    when: TDrain.min > 15s
    from: [PathInLE4, CTRL_ISDNBA_LE10_20]
    steps:
      - order: PrepareVariant $newVariant true
      - do: TellVariant SwitchToNewVariant $newVariant
      - any-order: [HearCommon BlockingStarted, HearPort Block]
      - indication: BlockingStarted
      - do: TellVariant VerifyReprovisioning $newVariant
      - do: HearVariant NotReadyForReprovisioning $newVariant ReprovisioningInProgress
      - {silence: 10s, note: the call goes on}
      - UsePSTN
      - HangUp
      - CompleteDeallocation
      - HearPort Block
      - do: HearVariant ReprovisioningStarted $newVariant
      - StartsWithNewVariant
      - indication: VariantDue $newVariant
      - AskSwitch

  - id: REV_13
    title: A call holds the change up for no longer than TDrain
    config: *blockFirst
    from: PathInLE4
    steps:
      - order: SwitchVariant $newVariant
      - {order: SwitchVariant $newVariant, refused: already running}
      - {expect: CommonControl function=SwitchToNewVariant variant=$newVariant, time: TDrain}
      - send: CommonControlAck function=SwitchToNewVariant

  - id: REV_14
    title: The LE blocks its ports before its own switch, and unblocks them if the switch fails
    config: *blockFirst
    from: PathInLE1
    variants:
      refused: {with: {outcome: RefuseSwitch $newVariant}}
      unanswered: {with: {outcome: Overdue}}
    steps:
      - order: SwitchVariant $newVariant
      - indication: BlockingStarted
      - HearPort Block
      - do: HearVariant SwitchToNewVariant $newVariant
      - do: $outcome
      - HearPortsAsked

  - id: REV_15
    title: A new start-up ends the blocking, and the variant stays
    config: *blockFirst
    from: PathInLE4
    variants:
      own: {steps: [{order: SwitchVariant $newVariant}, {order: RestartInterface}, {indication: ReprovisioningRefused $newVariant}]}
      asked:
        steps:
          - order: PrepareVariant $newVariant true
          - do: TellVariant SwitchToNewVariant $newVariant
          - HearCommon BlockingStarted
          - Quiet
          - order: RestartInterface
    finally: [HearVariantAsked, GiveVariant, FinishStartUp, {silence: TDrain.max}, {no-indication: Reprovisioned|VariantDue}, AskSwitch]
