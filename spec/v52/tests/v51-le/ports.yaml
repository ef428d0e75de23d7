defaults:
  vars: {strict: true}
  group: PSTN and ISDN-BA ports
  ref: EN 300 324-1, 14.1 and 14.2
  standing: derived
  variants:
    pstn: {from: [STARTUP_LE, UsePSTN]}
    basic: {from: [STARTUP_LE, UseBasic]}

macros:
  AskUnblock: [{order: UnblockPort $port $isdn}, {do: HearPort Unblock}]
  CommandBlock: [{order: BlockPort $port $isdn}, {do: HearPort Block}]
  # Only a port in LE1.0 answers FE202, and only one in LE2.0 answers FE205.
  PortIsBlocked: [{no-indication: PortUnblocked}, CTRL_LE10_20, {indication: PortUnblocked $port $isdn}]
  PortIsOperational: [{do: AskPort BlockRequest Block}, {indication: PortBlocked $port $isdn}]

tests:
  - id: UP_01
    title: The AN's unblock request is granted
    steps: [PortIsBlocked, PortIsOperational]

  - id: UP_02
    title: The LE's unblock request takes effect when the AN agrees
    steps: [AskUnblock, {no-indication: PortUnblocked}, {do: PortIgnores Unblock}, {indication: PortUnblocked $port $isdn}, PortIsOperational]

  - id: UP_03
    title: The LE's unblock request may be repeated, in LE1.1 and in LE2.0
    steps: [AskUnblock, AskUnblock, {do: PortIgnores Unblock}, AskUnblock, PortIsOperational]

  - id: UP_04
    title: The AN may reject the LE's unblock request
    steps: [AskUnblock, {do: PortIgnores Block}, PortIsBlocked]

  - id: UP_05
    title: The LE may cancel its unblock request
    steps: [AskUnblock, CommandBlock, PortIsBlocked]

  - id: UP_06
    title: The LE blocks an operational port, and may say so again
    steps: [PortIsBlocked, CommandBlock, {indication: PortBlocked $port $isdn}, CommandBlock, {no-indication: PortBlocked}, PortIsBlocked]

  - id: UP_07
    title: The AN blocks an operational port, and may say so again
    steps: [PortIsBlocked, {do: PortIgnores Block}, {indication: PortBlocked $port $isdn}, {do: PortIgnores Block}, PortIsBlocked]

  - id: UP_08
    title: A block request is ignored in LE1.0 and LE1.1, and an unblock request in LE2.0
    steps: [{do: PortIgnores BlockRequest}, AskUnblock, {do: PortIgnores BlockRequest}, {do: PortIgnores Unblock}, {do: PortIgnores Unblock}, PortIsOperational]

  - id: UP_09
    title: With keepBlocks the AN cannot unblock a port that the operator has blocked
    config: {keepBlocks: true}
    steps: [CommandBlock, {do: AskPort Unblock Block}, {no-indication: PortUnblocked}, AskUnblock, {do: TellPort Block}, PortIsBlocked]

  - id: UP_10
    title: The operator's block outlasts a start-up, unless the AN has lifted it
    variants:
      kept: {with: {lift: Quiet, element: Block}}
      lifted: {with: {lift: CTRL_LE10_20, element: Unblock}}
    from: PathInLE1
    steps:
      - CommandBlock
      - do: $lift
      - order: RestartInterface
      - HearVariantAsked
      - GiveVariant
      - HearRestart
      - ignore: PortControl isdn=true element=Unblock
      - do: TellCommon RestartComplete
      - do: HearPort $element

  - id: UP_11
    title: A block request waits for the end of the call
    variants: {pstn: {from: PathInLE4}}
    steps:
      - do: PortIgnores BlockRequest
      - do: SendSteady 0 OnHook
      - any-order: [{expect: Disconnect address=$port}, [HearDeallocation, CompleteDeallocation], {do: HearPort Block}]
      - indication: PortBlocked $port false
      - Still
      - PortIsBlocked

  - id: UP_12
    title: The AN may withdraw a block request that waits
    variants: {pstn: {from: PathInLE4}}
    steps: [{do: PortIgnores BlockRequest}, {do: PortIgnores Unblock}, HangUp, CompleteDeallocation, Still, {no-indication: PortBlocked}]

  - id: UP_13
    title: Elements for another kind of port, or for the AN, are only acknowledged
    variants:
      pstn: {from: PathInLE1, with: {first: AccessActivated, second: ActivationBegun}}
      basic: {from: [STARTUP_LE, CTRL_ISDNBA_LE10_20], with: {first: Activate, second: BlockDChannel}}
    steps:
      - do: PortIgnores $first
      - do: PortIgnores $second
      - do: PortIgnores Block
      - do: PortIgnores NetworkFailure
      - no-indication: AccessActive|AccessFailed
