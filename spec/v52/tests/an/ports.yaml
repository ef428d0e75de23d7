defaults:
  vars: {strict: true}
  group: Port states
  ref: EN 300 324-1, 14.1.3 and 14.2.3; EN 300 347-1, 15.3.3
  standing: derived
  variants:
    PSTN: {when: M2, with: {use: UsePSTN}}
    basic access: {when: N11, with: {use: UseBasic}}
    primary rate: {when: N12, with: {use: UsePrimaryRate}}

macros:
  BlockPortLocally:
    - order: BlockPort $port $isdn
    - HearPort Block
  UnblockPortLocally:
    - order: UnblockPort $port $isdn
    - HearPort Unblock

tests:
  - id: PRT_01
    title: The LE unblocks a port
    from: [Blocked, $use]
    steps: [AskPort Unblock Unblock, {indication: PortUnblocked $port $isdn}, Still, PortIsOperational]

  - id: PRT_02
    title: The AN unblocks a port, which is in service only when the LE agrees
    from: [Blocked, $use]
    steps:
      - UnblockPortLocally
      - Still
      - no-indication: PortUnblocked
      - TellPort Unblock
      - indication: PortUnblocked $port $isdn
      - Still
      - PortIsOperational

  - id: PRT_03
    title: The LE refuses to unblock a port
    from: [Blocked, $use, UnblockPortLocally]
    steps: [TellPort Block, Still, {no-indication: PortUnblocked}, PortIsBlocked]

  - id: PRT_04
    title: The AN asks again for a port that it is unblocking, and then withdraws
    from: [Blocked, $use, UnblockPortLocally]
    steps: [UnblockPortLocally, BlockPortLocally, Still, {no-indication: PortUnblocked}]

  - id: PRT_05
    title: The LE blocks a port, and the AN only acknowledges
    from: [Serving, $use]
    steps: [TellPort Block, {indication: PortBlocked $port $isdn}, Still, PortIsBlocked]

  - id: PRT_06
    title: The AN blocks a port at once
    from: [Serving, $use, Quiet]
    steps:
      - BlockPortLocally
      - indication: PortBlocked $port $isdn
      - Still
      - UnblockPortLocally
      - TellPort Unblock
      - PortIsOperational

  - id: PRT_07
    title: A port that the AN has blocked is not unblocked by the LE
    from: [Serving, $use, BlockPortLocally]
    steps:
      - TellPort Unblock
      - {either: [HearPort Block], optional: true}
      - Still
      - no-indication: PortUnblocked $port $isdn

  - id: PRT_08
    title: A block request leaves the port in service until the LE grants it
    from: [Serving, $use]
    steps:
      - order: RequestPortBlock $port $isdn
      - HearPort BlockRequest
      - Still
      - no-indication: PortBlocked
      - TellPort Block
      - indication: PortBlocked $port $isdn

  - id: PRT_09
    title: FE201 for a port in service is only acknowledged
    from: [Serving, $use]
    steps: [PortIgnores Unblock, {no-indication: PortBlocked}, PortIsOperational]

  - id: PRT_10
    title: FE203 for a blocked port is only acknowledged
    from: [Blocked, $use]
    steps: [PortIgnores Block, PortIsBlocked]

  - id: PRT_11
    title: The AN repeats FE202 for a port in service, and FE204 for a blocked one, on its operator's order
    from: [Serving, $use]
    steps: [UnblockPortLocally, PortIsOperational, TellPort Block, BlockPortLocally]

  - id: PRT_12
    title: Function elements that only an AN may send change nothing
    from: [Serving, $use]
    steps:
      - TellPort BlockRequest
      - TellPort AccessActivated
      - TellPort AccessDeactivated
      - TellPort NetworkFailure
      - Still
      - no-indication: PortBlocked
      - PortIsOperational
