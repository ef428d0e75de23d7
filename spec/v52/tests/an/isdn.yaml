defaults: {group: ISDN ports, ref: "EN 300 324-1, 14.1; EN 300 347-1, 15.3", standing: derived, when: N11, vars: {strict: true}}

vars:
  # Where the carrier finds the signalling of the ISDN port in use.
  dLogical: 0
  dLink: primary
  dSlot: 16

macros:
  FindDChannel:
    - set: {dLogical: "when(config.isdn(0).first == port, config.isdn(0).channel, config.isdn(1).channel)"}
    - set: {dSlot: "when(dLogical == logical1, 16, when(dLogical == logical2, 15, 31))"}
  Deactivated: [Serving, UseBasic]
  Activated:
    - Deactivated
    - TellPort Activate
    - order: AccessActivated $port
    - HearPort AccessActivated
  # A basic access carries frames once it is active, which the AN reports by itself unless autoActivate is off.
  Carrying(use):
    - Serving
    - $use
    - FindDChannel
    - {if: not primaryRate, then: [AskPort Activate AccessActivated]}
  Relays:
    - order: SendDChannelFrame $port 00017f
    - expect: ReceivedFrame link=$dLink slot=$dSlot address=$port frame=00017f
    - {send: SendFrame link=$dLink slot=$dSlot address=$port frame=000173, on: carrier}
    - indication: DChannelFrame $port 000173

tests:
  - id: ISD_01
    title: The LE activates a basic access, and the AN reports the progress
    config: &manual {autoActivate: false}
    from: Deactivated
    steps:
      - TellPort Activate
      - indication: Activate $port true
      - Quiet
      - order: SectionActivated $port
      - HearPort SectionActivated
      - order: AccessActivated $port
      - HearPort AccessActivated

  - id: ISD_02
    title: The user activates a basic access
    config: *manual
    from: Deactivated
    steps:
      - order: UserActivates $port
      - HearPort ActivationBegun
      - order: AccessActivated $port
      - HearPort AccessActivated

  - id: ISD_03
    title: The LE deactivates a basic access, and the AN reports when it is done
    config: *manual
    from: Activated
    steps:
      - TellPort Deactivate
      - indication: Activate $port false
      - order: AccessDeactivated $port
      - HearPort AccessDeactivated
      - Still

  - id: ISD_04
    title: The AN reports that an active access has failed, and it can be activated again
    config: *manual
    from: Activated
    steps:
      - order: AccessDeactivated $port
      - HearPort AccessDeactivated
      - TellPort Activate
      - indication: Activate $port true

  - id: ISD_05
    title: An access with no layer 1 of its own follows FE101 and FE105 at once
    when: N11 and config.autoActivate
    from: Deactivated
    steps: [AskPort Activate AccessActivated, AskPort Deactivate AccessDeactivated]

  - id: ISD_06
    title: FE101 activates neither a blocked access nor a port of another kind
    variants:
      blocked: {from: [Blocked, UseBasic]}
      PSTN: {when: M2, from: [Serving, UsePSTN]}
      primary rate: {when: N12, from: [Serving, UsePrimaryRate]}
    steps: [PortIgnores Activate, {no-indication: Activate}]

  - id: ISD_07
    title: An access that is blocked and unblocked is deactivated
    config: *manual
    from: Activated
    steps: [BlockPort, UnblockPort, {order: UserActivates $port}, HearPort ActivationBegun]

  - id: ISD_08
    title: The AN reports the performance of an access
    when: "true"
    from: Carrying $use
    variants: &accesses
      basic access: {when: N11, with: {use: UseBasic}}
      primary rate: {when: N12, with: {use: UsePrimaryRate}}
    steps:
      - order: GradePort $port Degraded
      - expect: PortControl isdn=true address=$port element=Grading grading=Degraded
      - send: PortControlAck isdn=true address=$port element=Grading
      - order: GradePort $port NormalGrade
      - expect: PortControl isdn=true address=$port element=Grading grading=NormalGrade
      - send: PortControlAck isdn=true address=$port element=Grading

  - id: ISD_09
    title: A failed primary rate access is blocked, with the reason
    when: N12
    from: [Serving, UsePrimaryRate]
    variants:
      terminal: {with: {inNetwork: false, reason: TerminalOutOfService}}
      network: {with: {inNetwork: true, reason: NetworkFailure}}
    steps: [{order: AccessFails $port $inNetwork}, HearPort Block, HearPort $reason, {indication: PortBlocked $port true}]

  - id: ISD_10
    title: D-channel frames are relayed both ways, unchanged
    ref: EN 300 324-1, 11
    when: "true"
    carrier: &relay {relay: true}
    from: Carrying $use
    variants: *accesses
    steps:
      - Relays
      - set: {longest: "join(hex(00010000), octets(260, 0x7E))"}
      - order: SendDChannelFrame $port $longest
      - expect: ReceivedFrame address=$port frame=$longest
      - {send: SendFrame link=$dLink slot=$dSlot address=$port frame=$longest, on: carrier}
      - indication: DChannelFrame $port $longest

  - id: ISD_11
    title: The LE stops and resumes the frames from a terminal
    when: "true"
    carrier: *relay
    from: Carrying $use
    variants: *accesses
    steps:
      - TellPort BlockDChannel
      - indication: DChannelBlocked $port true
      - {order: SendDChannelFrame $port 00017f, optional: true}
      - Quiet
      - TellPort UnblockDChannel
      - indication: DChannelBlocked $port false
      - Relays

  - id: ISD_12
    title: No frame is relayed for a port that is blocked or not provisioned
    ref: EN 300 324-1, 11
    carrier: *relay
    from: [Blocked, UseBasic, FindDChannel]
    steps:
      - {send: SendFrame link=$dLink slot=$dSlot address=$port frame=02017f, on: carrier}
      - {send: SendFrame link=$dLink slot=$dSlot address=$noPort frame=02017f, on: carrier}
      - {order: SendDChannelFrame $port 00017f, optional: true}
      - Quiet
      - no-indication: DChannelFrame

  - id: ISD_13
    title: Blocking a port ends the blocking of its D-channel
    when: N12
    carrier: *relay
    from: Carrying UsePrimaryRate
    steps: [TellPort BlockDChannel, BlockPort, UnblockPort, Relays]
