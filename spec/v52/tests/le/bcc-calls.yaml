# Whole connections, from allocation to de-allocation.
defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.5.3
  group: BCC/BV
  from: PortsInService
  finally: BlockPorts

macros:
  # The pause shows that SETUP is answered only once the time slot is in place.
  ISDNUserCall: [Originate, {silence: 200ms}, CompleteAllocation, HearSetupAnswered, BCC_DEALLOC, OutlastBCC]
  Lease:
    - order: ConnectLeasedLine port=$port isdn=$isdn channel=$(when(isdn, channel, 0))
    - HearAnyAllocation
    - CompleteAllocation
    - silence: Tbcc1.max
  EndLease:
    - order: DisconnectLeasedLine port=$port isdn=$isdn channel=$(when(isdn, channel, 0))
    - HearDeallocation
    - CompleteDeallocation
    - OutlastBCC
  # The LE may de-allocate a faulty connection, as in TP43_S0_08.
  ConnectionMayGo: [{either: [[HearDeallocation, CompleteDeallocation]], optional: true}, OutlastBCC]
  # Swaps the ISDN call that the steps work on with a second one.
  SwapCalls:
    - set: {spare: call, call: otherCall, otherCall: spare}
    - set: {spare: channel, channel: otherChannel, otherChannel: spare}
    - set: {spare: process, process: otherProcess, otherProcess: spare}
    - set: {spare: slotLink, slotLink: otherLink, otherLink: spare}
    - set: {spare: slot, slot: otherSlot, otherSlot: spare}
  HearEitherDeallocation:
    - expect: Deallocation source=LE reference=?process port.isdn=true port.address=$port channel=$channel slot.link=$slotLink slot.number=$slot slot.override=false
  HearOtherDeallocation:
    - expect: Deallocation source=LE reference=?otherProcess port.isdn=true port.address=$port channel=$otherChannel slot.link=$otherLink slot.number=$otherSlot slot.override=false

