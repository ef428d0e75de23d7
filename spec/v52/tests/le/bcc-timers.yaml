defaults:
  ref: EN 300 347-5, 5.5.6
  group: BCC/TI
  finally: BlockPorts

tests:
  - id: TP46_S1_01
    title: An unanswered ALLOCATION is repeated once, and leaves no time slot to release
    from: [PortsInService, BCC_ALLOC_WAIT]
    steps: [{do: HearAgain Allocation Tbcc1}, {silence: 2 * Tbcc1.max}]
    finally: [BlockPorts, OutlastBCC]

  - id: TP46_S2_02
    title: An unanswered abort is repeated once, and its time slot is released when the port is blocked
    from: [PortsInService, BCC_ALLOC_ABORT]
    steps: [{do: HearAgain Deallocation Tbcc2}, {silence: 2 * Tbcc2.max}]
    finally: [Hold, BlockPorts]

  - id: TP46_S3_03
    title: An unanswered DE-ALLOCATION is repeated once
    from: [PortsInService, BCC_DEALLOC_WAIT]
    steps: [{do: HearAgain Deallocation Tbcc3}, {silence: 2 * Tbcc3.max}]
    finally: [{enable: ManagerDeallocates}, BlockPorts]

  - id: TP46_S4_04
    title: An unanswered AUDIT is repeated once
    departs: The purpose counts expiries of TBCC3, where only TBCC4 runs.
    from: [PortsInService, BCC_AUDIT_WAIT]
    steps: [HearAuditAgain, {silence: 2 * Tbcc4.max}]
