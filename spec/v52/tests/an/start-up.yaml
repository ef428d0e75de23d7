defaults: {group: Start-up and restart, ref: "EN 300 347-1, annex C", standing: derived, vars: {strict: true}}

vars:
  portCount: when(M2, config.pstn(0).count, 0) + when(N11, 1, 0) + when(N12, 1, 0)

macros:
  Restart:
    - send: CommonControl function=RestartRequest
    - any-order: [{expect: CommonControlAck function=RestartRequest}, HearCommon RestartComplete]
    - TellCommon RestartComplete
  LoseDataLink(address):
    - DataLinksMayChange
    - {send: Withhold address=$address withheld=true, on: carrier}
    - mark: lost
  RegainDataLink(address):
    - {send: Withhold address=$address withheld=false, on: carrier}
    - {send: Reestablish address=$address, on: carrier}

tests:
  - id: SYS_01
    title: Start-up resets the protection numbers, verifies the variant, restarts the PSTN and unblocks each port
    steps:
      - BeginStartUp
      - CompleteStartUp
      - {check: wasReset == N9, note: the protection sequence numbers are reset if there are two links}
      - {check: alignmentAsked == R5.4, note: accelerated alignment is tried first where it is provisioned}
      - {check: portsAsked == portCount, note: each port is offered once}
      - indication: InService
      - indication: PeerVariant $config.variant $config.interfaceID
      - no-indication: PortUnblocked
      - no-indication: Alarm

  - id: SYS_02
    title: A mismatch of variant or interface stops the start-up and raises an alarm
    variants:
      variant: {vars: {toldVariant: otherVariant}, with: {alarm: WrongVariant $toldVariant}}
      interface: {vars: {toldInterface: (config.interfaceID + 1) % 16777216}, with: {alarm: WrongInterface $toldInterface}}
    steps:
      - BeginStartUp
      - {indication: Alarm $alarm, within: 5s}
      - silence: 5s
      - check: not restarted and portsAsked == 0 and not alignmentAsked
      - no-indication: InService

  - id: SYS_03
    title: Without an answer about the variant, the AN does not enter service
    steps:
      - ServeStartUp
      - disable: StartUpVariant
      - {send: Start, on: carrier}
      - {expect: CommonControl function=RequestVariant, within: TPERSRestore.max + 5s}
      - send: CommonControlAck function=RequestVariant
      - silence: TV1.min
      - no-indication: InService
      - enable: StartUpVariant
      - CompleteStartUp
      - indication: InService

  - id: SYS_04
    title: Start-up fails after TC10 if a data link stays down
    variants: {BCC: {with: {address: 8178}}, link control: {with: {address: 8180}}}
    steps:
      - ServeStartUp
      - {send: Start, on: carrier}
      - LoseDataLink $address
      - {indication: Alarm StartUpFailed, time: [TC10.min, TC10.max + TPERSRestore.max + 2s]}
      - no-indication: InService

  - id: SYS_05
    title: The AN gives its variant and interface identifier on request
    from: Blocked
    steps:
      - send: CommonControl function=RequestVariant
      - any-order:
          - expect: CommonControlAck function=RequestVariant
          - - expect: CommonControl function=VariantAndInterface variant=$config.variant interfaceID=$config.interfaceID
            - send: CommonControlAck function=VariantAndInterface
      - Still

  - id: SYS_06
    title: The AN asks for the variant on its operator's order
    from: Blocked
    steps:
      - order: RequestVariant
      - HearCommon RequestVariant
      - send: CommonControl function=VariantAndInterface variant=$config.variant interfaceID=$config.interfaceID
      - expect: CommonControlAck function=VariantAndInterface
      - indication: PeerVariant $config.variant $config.interfaceID

  - id: SYS_07
    title: A PSTN restart by the LE returns a path to null from any state, without a message
    ref: EN 300 324-1, 13.5.4.3
    when: M2
    variants:
      AN1: {from: Serving}
      AN2: {from: InAN2}
      AN3: {from: InAN3}
      AN4: {from: InAN4}
      AN5: {from: InAN5}
      AN7: {from: InAN7}
    steps: [Restart, {indication: PSTNRestarted}, PathIsIn AN1, {silence: T1.max}]

  - id: SYS_08
    title: A PSTN restart leaves a blocked port blocked
    ref: EN 300 324-1, 13.5.4.3
    when: M2
    from: Blocked
    steps: [Restart, PathIsIn AN6, PortIsBlocked, PathIsIn AN1]

  - id: SYS_09
    title: The AN restarts the PSTN protocol on its operator's order
    ref: EN 300 324-1, 13.5.4.3
    when: M2
    from: InAN5
    steps:
      - order: RestartPSTN
      - HearCommon RestartRequest
      - send: CommonControl function=RestartComplete
      - any-order: [{expect: CommonControlAck function=RestartComplete}, HearCommon RestartComplete]
      - indication: Released $pstnPort
      - indication: PSTNRestarted
      - PathIsIn AN1

  - id: SYS_10
    title: A restart that the LE does not complete is reported after TR2, and asked for again
    ref: EN 300 324-1, 13.5.4.3
    when: M2
    from: Serving
    steps:
      - order: RestartPSTN
      - HearCommon RestartRequest
      - mark: asked
      - enable: StartUpRestarted
      - {expect: CommonControl function=RestartRequest, time: TR2, since: asked}
      - send: CommonControlAck function=RestartRequest
      - indication: Alarm RestartOverdue

  - id: SYS_11
    title: A data link that is reset, or lost for a moment, takes nothing out of service
    when: M2
    from: InAN5
    variants:
      PSTN: {with: {address: 8176}}
      control: {with: {address: 8177}}
      BCC: {with: {address: 8178}}
      link control: {with: {address: 8180}}
    steps:
      - LoseDataLink $address
      - silence: 2s
      - RegainDataLink $address
      - AwaitDataLinks
      - Quiet
      - no-indication: OutOfService
      - PathIsIn AN5
      - PortIsOperational

  - id: SYS_12
    title: A data link that stays down is reported, and in the end the AN starts up again
    when: not N9
    from: Serving
    variants:
      control: {with: {address: 8177, first: TC1, second: TC2}}
      link control: {with: {address: 8180, first: TC4, second: TC5}}
      BCC: {with: {address: 8178, first: TC6, second: TC7}}
    steps:
      - LoseDataLink $address
      # Layer 2 notices within T203 and its retries.
      - {indication: Alarm DataLinkLost $address, time: [$first.min, $first.max + T203.max + 8 * T200.max]}
      - {indication: OutOfService, time: $second}
      - ServeStartUp
      - RegainDataLink $address
      - CompleteStartUp
      - indication: InService

  - id: SYS_13
    title: The AN starts up again on its operator's order, and no call survives
    when: M2
    from: InAN5
    steps:
      - ServeStartUp
      - order: RestartInterface
      - indication: OutOfService
      - indication: Released $pstnPort
      - CompleteStartUp
      - indication: InService
      - PathIsIn AN6

  - id: SYS_14
    title: Verification of a variant is answered by whether the AN knows it and is ready
    ref: EN 300 324-1, 14.5
    from: Blocked
    variants:
      ready: {with: {prepared: true, ready: true, answer: ReadyForReprovisioning, cause: "-"}}
      not ready: {with: {prepared: true, ready: false, answer: NotReadyForReprovisioning, cause: VariantNotReady}}
      unknown: {with: {prepared: false, ready: false, answer: NotReadyForReprovisioning, cause: VariantUnknown}}
    steps:
      - {order: PrepareVariant $otherVariant $ready, if: $prepared}
      - send: CommonControl function=VerifyReprovisioning variant=$otherVariant
      - any-order:
          - expect: CommonControlAck function=VerifyReprovisioning
          - [{expect: CommonControl function=$answer variant=$otherVariant rejection=$cause}, {send: CommonControlAck function=$answer}]

  - id: SYS_15
    title: A switch to a variant that the AN does not know, or is not ready for, is refused
    ref: EN 300 324-1, 14.5
    from: Serving
    variants:
      unknown: {with: {prepared: false, cause: VariantUnknown}}
      not ready: {with: {prepared: true, cause: VariantNotReady}}
    steps:
      - {order: PrepareVariant $otherVariant false, if: $prepared}
      - send: CommonControl function=SwitchToNewVariant variant=$otherVariant
      - any-order:
          - expect: CommonControlAck function=SwitchToNewVariant
          - - expect: CommonControl function=CannotReprovision variant=$otherVariant rejection=$cause
            - send: CommonControlAck function=CannotReprovision
      - PortIsOperational

  - id: SYS_16
    title: A switch to a variant that the AN is ready for is started
    ref: EN 300 324-1, 14.5
    from: Blocked
    steps:
      - order: PrepareVariant $otherVariant true
      - send: CommonControl function=SwitchToNewVariant variant=$otherVariant
      - expect: CommonControl function=ReprovisioningStarted variant=$otherVariant
        skip: CommonControlAck function=SwitchToNewVariant
      - set: {toldVariant: otherVariant}
      - ServeStartUp
      - send: CommonControlAck function=ReprovisioningStarted
      - {indication: Reprovisioned $otherVariant, within: 60s}
      - CompleteStartUp
      - indication: InService
      - no-indication: Alarm WrongVariant

  - id: SYS_17
    title: The AN asks whether the LE is ready for a variant, and reports the answer
    ref: EN 300 324-1, 14.5
    from: Blocked
    variants:
      ready: {with: {answer: ReadyForReprovisioning, cause: "-", ready: true}}
      not ready: {with: {answer: NotReadyForReprovisioning, cause: VariantUnknown, ready: false}}
    steps:
      - order: VerifyVariant $otherVariant
      - expect: CommonControl function=VerifyReprovisioning variant=$otherVariant
      - send: CommonControlAck function=VerifyReprovisioning
      - send: CommonControl function=$answer variant=$otherVariant rejection=$cause
      - expect: CommonControlAck function=$answer
      - indication: VariantVerified $otherVariant $ready

  - id: SYS_18
    title: The AN asks to switch to a new variant, and reports the LE's refusal
    ref: EN 300 324-1, 14.5
    from: Serving
    steps:
      - order: PrepareVariant $otherVariant true
      - order: SwitchVariant $otherVariant
      - expect: CommonControl function=SwitchToNewVariant variant=$otherVariant
      - send: CommonControlAck function=SwitchToNewVariant
      - send: CommonControl function=CannotReprovision variant=$otherVariant rejection=VariantNotReady
      - expect: CommonControlAck function=CannotReprovision
      - indication: ReprovisioningRefused $otherVariant VariantNotReady
      - PortIsOperational

  - id: SYS_18a
    title: Blocking started has the AN wait for as long as the LE may let calls go on
    ref: EN 300 324-1, 14.5
    from:
      - Serving
      - order: SwitchVariant $otherVariant
      - expect: CommonControl function=SwitchToNewVariant variant=$otherVariant
      - send: CommonControlAck function=SwitchToNewVariant
      - TellCommon BlockingStarted
      - indication: BlockingStarted
    variants:
      started:
        steps:
          - silence: TDrain.min + TReprovision.min
          - send: CommonControl function=ReprovisioningStarted variant=$otherVariant
          - expect: CommonControlAck function=ReprovisioningStarted
          - indication: Reprovisioned $otherVariant
          - ignore: CommonControl function=RequestVariant
          - DataLinksMayChange
          - ignore: ResetSNCom
          - indication: VariantDue $otherVariant
      silent:
        steps: [{indication: ReprovisioningRefused $otherVariant, time: [TDrain.min + TReprovision.min, TDrain.max + TReprovision.max]}]

  - id: SYS_19
    title: After the PSTN data link has been down for TC3, the PSTN protocol is restarted
    when: M2 and not N9
    from: InAN5
    steps:
      - LoseDataLink 8176
      - {indication: Alarm DataLinkLost 8176, time: [TC3.min, TC3.max + T203.max + 8 * T200.max]}
      - no-indication: OutOfService
      - RegainDataLink 8176
      - {either: [HearCommon RestartRequest], within: 2 * T200.max}
      - send: CommonControl function=RestartComplete
      - any-order: [{expect: CommonControlAck function=RestartComplete}, HearCommon RestartComplete]
      - PathIsIn AN1

  - id: SYS_20
    title: The AN answers a request for the variant while it waits for the LE's
    steps:
      - ServeStartUp
      - disable: StartUpVariant
      - {send: Start, on: carrier}
      - {either: [HearCommon RequestVariant], within: TPERSRestore.max + 5s}
      - send: CommonControl function=RequestVariant
      - HearCommon VariantAndInterface
      - no-indication: InService
      - set: {variantAsked: true}
      - send: CommonControl function=VariantAndInterface variant=$toldVariant interfaceID=$toldInterface
      - CompleteStartUp
      - indication: InService
