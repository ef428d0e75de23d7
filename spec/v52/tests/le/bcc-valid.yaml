# Each answer in each state of a BCC process. The configurations between them have every kind of port make the call.
defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.5.3
  group: BCC/BV
  from: PortsInService
  finally: BlockPorts

macros:
  # A process that had left LEBcc0 would show it by a repetition, or by failing the call that follows.
  StayNull: [{do: ManagerMayAct Nothing}, BCC_CONN]

tests:
  - id: TP43_S0_01
    title: A stray ALLOCATION COMPLETE starts no process
    steps: [{do: Answer AllocationComplete}, StayNull]

  - id: TP43_S0_02
    title: A stray ALLOCATION REJECT starts no process
    steps: [{do: Reject AllocationReject}, StayNull]

  - id: TP43_S0_03
    title: A stray DE-ALLOCATION COMPLETE starts no process
    steps: [{do: Answer DeallocationComplete}, StayNull]

  - id: TP43_S0_04
    title: A stray DE-ALLOCATION REJECT starts no process
    steps: [{do: Reject DeallocationReject}, StayNull]

  - id: TP43_S1_09
    title: ALLOCATION COMPLETE ends an allocation
    from: [PortsInService, BCC_ALLOC_WAIT]
    steps: [CompleteAllocation, OutlastBCC]

  - id: TP43_S1_10
    title: ALLOCATION REJECT ends an allocation
    from: [PortsInService, BCC_ALLOC_WAIT]
    steps: [{do: Reject AllocationReject}, {do: ManagerMayAct Allocation}]

  - id: TP43_S1_11
    title: PROTOCOL ERROR ends an allocation
    from: [PortsInService, BCC_ALLOC_WAIT]
    steps: [SendProtocolError, {do: ManagerMayAct Allocation}]

  - id: TP43_S2_12
    title: A late ALLOCATION COMPLETE does not end an abort
    from: [PortsInService, BCC_ALLOC_ABORT]
    steps: [{do: Answer AllocationComplete}, {do: StillDeallocating Tbcc2}]

  - id: TP43_S2_13
    title: A late ALLOCATION REJECT does not end an abort
    from: [PortsInService, BCC_ALLOC_ABORT]
    steps: [{do: Reject AllocationReject}, {do: StillDeallocating Tbcc2}]

  - id: TP43_S2_14
    title: DE-ALLOCATION COMPLETE ends an abort
    from: [PortsInService, BCC_ALLOC_ABORT]
    steps: [CompleteDeallocation, OutlastBCC]

  - id: TP43_S2_15
    title: DE-ALLOCATION REJECT ends an abort
    from: [PortsInService, BCC_ALLOC_ABORT]
    steps: [{do: Reject DeallocationReject}, {do: ManagerMayAct Deallocation}]

  - id: TP43_S2_16
    title: PROTOCOL ERROR ends an abort
    from: [PortsInService, BCC_ALLOC_ABORT]
    steps: [SendProtocolError, {do: ManagerMayAct Deallocation}]

  - id: TP43_S3_18
    title: DE-ALLOCATION REJECT ends a de-allocation
    from: [PortsInService, BCC_DEALLOC_WAIT]
    steps: [{do: Reject DeallocationReject}, {do: ManagerMayAct Deallocation}]

  - id: TP43_S3_19
    title: PROTOCOL ERROR ends a de-allocation
    from: [PortsInService, BCC_DEALLOC_WAIT]
    steps: [SendProtocolError, {do: ManagerMayAct Deallocation}]

  - id: TP43_S4_20
    title: AUDIT is repeated, and AUDIT COMPLETE ends the audit
    from: [PortsInService, BCC_AUDIT_WAIT]
    steps: StillAuditing

  - id: TP43_S4_21
    title: PROTOCOL ERROR ends an audit
    from: [PortsInService, BCC_AUDIT_WAIT]
    steps: [SendProtocolError, {do: ManagerMayAct Audit}]
