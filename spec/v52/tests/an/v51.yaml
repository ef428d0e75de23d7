defaults:
  group: V5.1 interface
  ref: EN 300 324-1, 7 and 8
  standing: derived
  in: [single-link]
  config:
    version: V51
    acceleratedAlignment: true
    identifyLinks: true
    isdn: [{first: 8175, count: 1, access: Basic, channel: 1}]
    fixedSlots: [{port: 0, slot: 31}, {port: 8175, isdn: true, channel: 2, slot: 1}]
  vars: {strict: true}

tests:
  - id: V51_01
    title: The AN starts up with the Control and PSTN data links alone, and takes a call
    from: Serving
    steps:
      - silence: TC4.max + TC5.max + TC10.max
      - no-indication: Alarm|OutOfService|LinkIdentified
      - Connect

  - id: V51_02
    title: A port has its fixed time slot for as long as it is unblocked
    variants:
      PSTN: {with: {use: UsePSTN, bearer: 0 false 0 7 31}}
      ISDN: {with: {use: UseBasic, bearer: 8175 true 2 7 1}}
    from: [Blocked, $use]
    steps:
      - UnblockPort
      - indication: BearerAllocated $bearer
      - no-indication: BearerAllocated|BearerReleased
      - BlockPort
      - indication: BearerReleased $bearer

  - id: V51_03
    title: The orders of the BCC and Link control protocols are refused
    from: Serving
    steps:
      - {order: BlockLink $primary, refused: V5.1}
      - {order: RequestLinkBlock $primary true, refused: V5.1}
      - {order: UnblockLink $primary, refused: V5.1}
      - {order: IdentifyLink $primary, refused: V5.1}
      - {order: ReportBearerFault $pstnPort false 0, refused: V5.1}
      - {order: ReportSlotFault $primary 31, refused: V5.1}
