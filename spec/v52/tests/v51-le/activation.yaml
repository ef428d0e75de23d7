defaults: {group: ISDN-BA activation, ref: "EN 300 324-1, 14.1", standing: derived, from: [STARTUP_LE, CTRL_ISDNBA_LE10_20], vars: {strict: true}}

macros:
  AskActivation: [{order: ActivateAccess $port}, {do: HearPort Activate}, {mark: sent}]
  AccessComesUp: [{do: TellPort AccessActivated}, {indication: AccessActive $port true}]
  AccessIsDeactivated: [{indication: AccessActive $port false}, Still, AskActivation]

tests:
  - id: BA_01
    title: The LE activates the access
    steps: [AskActivation, {do: TellPort SectionActivated}, {no-indication: AccessActive}, AccessComesUp, Still]

  - id: BA_02
    title: The user activates the access, which the LE then need not ask for
    variants: {FE102: {with: {element: ActivationBegun}}, FE103: {with: {element: SectionActivated}}}
    steps: [{do: TellPort $element}, {order: ActivateAccess $port}, Quiet, AccessComesUp, {order: ActivateAccess $port}, Still]

  - id: BA_03
    title: FE104 alone activates the access, and a second one changes nothing
    steps: [AccessComesUp, {do: PortIgnores AccessActivated}, {no-indication: AccessActive}]

  - id: BA_04
    title: The LE deactivates an access that is active or activating
    variants: &stages
      activating: {with: {stage: AskActivation}}
      active: {with: {stage: AccessComesUp}}
    steps: [{do: $stage}, {order: DeactivateAccess $port}, {do: HearPort Deactivate}, AccessIsDeactivated]

  - id: BA_05
    title: The AN reports the deactivation of an access that is active or activating
    variants: *stages
    steps: [{do: $stage}, {do: TellPort AccessDeactivated}, AccessIsDeactivated]

  - id: BA_06
    title: Blocking deactivates the access
    variants: *stages
    steps: [{do: $stage}, {do: TellPort Block}, CTRL_LE10_20, AccessIsDeactivated]

  - id: BA_07
    title: A deactivated access may be deactivated again
    steps: [{order: DeactivateAccess $port}, {do: HearPort Deactivate}, {do: PortIgnores AccessDeactivated}, {no-indication: AccessActive}]

  - id: BA_08
    title: An activation that does not finish is given up
    steps:
      - AskActivation
      - {expect: PortControl address=$port element=Deactivate, time: TActivate, since: sent}
      - do: AcknowledgePort Deactivate
      - AccessIsDeactivated

  - id: BA_09
    title: A blocked access is not activated
    from: [STARTUP_LE, UseBasic]
    steps: [{do: PortIgnores AccessActivated}, {no-indication: AccessActive}, {order: ActivateAccess $port, refused: blocked}]

  - id: BA_10
    title: Performance grading is reported
    steps:
      - AccessComesUp
      - send: PortControl isdn=true address=$port element=Grading grading=Degraded
      - expect: PortControlAck address=$port element=Grading
      - indication: PortGraded $port Degraded

  - id: BA_11
    title: The LE blocks and unblocks the D-channel
    steps: [AccessComesUp, {order: BlockDChannel $port true}, {do: HearPort BlockDChannel}, {order: BlockDChannel $port false}, {do: HearPort UnblockDChannel}]
