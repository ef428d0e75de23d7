defaults: {group: Protection management, ref: "EN 300 347-1, 18.1", standing: derived, from: STARTUP_LE, vars: {strict: true}}

macros:
  Refused(cause):
    - expect: SwitchOverReject logical=$logical sequence=$receiveNumber rejection=$cause
    - CountReceived
  Switched: [AcknowledgeSwitch, {indication: SwitchedOver $logical $toLink $toSlot}]
  StopFlags(slot, present=false): [{line: Flags channel=$(primaryLine * 32 + $slot) present=$present}]
  StandbyFlags(present): [{line: Flags channel=$(secondaryLine * 32 + 15) present=$present}]
  HearRecovery:
    - {expect: OSSwitchOverCom logical=$logical sequence=$receiveNumber physical.link=$toLink physical.slot=$toSlot, within: TRecover.max}
    - CountReceived
  AlreadyThere:
    - send: SwitchOverReject logical=$logical sequence=$sendNumber physical.link=$toLink physical.slot=$toSlot rejection=AlreadyAllocated
    - CountSent

tests:
  - id: PM_01
    title: A call lives through the switch-over of its PSTN path and of the BCC path
    from: PathInLE4
    steps:
      - RequestSwitch
      - Switched
      - PathIsLE4
      - do: Aim logical1 secondary 16
      - RequestSwitch
      - Switched
      - send: Disconnect address=$port
      - HearPathEnded

  - id: PM_02
    title: A request for a physical C-channel that cannot be had is refused with its cause
    variants:
      not-provisioned: {with: {target: logical2 secondary 31, cause: TargetNotProvisioned}}
      already-there: {with: {target: logical2 primary 15, cause: AlreadyAllocated}}
      other-group: {with: {target: logical2 secondary 16, cause: GroupMismatch}}
      in-use: {with: {target: logical2 primary 31, cause: TargetInUse}}
      blocked: {from: [STARTUP_LE, LINK_LE20_10], with: {target: logical2 secondary 15, cause: TargetNotOperational}}
    steps:
      - do: Aim $target
      - do: SendNumbered SwitchOverReq
      - expect: SwitchOverReject logical=$logical sequence=0 physical.link=$toLink physical.slot=$toSlot rejection=$cause

  - id: PM_03
    title: A request is refused if the group has no standby
    config: {standby: []}
    steps: [SendRequest, {do: Refused NoStandby}, SendRequest, {do: Refused NoStandby}]

  - id: PM_04
    title: Flags that stay away move a C-channel of group 2, and a short gap does not
    when: TFlags.min > 200ms
    steps:
      - do: StopFlags 15
      - silence: TFlags.min / 2
      - do: StopFlags 15 true
      - Still
      - do: StopFlags 15
      - {indication: Alarm NoFlags $primary, time: TFlags}
      - HearCommand
      - Switched
      - SendRequest
      - do: Refused TargetNotOperational
      - do: StopFlags 15 true
      - Quiet
      - do: Aim logical2 primary 15
      - RequestSwitch
      - Switched

  - id: PM_05
    title: A C-channel that had nowhere to go moves as soon as the standby can be used
    variants:
      unblocked: {with: {bar: LINK_LE20_10, free: LINK_LE10_20}}
      flags-back: {with: {bar: StandbyFlags false, free: StandbyFlags true}}
    steps: [{do: $bar}, {silence: TFlags.max + 1s}, DataLinksMayChange, {do: StopFlags 15}, {silence: TFlags.max + 1s}, {do: $free}, HearCommand, Switched]

  - id: PM_06
    title: A switch-over that fails is reported, and tried again after a pause
    variants:
      rejected: {with: {failure: SendRejection}}
      unanswered: {with: {failure: HearCommandAgain SwitchOverCom TSO1}}
    config: {timers: {TRecover: 3s, T203: 100s}}
    steps:
      - do: StopFlags 15
      - do: HearCommandWithin "TFlags.max + 1s"
      - do: $failure
      - {indication: Alarm SwitchOverFailed $logical, within: TSO1.max}
      - silence: TRecover.min - 100ms
      - HearCommand
      - Switched

  - id: PM_07
    title: Answers that name another C-channel do not end a switch-over
    steps:
      - RequestSwitch
      - do: Aim logical3 secondary 15
      - do: SendNumbered SwitchOverAck
      - SendRejection
      - do: Aim logical2 primary 31
      - do: SendNumbered SwitchOverAck
      - do: Aim logical2 secondary 15
      - do: HearCommandAgain SwitchOverCom TSO1
      - no-indication: SwitchedOver|Alarm
      - Switched

  - id: PM_08
    title: A rejection because the AN has moved already completes the switch-over
    steps:
      - RequestSwitch
      - send: SwitchOverReject logical=$logical sequence=$sendNumber physical.link=$toLink physical.slot=$toSlot rejection=AlreadyAllocated
      - indication: SwitchedOver $logical $toLink $toSlot

  - id: PM_09
    title: The operator's command may displace a C-channel, which then takes a standby
    steps:
      - do: Aim logical2 primary 31
      - OrderSwitch
      - DataLinksMayChange
      - do: SendNumbered SwitchOverAck
      - {send: Move logical=2 link=$primary slot=31, on: carrier}
      - expect: SwitchOverCom logical=3 sequence=1 physical.link=?toLink physical.slot=15
      - do: Aim logical3 toLink 15
      - Switched
      - CTRL_ISDNPRA_LE10_20
      - BCC_CONN

  - id: PM_10
    title: Orders are served in turn, and one whose target has been taken meanwhile fails
    steps:
      - order: SwitchToStandby 2
      - order: SwitchToStandby 3
      - order: SwitchOver 1 $secondary 16
      - HearCommand
      - DataLinksMayChange
      - do: SendNumbered SwitchOverAck
      - {send: Move logical=2 link=$secondary slot=15, on: carrier}
      - indication: Alarm SwitchOverFailed 3
      - do: Aim logical1 secondary 16
      - HearCommand
      - Switched

  - id: PM_11
    title: A sequence number reset ends a switch-over, and the switch hears of it
    steps: [OrderSwitch, ResetNumbers, {indication: Alarm SwitchOverFailed $logical}, Still, SwitchToStandby]

  - id: PM_12
    title: An acknowledgement of a move that cannot be made is ignored, and PROTOCOL ERROR is reported
    steps:
      - do: Aim logical2 primary 31
      - do: SendNumbered SwitchOverAck
      - send: ProtectionProtocolError logical=2 sequence=$sendNumber cause.type=WrongState
      - indication: Alarm ErrorReported 11
      - Still

  - id: PM_13
    title: A data link that fails on a working C-channel moves it, once
    steps:
      - do: Withhold 8176
      - do: HearCommandWithin "T203.max + 10 * T200.max"
      - do: Withhold 8176 false
      - Switched
      - silence: 60s

  - id: PM_14
    title: A data link that comes back before a standby is free leaves its C-channel in place
    when: TC3.min > 10s and T203.max + 4 * T200.max < 22s
    steps: [LINK_LE20_10, {do: Withhold 8176}, {silence: 22s}, {do: Withhold 8176 false}, {silence: 3s}, LINK_LE10_20, Still]

  - id: PM_15
    title: A switch-over waits for a Protection data link
    when: T203.max + 4 * T200.max < 25s and TFlags.max < 5s
    config: {timers: {TC3: 100s}}
    steps:
      - do: Withhold 8179
      - silence: 25s
      - do: StopFlags 15
      - silence: 5s
      - no-indication: Alarm SwitchOverFailed
      - do: Withhold 8179 false
      - ignore: Partial
      - set: {onSecondary: false}
      - {send: Mute link=$secondary slot=16 muted=true, on: carrier}
      - do: HearCommandWithin 3s
      - Switched

  - id: PM_16
    title: A copy of an earlier message is dropped, and sequence numbers wrap at 128
    steps:
      - do: Aim logical2 primary 31
      - repeat: 130
        steps: [{do: SendNumbered SwitchOverReq}, {do: Refused TargetInUse}]
      - send: SwitchOverReq logical=2 sequence=$((sendNumber - 5) % 128)
      - Still
      - send: SwitchOverReq logical=2 sequence=$((sendNumber - 6) % 128)
      - HearNumbersReset
      - do: SendNumbered SwitchOverReq
      - do: Refused TargetInUse
      - ResetNumbers
      - do: SendNumbered SwitchOverReq
      - do: Refused TargetInUse

  - id: PM_17
    title: Each command is repeated once, after the timer of its kind
    config: {timers: {TSO1: 1s, TSO2: 3s}}
    steps:
      - OrderSwitch
      - do: HearCommandAgain OSSwitchOverCom TSO2
      - Switched
      - do: Aim logical2 primary 15
      - RequestSwitch
      - do: HearCommandAgain SwitchOverCom TSO1
      - Switched

  - id: PM_18
    title: A command that the AN may have carried out is undone by a new one, until the AN agrees
    variants:
      acknowledged: {with: {answer: SendNumbered SwitchOverAck}}
      already there: {with: {answer: AlreadyThere}}
    steps:
      - do: Aim logical3 secondary 15
      - OrderSwitch
      - do: HearCommandAgain OSSwitchOverCom TSO2
      - {indication: Alarm SwitchOverFailed 3, time: TSO2}
      - do: Aim logical3 primary 31
      - HearRecovery
      - mark: commanded
      - do: HearCommandAgain OSSwitchOverCom TSO2
      - {expect: OSSwitchOverCom logical=3 sequence=$receiveNumber physical.link=$primary physical.slot=31, within: 2 * TRecover.max + TSO2.max}
      - CountReceived
      - SendRejection
      - HearRecovery
      - do: $answer
      - silence: 3 * TRecover.max
      - no-indication: SwitchedOver

  - id: PM_19
    title: An order that waits is served when the switch-over before it fails or is abandoned
    variants:
      rejected: {with: {failure: SendRejection}}
      reset: {with: {failure: ResetNumbers}}
    steps: [OrderSwitch, {order: SwitchOver 1 $secondary 16}, {do: $failure}, {do: Aim logical1 secondary 16}, HearCommand, Switched]

  - id: PM_20
    title: A standby without flags gets a fresh check when its link comes back
    variants:
      silent: {with: {gap: 10ms}, config: {timers: {TFlags: 5s}}}
      failed: {with: {gap: 3s}}
    steps:
      - do: StandbyFlags false
      - silence: $gap
      - set: {alarm: RAI}
      - FailLastingly
      - forget: indications
      - MendLink
      - {indication: LinkUp $link, within: TPERSRestore.max + 1s}
      - mark: back
      - HearIdentification
      - {indication: Alarm NoFlags $secondary, time: TFlags, since: back}

  - id: PM_21
    title: A new start-up forgets that a data link had failed
    when: TC3.min > 10s and T203.max + 4 * T200.max < 22s
    steps: [LINK_LE20_10, {do: Withhold 8176}, {silence: 22s}, {order: RestartInterface}, HearStartUp, {silence: 5s}]

  - id: PM_22
    title: Each reset by the LE is repeated once, and ends a switch-over
    steps:
      - repeat: 2
        steps:
          - do: Aim logical1 secondary 16
          - RequestSwitch
          - ProvokeReset
          - indication: Alarm SwitchOverFailed 1
          - {expect: ResetSNCom, time: TSO4, repeat-of: reset}
          - AcknowledgeReset

  - id: PM_23
    title: An order that waits for a reset is served when the reset is given up
    steps:
      - ProvokeReset
      - order: SwitchToStandby 2
      - {expect: ResetSNCom, time: TSO4, repeat-of: reset}
      - do: HearCommandWithin TSO4.max
      - Switched

  - id: PM_24
    title: A command that a reset cut short is undone, and the C-channel may then be moved
    steps:
      - do: Aim logical3 secondary 15
      - OrderSwitch
      - ResetNumbers
      - do: Aim logical3 primary 31
      - HearRecovery
      - AlreadyThere
      - silence: 2 * TRecover.max
      - do: Aim logical3 secondary 15
      - SwitchToStandby
      - silence: 2 * TRecover.max

  - id: PM_25
    title: An acknowledgement for group 2 that comes before the variant is verified draws its command afterwards
    from: [{send: Start, on: carrier}, HearNumbersReset, HearVariantAsked]
    steps:
      - do: SendNumbered SwitchOverAck
      - Quiet
      - GiveVariant
      - FinishStartUp
      - do: HearCommandWithin TRecover.max
      - Switched

  - id: PM_26
    title: A command that the AN may have carried out is undone when its target is lost
    variants:
      the AN had moved: {with: {answer: SendNumbered SwitchOverAck}}
      it had not: {with: {answer: AlreadyThere}}
    steps:
      - do: Aim logical3 secondary 15
      - OrderSwitch
      - ResetNumbers
      - LINK_LE20_10
      - do: Aim logical3 primary 31
      - HearRecovery
      - SendRejection
      - HearRecovery
      - do: $answer
      - silence: 2 * TRecover.max
      - no-indication: SwitchedOver

  - id: PM_27
    title: After a start-up the AN is told the place of a C-channel of ISDN ports that had moved, or was moving
    variants:
      moved: {with: {outcome: Switched}}
      moving: {with: {outcome: Quiet}}
      in doubt: {with: {outcome: ResetNumbers}}
    steps:
      - do: Aim logical3 secondary 15
      - OrderSwitch
      - do: $outcome
      - order: RestartInterface
      - do: Aim logical3 primary 31
      - {send: Move logical=$logical link=$toLink slot=$toSlot, on: carrier}
      - HearStartUp
      - FinishStartUp
      - HearRecovery
      - AlreadyThere
      - silence: 2 * TRecover.max

  - id: PM_28
    title: A C-channel that an unanswered command may have displaced is commanded to its place
    steps:
      - do: Aim logical2 primary 31
      - OrderSwitch
      - ResetNumbers
      - do: Aim logical3 primary 31
      - HearRecovery
      - AlreadyThere
      - silence: 2 * TRecover.max
