defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.5.6
  group: BCC/TI
  finally: BlockPorts

macros:
  # A message with another reference number is a new process of management's and no repetition. It goes unanswered too.
  StopsRepeating(timer):
    - {silence: 2 * $timer.max + TRecover.max, skip: Allocation|Deallocation|Audit source=LE reference!=$process}

tests:
  - id: TP46_S1_01
    title: An unanswered ALLOCATION is repeated once, and no DE-ALLOCATION follows when the port is blocked
    from: [PortsInService, BCC_ALLOC_WAIT]
    steps: [{do: HearAgain Allocation Tbcc1}, {do: StopsRepeating Tbcc1}, BlockPorts, OutlastManagement]

  - id: TP46_S2_02
    title: An unanswered abort is repeated once, and its time slot is released when the port is blocked
    from: [PortsInService, BCC_ALLOC_ABORT]
    steps: [{do: HearAgain Deallocation Tbcc2}, {do: StopsRepeating Tbcc2}, Hold, BlockPorts]

  - id: TP46_S3_03
    title: An unanswered DE-ALLOCATION is repeated once
    from: [PortsInService, BCC_DEALLOC_WAIT]
    steps: [{do: HearAgain Deallocation Tbcc3}, {do: StopsRepeating Tbcc3}]
    finally: [{enable: ManagerDeallocates}, BlockPorts]

  - id: TP46_S4_04
    title: An unanswered AUDIT is repeated once
    departs: Clause 5.5.6 counts expiries of TBCC3, but by 4.2.2.6.4 an AUDIT starts TBCC4.
    from: [PortsInService, BCC_AUDIT_WAIT]
    steps: [HearAuditAgain, {do: StopsRepeating Tbcc4}]
