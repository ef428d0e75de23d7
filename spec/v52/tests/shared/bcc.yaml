# Steps of the BCC protocol (EN 300 347-5, 4.3.1.8) and the calls that drive it, with the tester as the AN.
tests: []

vars:
  called: hex(31323334)     # the number that the tester dials, in IA5
  channel: 1                # the B-channel of an ISDN call
  call: 1                   # its call reference
  process: 0                # the BCC reference number in use
  slotLink: primary
  slot: when(len(config.fixedSlots) > 0, config.fixedSlots(0).slot, 1)
  held: false               # whether the LE owes heldPort a de-allocation
  heldPort: 0
  heldISDN: false
  finished: Nothing         # the kind of message that a process must not send again
  finishedProcess: 0        # its reference number

rules:
  SignalsAcknowledged: {when: SignalAck, if: not idle}

  # Call control, for tests that look at BCC alone.
  PathCleared:
    enabled: false
    when: Disconnect address=?named
    do: [{send: DisconnectComplete address=$named}]
  CallDisconnected:
    enabled: false
    when: CallDisconnect port=?named reference=?its flag=?side
    do: [{send: Release port=$named long=$primaryRate reference=$its flag=$(side == 0)}]
  CallReleased:
    enabled: false
    when: Release port=?named reference=?its flag=?side
    do: [{send: ReleaseComplete port=$named long=$primaryRate reference=$its flag=$(side == 0)}]
  CallGoesOn:
    enabled: false
    when: [DisconnectComplete, CallProceeding, SetupAck, Alerting, Progress, ReleaseComplete]

  # What a resource manager that "may invoke some action" can do. A new process shows by its new reference number.
  ManagerAllocates:
    enabled: false
    when: Allocation source=LE reference=?its
    do:
      - {check: its != finishedProcess or finished != Allocation, note: ALLOCATION is not repeated}
      - send: AllocationComplete source=LE reference=$its
  ManagerDeallocates:
    enabled: false
    when: Deallocation source=LE reference=?its
    do:
      - {check: its != finishedProcess or finished != Deallocation, note: DE-ALLOCATION is not repeated}
      - send: DeallocationComplete source=LE reference=$its
      - set: {held: false}
  ManagerAudits:
    enabled: false
    when: Audit source=LE reference=?its
    do:
      - {check: its != finishedProcess or finished != Audit, note: AUDIT is not repeated}
      - send: AuditComplete source=LE reference=$its incomplete=IncompleteNormal

