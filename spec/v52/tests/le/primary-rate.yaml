defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.2.3.2.4
  group: CTRL/BV/PORT/ISDNPRA
  when: N12
  from: PrimaryRateBlocked
  finally: CTRL_ISDNPRA_LE20_10

macros:
  PrimaryRateBlocked: [STARTUP_LE, CTRL_ISDNPRA_LE20_10]
  OrderPortBlock: [{order: BlockPort port=$port isdn=$isdn}, {do: HearPort Block}]
  OrderPortUnblock: [{order: UnblockPort port=$port isdn=$isdn}, {do: HearPort Unblock}]
  PortIgnoresGrading:
    - send: PortControl isdn=$isdn address=$port element=Grading grading=Degraded
    - expect: PortControlAck isdn=$isdn address=$port element=Grading
    - silence: T01.max
  # No message asks for a port's state, so these show it by an answer that only that state gives.
  PortWasInLE20: [{do: AskPort BlockRequest Block}]
  PortWasInLE11: [{do: PortIgnores Unblock}, PortWasInLE20]
  PortWasInLE10: [CTRL_LE10_20]

tests:
  - id: TP1326S1001
    title: An order to block a blocked port is still sent on
    steps: [OrderPortBlock, PortWasInLE10]

  - id: TP1326S1002
    title: A blocked port only acknowledges a block command
    steps: [{do: PortIgnores Block}, {do: PortIgnores NetworkFailure}, PortWasInLE10]

  - id: TP1326S1003
    title: A blocked port only acknowledges a block request
    steps: [{do: PortIgnores BlockRequest}, PortWasInLE10]

  - id: TP1326S1104
    title: A block request does not disturb a local unblocking
    from: [PrimaryRateBlocked, OrderPortUnblock]
    steps: [{do: PortIgnores BlockRequest}, PortWasInLE11]

  - id: TP1326S1105
    title: A network failure report during a local unblocking is only acknowledged
    from: [PrimaryRateBlocked, OrderPortUnblock]
    steps: {do: PortIgnores NetworkFailure}

  - id: TP1326SM_06
    title: Each order to unblock is sent on, before and after the AN agrees
    from: [PrimaryRateBlocked, OrderPortUnblock]
    steps: [OrderPortUnblock, {do: PortIgnores Unblock}, OrderPortUnblock, PortWasInLE20]

  - id: TP1326SM_07
    title: The LE unblocks a port and blocks it again
    steps: [OrderPortUnblock, {do: PortIgnores Unblock}, OrderPortBlock, PortWasInLE10]

  - id: TP1326SM_08
    title: The AN unblocks a port twice, blocks it and unblocks it again
    steps:
      - do: AskPort Unblock Unblock
      - do: PortIgnores Unblock
      - do: TellPort Block
      - do: AskPort Unblock Unblock
      - PortWasInLE20

  - id: TP1326SM_09
    title: The LE grants a block request
    from: [PrimaryRateBlocked, CTRL_ISDNPRA_LE10_20]
    steps: [{do: AskPort BlockRequest Block}, PortWasInLE10]

  - id: TP1326SM_10
    title: The AN refuses a local unblocking, and later unblocks the port itself
    steps:
      - OrderPortUnblock
      - do: TellPort TerminalOutOfService
      - do: TellPort Block
      - do: AskPort Unblock Unblock
      - PortWasInLE20

  - id: TP1326SM_11
    title: The LE withdraws its unblocking
    steps: [OrderPortUnblock, OrderPortBlock, PortWasInLE10]

  - id: TP1326S2012
    title: An operational port only acknowledges a performance grade
    from: [PrimaryRateBlocked, CTRL_ISDNPRA_LE10_20]
    steps: [PortIgnoresGrading, PortWasInLE20]

  - id: TP1426S1001
    title: A blocked port only acknowledges a performance grade
    ref: &inopportune EN 300 347-5, 5.2.4.2.3
    group: CTRL/BO/PORT/ISDNPRA
    steps: [PortIgnoresGrading, PortWasInLE10]

  - id: TP1426S1102
    title: A performance grade does not disturb a local unblocking
    ref: *inopportune
    group: CTRL/BO/PORT/ISDNPRA
    from: [PrimaryRateBlocked, OrderPortUnblock]
    steps: [PortIgnoresGrading, PortWasInLE11]

  - id: TP1426S2003
    title: An operational port only acknowledges a terminal out of service
    ref: *inopportune
    group: CTRL/BO/PORT/ISDNPRA
    from: [PrimaryRateBlocked, CTRL_ISDNPRA_LE10_20]
    steps: {do: PortIgnores TerminalOutOfService}

  - id: TP1426S2004
    title: An operational port only acknowledges a network failure report
    ref: *inopportune
    group: CTRL/BO/PORT/ISDNPRA
    from: [PrimaryRateBlocked, CTRL_ISDNPRA_LE10_20]
    steps: {do: PortIgnores NetworkFailure}
