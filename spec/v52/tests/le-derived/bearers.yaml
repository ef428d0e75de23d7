defaults: {group: Resource management, ref: "EN 300 347-1, 17.1 and annex K", standing: derived, from: PathInLE1, vars: {strict: true}}

macros:
  AllocationLapses:
    - Terminate
    - do: HearAgain Allocation Tbcc1
    - {indication: Released $port NoBearer, time: Tbcc1}
  DeallocationLapses:
    - HangUp
    - do: HearAgain Deallocation Tbcc3
    - {indication: Alarm BearerUnanswered $port, time: Tbcc3}
  HearNewDeallocation: [{set: {earlier: process}}, HearDeallocation, {check: process != earlier, note: a new process has a new reference number}]
  SettlesAfterPause:
    - {expect: "Deallocation reference=?renewed slot.link=$slotLink slot.number=$slot", time: TRecover}
    - {check: renewed != process, note: a new process has a new reference number}
    - send: DeallocationComplete reference=$renewed
    - silence: 2 * TRecover.max
  RejectAllocation(cause): [{send: AllocationReject reference=$process reject.type=$cause}]
  Fault(names):
    - send: ANFault source=AN reference=5 $names
    - expect: ANFaultAck source=AN reference=5
  PrimaryRateUp: [STARTUP_LE, CTRL_ISDNPRA_LE10_20]
  # Bits 3, 9 and 31.
  MultiSlotUp:
    - order: AllocateMultiSlot $port 2147484168
    - expect: Allocation reference=?process port.address=$port multiSlot.link=?slotLink multiSlot.slots=?slots multiSlot.channels=2147484168
    - send: AllocationComplete reference=$process
    - indication: BearerAllocated $port true 3 $slotLink ?first
    - indication: BearerAllocated $port true 9 $slotLink ?second
    - indication: BearerAllocated $port true 31 $slotLink ?third
    - {check: first < second and second < third, note: channels and slots pair in rising order}
    - no-indication: BearerAllocated
  MultiSlotDown:
    - expect: Deallocation reference=?process port.address=$port multiSlot.link=$slotLink multiSlot.slots=$slots multiSlot.channels=2147484168
    - CompleteDeallocation
    - indication: BearerReleased $port true 3 $slotLink $first
    - indication: BearerReleased $port true 9 $slotLink $second
    - indication: BearerReleased $port true 31 $slotLink $third
    - no-indication: BearerReleased
  LeaseUp: [{order: ConnectLeasedLine $port false 0}, HearAllocation, CompleteAllocation, {indication: BearerAllocated $port false 0}]

