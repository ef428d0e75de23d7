# Where the standard leaves a choice to management, these follow docs/v52.md.
defaults: {group: Management, ref: "EN 300 347-1, annex C", standing: derived, when: M2, from: Serving, vars: {strict: true}}

macros:
  PortUnanswered(element):
    - expect: PortControl isdn=$isdn address=$port element=$element
    - {expect: PortControl isdn=$isdn address=$port element=$element, time: T01}
    - {indication: Alarm PortUnanswered $port, time: T01}
  PortSaysAgain(element, since=0s):
    - {expect: PortControl isdn=$isdn address=$port element=$element, time: [TRecover.min - $since, TRecover.max]}
    - send: PortControlAck isdn=$isdn address=$port element=$element
  # Start-up stands still at the request for the variant.
  Unverified:
    - ServeStartUp
    - disable: StartUpVariant
    - {send: Start, on: carrier}
    - {either: [HearCommon RequestVariant], within: TPERSRestore.max + 5s}
  Verify:
    - set: {variantAsked: true}
    - send: CommonControl function=VariantAndInterface variant=$toldVariant interfaceID=$toldInterface
  AskedVariant: [{send: CommonControl function=RequestVariant}, HearCommon VariantAndInterface]
  StopFlags(onLine=primaryLine, present=false): [{line: Flags channel=$($onLine * 32 + 15) present=$present}]
  HearRequest(time=2s):
    - {expect: SwitchOverReq logical=$logical sequence=$receiveNumber, within: TFlags.max + $time}
    - CountReceived
  Follows:
    - DataLinksMayChange
    - {send: Move logical=$logical link=$toLink slot=$toSlot, on: carrier}
    - {indication: SwitchedOver $logical $toLink $toSlot, time: [T200.min, T203.max + 10 * T200.max]}
    - AwaitDataLinks