macros:
  ServeCalls: [BeginCalls, {enable: [PathCleared, CallDisconnected, CallReleased, CallGoesOn]}]
  OutlastBCC: [{silence: "max(max(Tbcc1.max, Tbcc2.max), max(Tbcc3.max, Tbcc4.max))"}]
  OutlastManagement: [OutlastBCC, {silence: TRecover.max}]
  # From here on the LE may start any BCC process, as long as it does not repeat the finished one.
  ManagerMayAct(kind):
    - ServeCalls
    - set: {finished: $kind, finishedProcess: process}
    - enable: [ManagerAllocates, ManagerDeallocates, ManagerAudits]
    - OutlastManagement

  CheckBearerSlot:
    - {check: slotLink == primary or slotLink == secondary, note: the time slot is on a provisioned link}
    - note: the time slot is neither slot 0 nor a C-channel
      check: >-
        slot != 0 and slot != 16 and not (slot == 15 and len(config.channels) > 1)
        and not (slot == 31 and len(config.channels) > 2 and slotLink == primary)

  # V5.1 has no BCC protocol, so there these steps hear and answer nothing.
  # The steps that hear a request keep its time as the mark "requested".
  HearAllocation(bChannel=-):
    - expect: >-
        Allocation source=LE reference=?process port.isdn=$isdn port.address=$port channel=$bChannel
        slot.link=?slotLink slot.number=?slot slot.override=false
      if: not V5.1
    - mark: requested
    - CheckBearerSlot
  HearAnyAllocation:
    - {if: isdn, then: [{do: HearAllocation $channel}], else: [HearAllocation]}
  HearDeallocation(more=):
    - expect: >-
        Deallocation source=LE reference=?process port.isdn=$isdn port.address=$port
        slot.link=$slotLink slot.number=$slot slot.override=false $more
      if: not V5.1
    - mark: requested
    - set: {held: false}
  HearChannelDeallocated: [{do: HearDeallocation "channel=$channel"}]
  HearAgain(kind, timer): [{expect: $kind, time: $timer, repeat-of: requested}]
  HearAuditAgain: [{do: HearAgain Audit Tbcc4}]

  Answer(kind): [{send: $kind source=LE reference=$process, if: not V5.1}]
  Reject(kind): [{send: $kind source=LE reference=$process reject.type=Unspecified}]
  SendProtocolError: [{send: BCCProtocolError source=LE reference=$process cause.type=WrongState cause.diagnostic=20}]
  Hold: [{set: {held: true, heldPort: port, heldISDN: isdn}}]
  CompleteAllocation: [{do: Answer AllocationComplete}, Hold]
  CompleteDeallocation: [{do: Answer DeallocationComplete}, {set: {held: false}}]
  CompleteAudit: [{send: AuditComplete source=LE reference=$process incomplete=IncompleteNormal}]

  # The process has stayed in its state if it repeats its request on time, and then takes the right answer.
  StillAllocating: [{do: HearAgain Allocation Tbcc1}, CompleteAllocation, OutlastBCC]
  StillDeallocating(timer): [{do: HearAgain Deallocation $timer}, CompleteDeallocation, OutlastBCC]
  StillAuditing: [HearAuditAgain, CompleteAudit, OutlastBCC]

  ReportPortFault: [{send: ANFault source=AN reference=1 port.isdn=$isdn port.address=$port}]
  ReportFault:
    - if: isdn
      send: ANFault source=AN reference=1 port.isdn=true port.address=$port channel=$channel slot.link=$slotLink slot.number=$slot
    - if: not isdn
      send: ANFault source=AN reference=1 port.isdn=false port.address=$port slot.link=$slotLink slot.number=$slot
  HearFaultAcknowledged: [{expect: ANFaultAck source=AN reference=1}]
  HearFaultCleared: [{any-order: [HearFaultAcknowledged, HearDeallocation]}, CompleteDeallocation, OutlastBCC]

  SendSetup:
    - if: primaryRate
      send: >-
        Setup port=$port long=true reference=$call sendingComplete=true bearer=8090a3 channel.primary=true
        channel.exclusive=true channel.selection=1 channel.number=$channel called.plan=1 called.digits=$called
    - if: not primaryRate
      send: >-
        Setup port=$port reference=$call sendingComplete=true bearer=8090a3
        channel.exclusive=true channel.selection=$channel called.plan=1 called.digits=$called
  HearSetupAnswered:
    - expect: CallProceeding|SetupAck|Alerting|Connect port=$port flag=1 reference=$call
  SendDisconnect:
    - send: CallDisconnect port=$port long=$primaryRate reference=$call cause.value=16
  HearRelease:
    - expect: Release port=$port flag=1 reference=$call
    - send: ReleaseComplete port=$port long=$primaryRate reference=$call

  # A call from the user, and one from the network, each as far as ALLOCATION.
  Originate:
    - BeginCalls
    - if: isdn
      then:
        - if: not primaryRate and not activated
          then: [{do: TellPort ActivationBegun}, {do: TellPort AccessActivated}, {set: {activated: true}}]
        - do: OpenDChannel $port
        - SendSetup
        - do: HearAllocation $channel
      else:
        - send: Establish address=$port steady=OffHook
        - any-order: [HearAllocation, {expect: EstablishAck address=$port}]
  Terminate:
    - BeginCalls
    - {order: Ring port=$port cadence=0, if: not isdn}
    - {order: SetupCall port=$port channel=$channel called=$called calling=35363738, if: isdn}
    - HearAnyAllocation
  # The user ends a call that it began, as far as DE-ALLOCATION.
  HangUp:
    - if: isdn
      then: [SendDisconnect, {any-order: [HearChannelDeallocated, HearRelease]}]
      else:
        - send: Signal address=$port sequence=0 steady=OnHook
        - HearPathCleared
        - send: DisconnectComplete address=$port
  ClearFromNetwork:
    - {order: Release port=$port, if: not isdn}
    - {order: ClearCall port=$port channel=$channel cause=16, if: isdn}

  PortsInService: [STARTUP_LE, UnblockPorts]
  # No process runs once the ports are unblocked.
  BCC_NULL: [{silence: 200ms}]
  BCC_ALLOC_WAIT: [ServeCalls, Originate]
  BCC_CONN: [BCC_ALLOC_WAIT, CompleteAllocation, {do: HearSetupAnswered, if: isdn}, {silence: 200ms}]
  BCC_DEALLOC_WAIT: [BCC_CONN, HangUp]
  BCC_DEALLOC: [HangUp, CompleteDeallocation]
  BCC_ALLOC_ABORT:
    - ServeCalls
    - Terminate
    - set: {aborted: process}
    - ClearFromNetwork
    - HearDeallocation
    - {check: process == aborted, note: the process that was allocating is the one that aborts}
  BCC_AUDIT_WAIT:
    - order: AuditPort port=$port isdn=$isdn channel=$(when(isdn, channel, 0))
    - {expect: "Audit source=LE reference=?process port.isdn=true port.address=$port channel=$channel", if: isdn}
    - {expect: "Audit source=LE reference=?process port.isdn=false port.address=$port channel=-", if: not isdn}
    - mark: requested