tests:
  - id: RM_01
    title: A rejected allocation ends the call and frees the slot
    variants:
      reject: {with: {answer: AllocationReject, element: reject.type=AccessNetworkFault}}
      error: {with: {answer: BCCProtocolError, element: cause.type=MandatoryContentError}}
    steps:
      - Originate
      - send: $answer reference=$process $element
      - expect: Disconnect address=$port
      - send: DisconnectComplete address=$port
      - indication: BearerRefused $port false 0
      - indication: Released $port NoBearer
      - {indication: Alarm ErrorReported 9, if: $answer == BCCProtocolError}
      - silence: TRecover.max
      - PathIsLE1

  - id: RM_02
    title: A connection that only the AN remembers is overridden, once
    variants:
      port: {with: {cause: PortAlreadyConnected}}
      slot: {with: {cause: SlotAlreadyConnected}}
    steps:
      - Terminate
      - do: RejectAllocation $cause
      - expect: Allocation reference=?process port.address=$port slot.link=$slotLink slot.number=$slot slot.override=true
      - do: RejectAllocation $cause
      - indication: Released $port NoBearer
      - Terminate
      - do: RejectAllocation $cause
      - expect: Allocation reference=?process slot.override=true
      - order: Release $port
      - HearDeallocation
      - order: Ring $port 0
      - CompleteDeallocation
      - HearAllocation
      - CompleteAllocation
      - expect: Establish address=$port

  - id: RM_03
    title: A slot whose state in the AN is unknown is de-allocated by a new process, once the AN is heard again
    variants: &doubts
      allocation: {from: [PathInLE1, AllocationLapses]}
      de-allocation: {from: [PathInLE4, DeallocationLapses]}
    steps:
      - silence: 2 * TRecover.max
      - do: Fault "slot.link=$slotLink slot.number=30"
      - HearNewDeallocation
      - do: HearAgain Deallocation Tbcc3
      - {indication: Alarm BearerUnanswered $port, time: Tbcc3}
      - silence: 2 * TRecover.max
      - do: Fault "slot.link=$slotLink slot.number=30"
      - HearNewDeallocation
      - CompleteDeallocation
      - do: Fault "slot.link=$slotLink slot.number=30"
      - silence: 2 * TRecover.max

  - id: RM_03a
    title: A request that the data link may have lost, or the AN could not read, is followed by a new one after TRecover
    from: [PathInLE4, HangUp]
    variants:
      reset:
        steps:
          - DataLinksMayChange
          - {send: Reestablish address=8178, on: carrier}
          - do: HearAgain Deallocation Tbcc3
          - {indication: Alarm BearerUnanswered $port, time: Tbcc3}
          - SettlesAfterPause
      error: {steps: [SendProtocolError, {indication: Alarm BearerUnanswered $port}, SettlesAfterPause]}

  - id: RM_04
    title: A new call on the port settles that slot first
    variants: *doubts
    steps:
      - order: Ring $port 0
      - HearDeallocation
      - CompleteDeallocation
      - HearAllocation
      - CompleteAllocation
      - expect: Establish address=$port
      - PathIsLE2
      - silence: TRecover.max

  - id: RM_05
    title: A call that waits for a de-allocation fails with it, or may be cleared meanwhile
    from: [PathInLE4, HangUp, Quiet, {order: Ring $port 0}]
    variants:
      unanswered:
        steps: [{do: HearAgain Deallocation Tbcc3}, {indication: Released $port NoBearer, time: Tbcc3}]
      error:
        steps: [{send: BCCProtocolError reference=$process cause.type=WrongState}, {indication: Released $port NoBearer}, {indication: Alarm ErrorReported 11}]
      cleared:
        steps: [{order: Release $port}, CompleteDeallocation, Still, {no-indication: BearerRefused}]

  - id: RM_06
    title: The return of the BCC data link settles such a slot at once
    when: TC3.min > 10s and T203.max + 4 * T200.max < 22s
    config: {links: [{id: 1}], standby: [], timers: {TRecover: 600s}}
    from: [PathInLE4, DeallocationLapses]
    steps:
      - do: Withhold 8178
      - silence: 22s
      - do: Withhold 8178 false
      - HearDeallocation
      - CompleteDeallocation

  - id: RM_07
    title: An AN FAULT that names a connection by its port or slot ends the call
    from: PathInLE4
    variants:
      port: {with: {names: port.address=$port, subject: $port}}
      slot: {with: {names: slot.link=$slotLink slot.number=$slot, subject: -1}}
    steps:
      - do: Fault "$names"
      - CallIsLost
      - indication: Alarm BearerFault $subject
      - indication: BearerReleased $port false 0 $slotLink $slot

  - id: RM_08
    title: An AN FAULT that names no connection leaves the call alone
    from: PathInLE4
    variants:
      other-port: {with: {names: port.isdn=true port.address=$port, subject: $port}}
      other-slot: {with: {names: slot.link=$slotLink slot.number=$((slot + 1) % 32), subject: -1}}
      other-link: {with: {names: slot.link=9 slot.number=$slot, subject: -1}}
    steps: [{do: Fault "$names"}, {indication: Alarm BearerFault $subject}, Still, PathIsLE4]

  - id: RM_09
    title: An AN FAULT during an allocation leaves the outcome to the AN's answer
    from: [PathInLE1, Terminate]
    steps: [{do: Fault "port.address=$port"}, {do: RejectAllocation Unspecified}, {indication: Released $port NoBearer}, Still]

  - id: RM_09a
    title: The block of its link aborts an allocation
    from: [PathInLE1, Terminate]
    config: {links: [{id: 1}, {id: 2}], channels: [{id: 1, link: 1, slot: 16}], standby: [], pstnChannel: 1, isdn: []}
    steps:
      - while: slotLink != secondary
        steps: [{do: RejectAllocation Unspecified}, {indication: Released $port NoBearer}, Terminate]
      - send: LinkControl link=$link function=LinkBlock
      - any-order: [{expect: LinkControlAck link=$link function=LinkBlock}, HearDeallocation]
      - indication: Released $port NoBearer
      - CompleteDeallocation
      - Still

  - id: RM_10
    title: A multi-slot connection is one BCC process each way, and keeps its channels from other use
    from: PrimaryRateUp
    steps:
      - MultiSlotUp
      - {order: SetupCall $port 9 31 32, refused: in use}
      - {order: AllocateMultiSlot $port 1536, refused: in use}
      - {order: ReleaseMultiSlot $port 4, refused: no call}
      - order: ReleaseMultiSlot $port 9
      - MultiSlotDown
      - Quiet
      - MultiSlotUp

  - id: RM_11
    title: A fault on one channel, or the blocking of the port, ends the whole multi-slot connection
    from: PrimaryRateUp
    variants:
      fault: {with: {end: Fault "port.isdn=true port.address=$port channel=31"}}
      block: {with: {end: TellPort Block}}
    steps: [MultiSlotUp, {do: Fault "port.isdn=true port.address=$port channel=4"}, Quiet, {do: $end}, MultiSlotDown]

  - id: RM_12
    title: Every slot but the C-channels is given once, and then a call is refused
    config: {links: [{id: 1}], standby: []}
    from: [PathInLE1, CTRL_ISDNPRA_LE10_20]
    steps:
      - repeat: 2
        steps:
          # 29 channels are one too many.
          - order: AllocateMultiSlot $port 2147418110
          - indication: BearerRefused $port true 1
          - order: AllocateMultiSlot $port 1073676286
          - expect: Allocation reference=?process multiSlot.slots=2147385342
          - send: AllocationComplete reference=$process
          - order: Ring $pstnPort 0
          - indication: Released $pstnPort NoBearer
          - order: ReleaseMultiSlot $port 1
          - expect: Deallocation reference=?process
          - CompleteDeallocation
          - Quiet

  - id: RM_13
    title: Successive calls take turns among the links and slots, and differ in their reference numbers
    steps:
      - set: {lastLink: 0, lastSlot: 0, earlierSlot: 0, lastProcess: 9999}
      - repeat: 4
        steps:
          - PathIsLE1
          - {check: slotLink != lastLink and slot != earlierSlot and process != lastProcess}
          - set: {lastLink: slotLink, earlierSlot: lastSlot, lastSlot: slot, lastProcess: process}
          - HangUp
          - CompleteDeallocation

  - id: AUD_01
    title: An audit reports the connection that the AN names, or that there is none
    steps:
      - order: AuditSlot $secondary 5
      - expect: Audit reference=?process slot.link=$secondary slot.number=5 port.address=-
      - send: AuditComplete reference=$process port.isdn=true port.address=301 channel=4 slot.link=$secondary slot.number=5
      - indication: Audited true 301 true 4 $secondary 5
      - order: AuditPort 301 true 4
      - expect: Audit reference=?other port.isdn=true port.address=301 channel=4
      - {check: other != process}
      - send: AuditComplete reference=$other port.isdn=true port.address=301 channel=4 incomplete=IncompleteNormal
      - indication: Audited false
      - Still

  - id: AUD_02
    title: An audit that fails is reported
    steps:
      - BCC_AUDIT_WAIT
      - send: BCCProtocolError reference=$process cause.type=ReferenceError
      - indication: AuditFailed
      - indication: Alarm ErrorReported 15
      - BCC_AUDIT_WAIT
      - HearAuditAgain
      - {indication: AuditFailed, time: Tbcc4}

  - id: LL_01
    title: A provisioned leased line holds a bearer whenever its port is unblocked
    config: {leased: [{port: 300}]}
    from: PathInLE6
    steps:
      - repeat: 2
        steps:
          - do: TellPort Unblock
          - any-order: [{do: HearPort Unblock}, HearAllocation]
          - CompleteAllocation
          - Still
          - CTRL_LE20_10
          - Still

  - id: LL_02
    title: A leased line takes no call, until it is disconnected
    steps:
      - LeaseUp
      - {order: Ring $port 0, refused: in use}
      - send: Establish address=$port steady=OffHook
      - expect: DisconnectComplete address=$port
      - no-indication: Seized
      - order: DisconnectLeasedLine $port false 0
      - HearDeallocation
      - CompleteDeallocation
      - PathIsLE1

  - id: LL_03
    title: A leased line whose allocation fails tries again after a rest, unless its port is blocked
    steps:
      - order: ConnectLeasedLine $port false 0
      - HearAllocation
      - do: RejectAllocation AccessNetworkFault
      - {expect: "Allocation reference=?process port.address=$port", time: TLease}
      - do: RejectAllocation AccessNetworkFault
      - Quiet
      - do: TellPort Block
      - Still

  - id: LL_04
    title: A leased line does not hold up a deferred link block, and moves to another link
    steps:
      - LeaseUp
      - while: slotLink != secondary
        steps: [{do: Fault "port.address=$port"}, HearDeallocation, CompleteDeallocation, HearAllocation, CompleteAllocation, Quiet]
      - do: TellLink DeferredBlockRequest
      - any-order: [{do: HearLink LinkBlock}, HearDeallocation]
      - CompleteDeallocation
      - expect: Allocation port.address=$port slot.link=$primary

  - id: LL_05
    title: A leased line may follow a call whose slot is still being de-allocated
    from: [PathInLE4, HangUp]
    steps:
      - order: ConnectLeasedLine $port false 0
      - CompleteDeallocation
      - HearAllocation
      - CompleteAllocation
      - Quiet
      - do: Fault "port.address=$port"
      - HearDeallocation
      - CompleteDeallocation
      - HearAllocation

  - id: RM_14
    title: The abort of an allocation that was repeated has a repetition of its own
    steps: [Terminate, {do: HearAgain Allocation Tbcc1}, {order: Release $port}, HearDeallocation, {do: HearAgain Deallocation Tbcc2}]

  - id: RM_15
    title: A late answer to an earlier connection in the same slot is not taken for the new one's
    config: {links: [{id: 1}], standby: []}
    steps:
      - PathIsLE1
      - set: {firstSlot: slot, firstProcess: process, slot: 0}
      - send: Disconnect address=$port
      - any-order: [{expect: DisconnectComplete}, {expect: "Deallocation reference=?process"}]
      - CompleteDeallocation
      - while: slot != firstSlot
        steps: [Quiet, Terminate, {if: slot != firstSlot, do: RejectAllocation AccessNetworkFault}]
      - send: AllocationComplete reference=$firstProcess
      - do: HearAgain Allocation Tbcc1

  - id: RM_16
    title: A connection is de-allocated if only the repetition of its allocation is rejected
    steps:
      - Terminate
      - do: HearAgain Allocation Tbcc1
      - RejectAllocation AccessNetworkFault
      - indication: Released $port NoBearer
      - HearDeallocation
      - CompleteDeallocation
      - OutlastBCC