tests:
  - id: MGT_01
    title: A port's state is said again after its message has gone unacknowledged
    steps:
      - order: RequestPortBlock $port $isdn
      - PortUnanswered BlockRequest
      - PortSaysAgain Unblock
      - order: BlockPort $port $isdn
      - PortUnanswered Block
      - PortSaysAgain Block
      - order: UnblockPort $port $isdn
      - PortUnanswered Unblock
      - PortSaysAgain Unblock
      - TellPort Unblock
      - NoRetry

  - id: MGT_02
    title: A block that the LE has missed is said again, once, before the unblock that followed it
    steps:
      - order: BlockPort $port $isdn
      - PortUnanswered Block
      - order: UnblockPort $port $isdn
      - PortUnanswered Unblock
      - PortSaysAgain Block "2 * T01.max"
      - PortUnanswered Unblock
      - PortSaysAgain Unblock

  - id: MGT_03
    title: The LE's unblock request waits for the variant, and is then granted unless it was withdrawn
    when: M2 and TV1.min > 2 * T01.max
    from: Unverified
    variants:
      standing: {with: {withdrawn: false}}
      withdrawn: {with: {withdrawn: true}}
    steps:
      - TellPort Unblock
      - {do: TellPort Block, if: $withdrawn}
      - Still
      - no-indication: PortUnblocked
      - Verify
      - CompleteStartUp
      - {check: portsAsked == portCount}
      - {if: $withdrawn, then: [{no-indication: PortUnblocked}], else: [{indication: PortUnblocked $port $isdn}, PathIsIn AN1, PortIsOperational]}

  - id: MGT_04
    title: Without acceleration the operator's alignment blocks each port of its scope, in any state
    config: {acceleratedAlignment: false}
    when: M2 and not twoLines
    variants:
      operational: {}
      unblocking: {from: [Blocked, {order: UnblockPort $port $isdn}, HearPort Unblock]}
    steps: [{order: AlignPorts BlockPSTN}, HearPort Block, Still, AskPort Unblock Block]

  - id: MGT_05
    title: A port that is unblocked during a PSTN restart serves only after it
    from: Blocked
    steps:
      - order: RestartPSTN
      - HearCommon RestartRequest
      - HearCommon RestartComplete
      - UnblockPort
      - PathIsIn AN0
      - send: Establish address=$pstnPort ringing=0
      - HearStatus AN0 WrongState
      - TellCommon RestartComplete
      - PathIsIn AN1

  - id: MGT_06
    title: A seizure waits for the end of the line information, unless the subscriber hangs up
    from: InAN4
    variants:
      waiting: {steps: [{order: OffHook $pstnPort}, Quiet, Disconnect, {expect: Establish address=$pstnPort steady=OffHook}, Disconnect]}
      hung up: {steps: [{order: OffHook $pstnPort}, {order: OnHook $pstnPort}, Disconnect]}
    finally: [Quiet, PathIsIn AN1]

  - id: MGT_07
    title: Line information is repeated after T1, and then after each T2
    from: InAN4
    steps:
      - {expect: Establish address=$pstnPort lineInformation=LowImpedance, time: T1, repeat-of: sent}
      - {repeat: 2, steps: [{mark: sent}, {expect: Establish, time: T2, repeat-of: sent}]}

  - id: MGT_08
    title: The LE's call meets a seizure that has ended
    from: InAN3
    variants:
      the LE wins: {steps: [Ring, {indication: PathActive $pstnPort}, PathIsIn AN5]}
      the subscriber wins:
        config: {originatingWins: true}
        steps: [{send: Establish address=$pstnPort ringing=3}, PathIsIn AN3]

  - id: MGT_09
    title: Digits that wait for ESTABLISH ACK end with their seizure
    from: [InAN2, {order: Dial $pstnPort 4}]
    variants:
      hung up: {steps: [{order: OnHook $pstnPort}, {order: OffHook $pstnPort}, {send: EstablishAck address=$pstnPort}]}
      cleared: {steps: [Disconnect, Connect]}
      collision: {steps: [Ring]}
    finally: [Quiet, PathIsIn AN5]

  - id: MGT_10
    title: Each clearing counts its own DISCONNECT messages, and reports the third expiry once
    steps:
      - repeat: 2
        steps:
          - Connect
          - send: Signal address=$pstnPort sequence=5 steady=ReversedPolarity
          - HearDisconnect
          - {repeat: 2, steps: [{expect: Disconnect address=$pstnPort, time: T3}]}
          - no-indication: Alarm
          - {repeat: 2, steps: [{expect: Disconnect address=$pstnPort, time: T3}]}
          - indication: Alarm PathUnanswered $pstnPort
          - send: DisconnectComplete address=$pstnPort
          - indication: Released $pstnPort

  - id: MGT_11
    title: An audit shows a broken connection, until it is allocated again
    from: [Serving, Allocates 5]
    variants:
      in its slot: {with: {slot: 5}}
      in another: {with: {slot: 6}}
    steps:
      - order: ReportSlotFault $primary 5
      - expect: ANFault reference=?fault port.address=$port slot.number=5
      - send: ANFaultAck source=AN reference=$fault
      - AuditSlot 5
      - Answer AuditComplete "port.address=$port incomplete=IncompleteFault"
      - Allocates $slot override=true
      - SlotIsHeld $slot

  - id: MGT_12
    title: A new start-up frees every time slot, and ends a fault report
    from: [Serving, Allocates 5, FaultSent]
    steps: [StartsAgain, {indication: BearerReleased $port false 0 $primary 5}, {silence: Tbcc5.max}, SlotIsFree 5]

  - id: MGT_13
    title: An audit that names nothing is answered with PROTOCOL ERROR, and PROTOCOL ERROR with nothing
    steps:
      - send: Audit source=LE reference=300
      - HearBCCError MandatoryElementMissing 2640
      - send: BCCProtocolError source=LE reference=300 cause.type=WrongState
      - Still

  - id: MGT_14
    title: An active access answers FE101 again, and its block is a deactivation
    when: N11
    from: [Deactivated, AskPort Activate AccessActivated]
    steps: [AskPort Activate AccessActivated, BlockPort, {indication: Activate $port false}]

  - id: MGT_15
    title: An access with no layer 1 of its own is active as soon as the user asks
    when: N11
    from: Deactivated
    steps: [{order: UserActivates $port}, HearPort ActivationBegun, HearPort AccessActivated]

  - id: MGT_16
    title: A request to leave a failed C-channel is made again after a pause
    when: groupTwo and T203.min > 5s
    config: {timers: {TRecover: 5s}}
    steps:
      - StopFlags
      - repeat: 2
        steps: [HearRequest "TRecover.max", SendRejection, {indication: Alarm SwitchOverFailed $logical}, {silence: TRecover.min - 1s}]
      - HearRequest 10s
      - Switches

  - id: MGT_17
    title: That request waits for a standby that works, and is made at once for the next failure
    when: groupTwo and T203.min > 5s
    steps:
      - StopFlags secondaryLine
      - Quiet
      - StopFlags
      - silence: 5s
      - StopFlags secondaryLine true
      - HearRequest
      - Switches
      - StopFlags primaryLine true
      - StopFlags secondaryLine
      - HearRequest
      - Aim logical2 primary 15
      - Switches

  - id: MGT_18
    title: That request waits for one that is under way
    when: groupTwo and len(config.channels) > 2 and TFlags.min < TSO3.min
    variants:
      rejected: {with: {end: SendRejection}}
      commanded: {with: {end: Refuses TargetNotOperational}}
    steps:
      - Aim logical3 primary 15
      - Requests
      - StopFlags
      - RequestRepeated
      - $end
      - Aim logical2 secondary 15
      - HearRequest 500ms
      - Switches

  - id: MGT_19
    title: A request goes on while the LE answers for another logical C-channel
    when: groupTwo
    steps:
      - Requests
      - mark: asked
      - Aim logical1 primary 16
      - SendRejection
      - Refuses AlreadyAllocated
      - Aim logical2 secondary 15
      - {expect: SwitchOverReq logical=$logical sequence=$receiveNumber, time: TSO3, repeat-of: asked}
      - CountReceived
      - indication: Alarm SwitchOverFailed $logical
        time: TSO3
      - Requests
      - RequestRepeated

  - id: MGT_20
    title: A new start-up ends a request, and the pause before the next
    when: groupTwo and TSO3.min > 200ms
    steps:
      - StopFlags
      - HearRequest
      - StopFlags primaryLine true
      - StartsAgain
      - no-indication: Alarm SwitchOverFailed
      - StopFlags
      - HearRequest

  - id: MGT_21
    title: The AN follows an LE that it hears on the standby, once its own data link is down
    when: groupTwo
    variants:
      group 1: {steps: [Aim logical1 secondary 16, Follows, PortIsOperational]}
      group 2: {when: pstnInGroupTwo, steps: [Follows, PathIsIn AN1]}

  - id: MGT_22
    title: The AN does not follow into another protection group
    when: groupTwo
    steps: [DataLinksMayChange, {send: Move logical=$logical link=$secondary slot=16, on: carrier}, {silence: 25s}, {no-indication: SwitchedOver}]

  - id: MGT_23
    title: After alignments that crossed, the state of each port is said again
    when: R5.4 and twoLines
    from: Blocked
    steps:
      - order: AlignPorts UnblockISDN
      - HearCommon UnblockISDNRequest
      - send: CommonControl function=BlockPSTNRequest
      - any-order: [{expect: CommonControlAck function=BlockPSTNRequest}, HearCommon BlockPSTNAccepted]
      - HearCommon BlockPSTNCompleted
      - TellCommon BlockPSTNCompleted
      - HearPort Block
      - UseOtherLine
      - HearPort Block

  - id: MGT_24
    title: An access with a layer 1 of its own is reported once at each stage, and can be deactivated at any
    when: N11
    config: {autoActivate: false}
    from: Deactivated
    variants:
      asked by the LE: {steps: [TellPort Activate]}
      asked by the user: {steps: [{order: UserActivates $port}, HearPort ActivationBegun]}
      section active: {steps: [{order: SectionActivated $port}, HearPort SectionActivated]}
      active: {steps: [{order: AccessActivated $port}, HearPort AccessActivated, {order: AccessActivated $port}]}
    finally: [{order: AccessDeactivated $port}, HearPort AccessDeactivated, {order: AccessDeactivated $port}]

  - id: MGT_25
    title: The operator's hold on a port lasts from a block or a failure to the unblock
    when: N12
    from: [Serving, UsePrimaryRate]
    steps:
      - order: AccessFails $port true
      - HearPort Block
      - HearPort NetworkFailure
      - AskPort Unblock Block
      - order: UnblockPort $port true
      - HearPort Unblock
      - TellPort Unblock
      - BlockPort
      - PortIsBlocked

  - id: MGT_26
    title: A PSTN restart by the AN holds an idle path out of service until the LE completes it
    steps:
      - order: RestartPSTN
      - HearCommon RestartRequest
      - HearCommon RestartComplete
      - PathIsIn AN0
      - order: OffHook $pstnPort
        refused: true

  - id: MGT_27
    title: A seizure that lapses is reported, as is the signal in a DISCONNECT that crosses the AN's
    variants:
      lapsed: {from: InAN3, steps: [{indication: Released $pstnPort, within: T1.max}]}
      crossed: {from: InAN7, steps: [{send: Disconnect address=$pstnPort steady=NormalPolarity}, {indication: Steady $pstnPort NormalPolarity}]}

  - id: MGT_28
    title: D-channel frames are refused, not lost, while too many wait for the line
    when: N12 and not live
    carrier: {relay: true}
    from: [Serving, UsePrimaryRate, Quiet]
    steps:
      - repeat: 2
        steps:
          - {repeat: 256, as: i, steps: [{order: 'SendDChannelFrame $port $(join(hex(000103), octets(1, i)))'}]}
          - {order: SendDChannelFrame $port 00017f, refused: too many}
          - {repeat: 256, as: i, steps: [{expect: 'ReceivedFrame address=$port frame=$(join(hex(000103), octets(1, i)))'}]}
          - Quiet

  - id: MGT_29
    title: A port that the LE blocks during an alignment has its state said again, once
    when: R5.4
    from: Blocked
    steps:
      - send: CommonControl function=UnblockPSTNRequest
      - any-order: [{expect: CommonControlAck function=UnblockPSTNRequest}, HearCommon UnblockPSTNAccepted]
      - HearCommon UnblockPSTNCompleted
      - BlockPort
      - TellCommon UnblockPSTNCompleted
      - HearPort Block
      - Align UnblockPSTNRequest UnblockPSTNAccepted UnblockPSTNCompleted

  - id: MGT_30
    title: The LE's first request for the variant in a start-up puts group 2 back, and a repeat does not
    when: groupTwo
    from: Unverified
    steps:
      - Switches
      - AskedVariant
      - {send: Move logical=$logical link=$primary slot=15, on: carrier}
      - Switches
      - AskedVariant
      - Refuses AlreadyAllocated

  - id: MGT_31
    title: A command onto a link that the AN is unblocking may overtake the LE's agreement
    when: groupTwo
    from: InAN11
    steps: [Switches, TellLink LinkUnblock]

  - id: MGT_32
    title: Without acceleration the operator's alignment leaves a port in service alone
    config: {acceleratedAlignment: false}
    steps: [{order: AlignPorts UnblockAll}, Still, PortIsOperational]

  - id: MGT_33
    title: Ports that the LE has not confirmed are said again when a new alignment is rejected
    when: R5.4 and twoLines
    from: Blocked
    steps:
      - send: CommonControl function=UnblockPSTNRequest
      - any-order: [{expect: CommonControlAck function=UnblockPSTNRequest}, HearCommon UnblockPSTNAccepted]
      - HearCommon UnblockPSTNCompleted
      - order: AlignPorts UnblockPSTN
      - HearCommon UnblockPSTNRequest
      - TellCommon UnblockPSTNRejected
      - HearPort Unblock
      - UseOtherLine
      - HearPort Unblock

  - id: MGT_34
    title: A block that the LE has not confirmed is said before the port is offered again
    when: R5.4 and M2
    config: {pstn.0.count: 1, timers: {TU2D: 2s}}
    steps:
      - send: CommonControl function=BlockPSTNRequest
      - any-order: [{expect: CommonControlAck function=BlockPSTNRequest}, HearCommon BlockPSTNAccepted]
      - HearCommon BlockPSTNCompleted
      - order: UnblockPort $port false
      - HearPort Unblock
      - {expect: PortControl isdn=false address=$port element=Block, within: TU2D.max}
      - send: PortControlAck isdn=false address=$port element=Block
      - HearPort Unblock

  - id: MGT_35
    title: A blocked port is said again when the LE completes an alignment that the AN took to be over
    when: R5.4 and M2
    steps: [BlockPort, TellCommon UnblockPSTNCompleted, HearPort Block, Still]

  - id: MGT_36
    title: A port that stayed blocked through an unconfirmed alignment is said so before it is offered
    when: R5.4 and M2
    config: {pstn.0.count: 1}
    steps:
      - order: BlockPort $port false
      - HearPort Block
      - send: CommonControl function=UnblockPSTNRequest
      - any-order: [{expect: CommonControlAck function=UnblockPSTNRequest}, HearCommon UnblockPSTNAccepted]
      - HearCommon UnblockPSTNCompleted
      - order: AlignPorts UnblockPSTN
      - HearCommon UnblockPSTNRequest
      - TellCommon UnblockPSTNRejected
      - HearPort Block
      - HearPort Unblock

  - id: MGT_37
    title: Frames of a displaced C-channel do not take back the slot that the LE has given to another
    when: pstnInGroupTwo and len(config.channels) > 2
    steps:
      - DataLinksMayChange
      - Aim logical3 primary 15
      - SendNumbered OSSwitchOverCom
      - HearOnTarget SwitchOverAck
      - indication: SwitchedOver $logical $primary 15
      - {silence: T203.max + 10 * T200.max, skip: SwitchOverReq}
      - no-indication: SwitchedOver

  - id: MGT_38
    title: A port that is offered before the LE has completed an alignment is blocked and offered again
    when: R5.4 and M2
    config: {pstn.0.count: 1}
    steps:
      - order: BlockPort $port false
      - HearPort Block
      - send: CommonControl function=UnblockPSTNRequest
      - any-order: [{expect: CommonControlAck function=UnblockPSTNRequest}, HearCommon UnblockPSTNAccepted]
      - HearCommon UnblockPSTNCompleted
      - order: UnblockPort $port false
      - HearPort Unblock
      - TellCommon UnblockPSTNCompleted
      - HearPort Block
      - HearPort Unblock
