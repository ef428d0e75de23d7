defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.5.4
  group: BCC/BO
  from: [PortsInService, BCC_ALLOC_WAIT]
  finally: BlockPorts

macros:
  # The purposes give AN FAULT no reference number, so it comes with the AN's own and with that of the waiting process.
  SendFaultsToProcess:
    - ReportFault
    - send: ANFault source=LE reference=$process port.isdn=$isdn port.address=$port slot.link=$slotLink slot.number=$slot
    - {expect: ANFaultAck source=AN reference=1, optional: true}

tests:
  - id: TP44_S0_01
    title: A stray AUDIT COMPLETE is ignored
    from: [PortsInService, BCC_NULL]
    steps: [CompleteAudit, OutlastBCC]

  - id: TP44_S0_02
    title: A stray PROTOCOL ERROR is ignored
    from: [PortsInService, BCC_NULL]
    steps: [SendProtocolError, OutlastBCC]

  - id: TP44_S1_03
    title: DE-ALLOCATION COMPLETE does not end an allocation
    steps: [{do: Answer DeallocationComplete}, StillAllocating]
    finally: [BCC_DEALLOC, BlockPorts]

  - id: TP44_S1_04
    title: DE-ALLOCATION REJECT does not end an allocation
    steps: [{do: Reject DeallocationReject}, StillAllocating]
    finally: [BCC_DEALLOC, BlockPorts]

  - id: TP44_S1_05
    title: AUDIT COMPLETE does not end an allocation
    steps: [CompleteAudit, StillAllocating]
    finally: [BCC_DEALLOC, BlockPorts]

  - id: TP44_S1_06
    title: AN FAULT does not end an allocation
    steps: [SendFaultsToProcess, StillAllocating]
    finally: [BCC_DEALLOC, BlockPorts]

  - id: TP44_S2_07
    title: AUDIT COMPLETE does not end an abort
    from: [PortsInService, BCC_ALLOC_ABORT]
    steps: [CompleteAudit, {do: StillDeallocating Tbcc2}]

  - id: TP44_S2_08
    title: AN FAULT does not end an abort
    from: [PortsInService, BCC_ALLOC_ABORT]
    steps: [SendFaultsToProcess, {do: StillDeallocating Tbcc2}]

  - id: TP44_S3_09
    title: ALLOCATION COMPLETE does not end a de-allocation
    from: [PortsInService, BCC_DEALLOC_WAIT]
    steps: [{do: Answer AllocationComplete}, {do: StillDeallocating Tbcc3}]

  - id: TP44_S3_10
    title: ALLOCATION REJECT does not end a de-allocation
    from: [PortsInService, BCC_DEALLOC_WAIT]
    steps: [{do: Reject AllocationReject}, {do: StillDeallocating Tbcc3}]

  - id: TP44_S3_11
    title: AUDIT COMPLETE does not end a de-allocation
    from: [PortsInService, BCC_DEALLOC_WAIT]
    steps: [CompleteAudit, {do: StillDeallocating Tbcc3}]

  - id: TP44_S3_12
    title: AN FAULT does not end a de-allocation
    from: [PortsInService, BCC_DEALLOC_WAIT]
    steps: [SendFaultsToProcess, {do: StillDeallocating Tbcc3}]

  - id: TP44_S4_13
    title: ALLOCATION COMPLETE does not end an audit
    from: [PortsInService, BCC_AUDIT_WAIT]
    steps: [{do: Answer AllocationComplete}, StillAuditing]

  - id: TP44_S4_14
    title: ALLOCATION REJECT does not end an audit
    from: [PortsInService, BCC_AUDIT_WAIT]
    steps: [{do: Reject AllocationReject}, StillAuditing]

  - id: TP44_S4_15
    title: DE-ALLOCATION COMPLETE does not end an audit
    from: [PortsInService, BCC_AUDIT_WAIT]
    steps: [{do: Answer DeallocationComplete}, StillAuditing]

  - id: TP44_S4_16
    title: DE-ALLOCATION REJECT does not end an audit
    from: [PortsInService, BCC_AUDIT_WAIT]
    steps: [{do: Reject DeallocationReject}, StillAuditing]

  - id: TP44_S4_17
    title: AN FAULT does not end an audit
    from: [PortsInService, BCC_AUDIT_WAIT]
    steps: [SendFaultsToProcess, StillAuditing]

  - id: TP44_SM_18
    title: ALLOCATION COMPLETE with another reference does not end an allocation
    steps:
      - send: AllocationComplete source=LE reference=$((process + 1) % 8192)
      - send: AllocationComplete source=AN reference=$process
      - StillAllocating

  - id: TP44_SM_19
    title: ALLOCATION REJECT with another reference does not end an allocation
    steps:
      - send: AllocationReject source=LE reference=$((process + 1) % 8192) reject.type=Unspecified
      - send: AllocationReject source=AN reference=$process reject.type=Unspecified
      - StillAllocating