tests:
  - id: TP42_SM_01
    title: A PSTN subscriber makes a call and hangs up
    ref: &capability EN 300 347-5, 5.5.2
    group: BCC/CA
    when: M2
    steps: [UsePSTN, Originate, CompleteAllocation, {silence: 200ms}, BCC_DEALLOC, OutlastBCC]
    # Two more calls show that the port is free, and take it through the PSTN steps of clause 4.3.
    finally: [BCC_CONN, PSTN_CHECK_STATE_4, {silence: 200ms}, BCC_CONN, PSTN_LE4_5, PSTN_LEx_6, BlockPorts]

  - id: TP42_SM_02
    title: A basic access user makes a call and clears it
    ref: *capability
    group: BCC/CA
    when: N11
    steps: [UseBasic, ISDNUserCall]

  - id: TP42_SM_03
    title: A primary rate user makes a call and clears it
    ref: *capability
    group: BCC/CA
    when: N12
    steps: [UsePrimaryRate, {set: {channel: 31}}, ISDNUserCall]

  - id: TP42_SM_04
    title: Several B-channels are connected and released in one step
    ref: *capability
    group: BCC/CA
    when: N8
    variants:
      basic: {when: N11, vars: {port: basicPort, isdn: true, channels: 6, wanted: 2}}
      primary-rate: {when: N12, vars: {port: primaryPort, isdn: true, primaryRate: true, channels: 126, wanted: 6}}
    steps:
      - order: AllocateMultiSlot port=$port channels=$channels
      - expect: >-
          Allocation source=LE reference=?process port.isdn=true port.address=$port
          multiSlot.link=?slotLink multiSlot.slots=?slots multiSlot.channels=$channels
      - set: {rest: slots, found: 0}
      - repeat: 32
        as: slot
        steps:
          - {if: rest % 2 == 1, then: [CheckBearerSlot, {set: {found: found + 1}}]}
          - set: {rest: rest / 2}
      - {check: found == wanted, note: there is one time slot for each B-channel}
      - send: AllocationComplete source=LE reference=$process
      - silence: Tbcc1.max
      - order: ReleaseMultiSlot port=$port channel=1
      - expect: >-
          Deallocation source=LE reference=?process port.isdn=true port.address=$port
          multiSlot.link=$slotLink multiSlot.slots=$slots multiSlot.channels=$channels
      - CompleteDeallocation
      - OutlastBCC

  - id: TP42_SM_05
    title: A semi-permanent line is connected and released
    ref: *capability
    group: BCC/CA
    when: N32
    variants: &anyPort
      pstn: {when: M2, vars: {port: pstnPort, isdn: false, primaryRate: false}}
      basic: &basic {when: N11, vars: {port: basicPort, isdn: true, primaryRate: false}}
      primary-rate: &primaryRate {when: N12, vars: {port: primaryPort, isdn: true, primaryRate: true}}
    steps: [Lease, EndLease]

  - id: TP43_S0_05
    title: An AN FAULT that names a port and a slot is acknowledged, though nothing is connected
    variants: *anyPort
    steps: [ReportFault, HearFaultAcknowledged, OutlastBCC]

  - id: TP43_S0_06
    title: An AN FAULT that names a connection is acknowledged
    departs: &undefined Clause 5.5.3 names the preamble BCC_ALLOC, which 4.3.1.8 does not define. BCC_CONN stands for it.
    variants: *anyPort
    from: [PortsInService, BCC_CONN]
    steps: [ReportFault, HearFaultAcknowledged, ConnectionMayGo]

  - id: TP43_S0_07
    title: An AN FAULT that names only an idle port is acknowledged
    departs: >-
      Clause 5.5.3 demands that the notified connection is de-allocated, but starts from BCC_INIT (5.1.5) with no
      preamble that makes one, and by 4.3.1.8 DE-ALLOCATION names the allocated time slot. One is allowed and not required.
    variants: *anyPort
    steps: [ReportPortFault, HearFaultAcknowledged, {enable: ManagerDeallocates}, OutlastBCC]

  - id: TP43_S0_08
    title: An AN FAULT that names only a port has its connection de-allocated
    departs: *undefined
    variants: *anyPort
    from: [PortsInService, BCC_CONN]
    steps: [ReportPortFault, HearFaultCleared]

  - id: TP43_SM_22
    title: The network calls a PSTN subscriber and clears the call
    departs: Clause 5.5.3 allocates the terminating port and de-allocates the originating one, which is not on the interface. Both name the terminating port.
    when: M2
    variants:
      unacknowledged: {vars: {ringing: false}}
      ringing: {vars: {ringing: true}}
    steps:
      - UsePSTN
      - Terminate
      - silence: 200ms
      - CompleteAllocation
      - expect: Establish address=$port
      - {if: ringing, then: [{send: EstablishAck address=$port}, {silence: 200ms}]}
      - ClearFromNetwork
      - HearPathCleared
      - CompleteDeallocation
      - send: DisconnectComplete address=$port
      - OutlastBCC
    finally: [PSTN_LE1_2, PSTN_CHECK_STATE_2, {silence: 200ms}, BlockPorts]

  - id: TP43_SM_23
    title: An ISDN user makes two calls at once and clears both
    variants: &isdnPort {basic: *basic, primary-rate: *primaryRate}
    steps:
      - set: {otherCall: 2, otherChannel: 2, otherProcess: 0, otherLink: 0, otherSlot: 0}
      - Originate
      - SwapCalls
      - SendSetup
      - HearAnyAllocation
      - {check: process != otherProcess, note: the allocations have different references}
      - {check: slot != otherSlot or slotLink != otherLink, note: the allocations have different time slots}
      - {repeat: 2, steps: [SwapCalls, {silence: 100ms}, CompleteAllocation, HearSetupAnswered]}
      - {repeat: 2, steps: [SwapCalls, SendDisconnect]}
      - enable: CallReleased
      - any-order: [HearEitherDeallocation, HearOtherDeallocation]
    finally: [CompleteDeallocation, SwapCalls, CompleteDeallocation, OutlastBCC, BlockPorts]

  - id: TP43_SM_24
    title: The network calls an ISDN user and clears the call
    variants: *isdnPort
    steps:
      - Terminate
      - silence: 200ms
      - CompleteAllocation
      - {expect: "Setup port=$port flag=0 reference=?call", within: 4s}
      - send: Connect port=$port long=$primaryRate flag=1 reference=$call
      - expect: ConnectAck port=$port flag=0 reference=$call
      - ClearFromNetwork
      - expect: CallDisconnect port=$port flag=0 reference=$call
      - silence: 200ms
      - send: Release port=$port long=$primaryRate flag=1 reference=$call
      - any-order: [HearDeallocation, {expect: ReleaseComplete port=$port flag=0 reference=$call}]
      - CompleteDeallocation
      - OutlastBCC

  - id: TP43_SM_25a
    title: An AN FAULT moves a semi-permanent line to another time slot
    departs: Clause 5.5.3 has two purposes named TP43_SM_25, against 5.1.1. This is the first.
    when: N32
    variants: *anyPort
    from: [PortsInService, Lease]
    steps:
      - set: {faultyLink: slotLink, faultySlot: slot}
      - ReportPortFault
      - any-order: [HearFaultAcknowledged, HearDeallocation]
      - silence: 200ms
      - CompleteDeallocation
      - HearAnyAllocation
      - {check: slot != faultySlot or slotLink != faultyLink, note: the line gets another time slot}
    finally: [CompleteAllocation, {silence: Tbcc1.max}, EndLease, BlockPorts]

  - id: TP43_SM_25b
    title: Blocking a port during a call releases its time slot
    departs: >-
      Clause 5.5.3 has two purposes named TP43_SM_25, against 5.1.1. This is the second. BCC_CONN stands for its preamble,
      which 4.3.1.8 does not define, and only a PSTN port has a DISCONNECT COMPLETE.
    variants: *anyPort
    from: [PortsInService, BCC_CONN]
    steps:
      - send: PortControl isdn=$isdn address=$port element=Block
      - any-order:
          - expect: PortControlAck isdn=$isdn address=$port element=Block
          - HearDeallocation
          - {expect: DisconnectComplete address=$port, if: not isdn}
      - CompleteDeallocation
      - {do: TellPort TerminalOutOfService, if: primaryRate}
      - OutlastBCC
