defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.6.3
  group: PROTECT/BV
  when: N9
  from: ProtectionIdle
  finally: PROTECT_SOLEx_0

macros:
  HearMainMoved(time): [{do: Aim logical1 secondary 16}, {do: HearCommandWithin "$time"}]
  MutePrimary(muted):
    - DataLinksMayChange
    - {send: Mute link=$primary slot=16 muted=$muted, on: carrier}
    - set: {onPrimary: not $muted}
  # An LE that was still sending SABMEs of its own answers ours, but is only up once it has sent another.
  ReturnToPrimary: [AwaitDataLinks, {silence: 3 * T200.max}, AwaitDataLinks, PROTECT_BACK_TO_INIT1, PROTECT_SOLEx_0]

tests:
  - id: TP52_S0_01
    title: The AN resets the sequence numbers, and a second command is ignored
    ref: &capability EN 300 347-5, 5.6.2
    group: PROTECT/CA
    departs: Clause 5.6.2 never answers a second command, but 4.3.1.9 answers one once TSO5 has run out. It comes while TSO5 runs.
    from: STARTUP_LE
    steps: [ResetNumbers, {silence: TSO5.min / 2}, {send: ResetSNCom}, OutlastTSO5]
    finally: []

  - id: TP52_S0_02
    title: A sequence number five ahead makes the LE reset them
    ref: *capability
    group: PROTECT/CA
    from: STARTUP_LE
    steps: [ProvokeReset, AcknowledgeReset, {silence: TSO4.max}]
    finally: []

  - id: TP53_SM_01
    title: The LE grants a request to switch over
    steps: RequestSwitch
    variants:
      channel-2: {finally: FinishSwitchAndReturn}
      channel-3: {when: len(config.channels) > 2, vars: {logical: logical3}, finally: [AcknowledgeSwitch, PROTECT_BACK_TO_INIT3, PROTECT_SOLEx_0]}

  - id: TP53_SM_02
    title: A second request changes neither the command nor its timer
    steps: [RequestSwitch, {silence: TSO1.min / 2}, SendRequest, {do: HearCommandAgain SwitchOverCom TSO1}]
    finally: FinishSwitchAndReturn

  - id: TP53_SM_03
    title: A link failure moves its C-channel away
    departs: Clause 5.6 wants each message on both links, but 5.6.3 has the secondary one fail. Meanwhile protection messages go by the primary alone.
    variants:
      AIS: {vars: {alarm: AIS}}
      RAI: {vars: {alarm: RAI}}
    from: [ProtectionIdle, SwitchToStandby]
    steps:
      - BreakLink
      - do: Aim logical2 primary 15
      - do: HearCommandWithin "TPERSFail.max + 1s"
      - AcknowledgeSwitch
      - silence: TSO1.max
      - {silence: TPERSFail.max, since: broken, note: the flags may have been missed before the failure had lasted}
    finally: [RecoverOperational, AwaitDataLinks, PROTECT_SOLEx_0]

  - id: TP53_SM_04
    title: Missing flags move the first C-channel to the secondary link
    departs: Clause 5.6 wants each message on both links, but 5.6.3 has slot 16 of the primary one fail. Meanwhile protection messages go by the secondary alone.
    steps:
      - line: Flags channel=$(primaryLine * 32 + 16) present=false
      - do: MutePrimary true
      - do: HearMainMoved "TFlags.max + 1s"
    finally:
      - AcknowledgeSwitch
      - line: Flags channel=$(primaryLine * 32 + 16) present=true
      - do: MutePrimary false
      - ReturnToPrimary

  # The LE notices an idle data link's failure after T203, four polls and four SABMEs.
  - id: TP53_SM_05
    title: A data link failure moves the first C-channel to the secondary link
    departs: Clause 5.6 wants each message on both links, but 5.6.3 has slot 16 of the primary one fail. Where all its data links have, protection messages go by the secondary alone.
    variants:
      all-data-links:
        steps: [{do: MutePrimary true}, &moved {do: HearMainMoved "T203.max + 9 * T200.max"}]
        finally: [AcknowledgeSwitch, {do: MutePrimary false}, ReturnToPrimary]
      bcc-data-link:
        steps: [DataLinksMayChange, {send: Withhold address=8178 withheld=true, on: carrier}, *moved]
        finally: [AcknowledgeSwitch, DataLinksMayChange, {send: Withhold address=8178 withheld=false, on: carrier}, ReturnToPrimary]

  - id: TP53_SM_06
    title: Blocking a link moves its C-channel away
    departs: The block command names the secondary link, as the heading in 5.6.3 says, though 5.6 d has the primary.
    from: [ProtectionIdle, SwitchToStandby]
    steps: [{do: Aim logical2 primary 15}, BlockAndHearCommand, AcknowledgeSwitch, {silence: TSO1.max}]
    finally: [LINK_LE10_20, PROTECT_SOLEx_0]

  - id: TP53_SM_07
    title: The operator moves a C-channel there and back
    departs: &acknowledged Clause 5.6.3 shows no SWITCH-OVER ACK, without which 5.6.5 has the command repeated. The tester acknowledges each command.
    steps: OrderSwitch
    finally: [AcknowledgeSwitch, OrderBack, PROTECT_SOLEx_0]

  - id: TP53_SM_08
    title: The LE refuses a request while the standby's link is blocked
    departs: No cause is named "C-channel not operational", as 5.6.3 has it. It is read as cause 1, the target is not operational.
    from: [ProtectionIdle, LINK_LE20_10]
    steps:
      - SendRequest
      - expect: >-
          SwitchOverReject logical=$logical sequence=$receiveNumber physical.link=$toLink physical.slot=$toSlot
          rejection=TargetNotOperational
      - silence: TSO1.max
    finally: [LINK_LE10_20, PROTECT_SOLEx_0]

  - id: TP53_S1_09
    title: A reset of the sequence numbers abandons a switch-over
    from: [ProtectionIdle, RequestSwitch]
    steps: [ResetNumbers, {do: CommandIsNotRepeated TSO1}]

  - id: TP53_S1_10
    title: A reset while TSO5 runs is ignored, and the command is repeated with the next number
    from: [ProtectionIdle, ResetNumbers, RequestSwitch]
    steps: [{send: ResetSNCom}, {do: HearCommandAgain SwitchOverCom TSO1}]
    finally: FinishSwitchAndReturn

  - id: TP53_S1_11
    title: A stray RESET SN ACK is ignored, and the command is repeated with the next number
    from: [ProtectionIdle, RequestSwitch]
    steps: [{send: ResetSNAck}, {do: HearCommandAgain SwitchOverCom TSO1}]
    finally: FinishSwitchAndReturn

  - id: TP53_S0_12
    title: A request is ignored while the LE resets the sequence numbers
    from: [ProtectionIdle, ProvokeReset]
    steps: [SendRequest, {silence: TSO1.max}]
    finally: [AcknowledgeReset, {silence: TSO1.max}, PROTECT_SOLEx_0]

  - id: TP53_S1_13
    title: A command that the AN rejects is not repeated
    departs: No cause is named "not available", as 5.6.3 has it. It is read as cause 1, the target is not operational.
    from: [ProtectionIdle, BlockPrimary]
    steps:
      - ServeStartUp
      - SendRejection
      - do: CommandIsNotRepeated TSO1
    finally: [ProvokeStartUp, CompleteStartUp, PROTECT_SOLEx_0]

  - id: TP53_SM_14
    title: A switch-over that blocking calls for waits until the sequence numbers are reset
    departs: >-
      The block command names the secondary link, which carries the C-channel, though 5.6 d has the primary. The
      preamble in 5.6.3 has used two sequence numbers, so by TP53_SM_18 the 5 that it gives would be accepted; the request bears 7, which is five ahead.
    from: [ProtectionIdle, SwitchToStandby, ProvokeReset]
    steps:
      - do: TellLink LinkBlock
      - silence: TSO1.max
      - AcknowledgeReset
      - do: Aim logical2 primary 15
      - HearCommand
      - AcknowledgeSwitch
      - silence: TSO1.max
    finally: [LINK_LE10_20, PROTECT_SOLEx_0]

  - id: TP53_SM_15
    title: The operator's switch-over waits until the sequence numbers are reset
    departs: *acknowledged
    from: [ProtectionIdle, ProvokeReset]
    steps:
      - order: SwitchOver logical=$logical link=$toLink slot=$toSlot
      - silence: TSO2.max
      - AcknowledgeReset
      - do: HearCommand OSSwitchOverCom
    finally: [AcknowledgeSwitch, OrderBack, PROTECT_SOLEx_0]

  - id: TP53_SM_16
    title: An acknowledgement of no command makes the LE command that switch-over
    steps: [{do: SendNumbered SwitchOverAck}, HearCommand]
    finally: FinishSwitchAndReturn

  - id: TP53_S0_17
    title: An acknowledgement is ignored while the LE resets the sequence numbers
    from: [ProtectionIdle, ProvokeReset]
    steps: [{do: SendNumbered SwitchOverAck}, {silence: TSO1.max}]
    finally: [AcknowledgeReset, {silence: TSO1.max}, PROTECT_SOLEx_0]

  - id: TP53_SM_18
    title: A sequence number four ahead is accepted
    steps: [{set: {sendNumber: 4}}, RequestSwitch]
    finally: FinishSwitchAndReturn

  - id: TP53_S0_19
    title: A rejection of no command is ignored
    steps: [SendRejection, {silence: TSO1.max}]
