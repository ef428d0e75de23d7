# Steps of the Protection protocol (EN 300 347-5, 4.3.1.9), with the tester as the AN. The port "protection" sends
# each message on both links, and receives one only when the same octets have come on both.
tests: []

vars:
  sendNumber: 0             # the tester's VP(S)
  receiveNumber: 0          # the number that the LE must send next
  resetEnds: 0s             # when TSO5 has surely run out
  # The switch-over that these steps work on.
  logical: logical2
  toLink: secondary
  toSlot: 15

rules:
  # A repetition takes the next sequence number just as a new command does (TP53_S1_10), so it is known by the C-channels
  # that it names. Any other command is a new procedure of management's, which must be numbered in turn.
  ManagerCommands:
    enabled: false
    when: SwitchOverCom|OSSwitchOverCom logical=?named sequence=?number physical.link=?onLink physical.slot=?inSlot
    do:
      - {check: named != logical or onLink != toLink or inSlot != toSlot, note: the command is not repeated}
      - {check: number == receiveNumber, note: a new command takes the next sequence number}
      - CountReceived
      - send: >-
          SwitchOverReject logical=$named sequence=$sendNumber physical.link=$onLink physical.slot=$inSlot
          rejection=$(when(onLink == primary, AlreadyAllocated, TargetNotOperational))
      - CountSent

macros:
  Aim(which, onLink, inSlot): [{set: {logical: $which, toLink: $onLink, toSlot: $inSlot}}]
  CountSent: [{set: {sendNumber: (sendNumber + 1) % 128}}]
  CountReceived: [{set: {receiveNumber: (receiveNumber + 1) % 128}}]
  ZeroNumbers: [{set: {sendNumber: 0, receiveNumber: 0}}]

  SendRequest: [{send: SwitchOverReq logical=$logical sequence=$sendNumber}, CountSent]
  SendNumbered(kind):
    - send: $kind logical=$logical sequence=$sendNumber physical.link=$toLink physical.slot=$toSlot
    - CountSent
  SendRejection:
    - send: >-
        SwitchOverReject logical=$logical sequence=$sendNumber physical.link=$toLink physical.slot=$toSlot
        rejection=TargetNotOperational
    - CountSent

  # A command's time is kept as the mark "commanded".
  HearCommand(kind=SwitchOverCom):
    - expect: $kind logical=$logical sequence=$receiveNumber physical.link=$toLink physical.slot=$toSlot
    - mark: commanded
    - CountReceived
  HearCommandWithin(time):
    - expect: SwitchOverCom logical=$logical sequence=$receiveNumber physical.link=$toLink physical.slot=$toSlot
      within: $time
    - mark: commanded
    - CountReceived
  HearCommandAgain(kind, timer):
    - expect: $kind logical=$logical sequence=$receiveNumber physical.link=$toLink physical.slot=$toSlot
      time: $timer
      repeat-of: commanded
    - CountReceived
  # The data links must then come up on the new C-channel.
  AcknowledgeSwitch:
    - DataLinksMayChange
    - do: SendNumbered SwitchOverAck
    - {send: Move logical=$logical link=$toLink slot=$toSlot, on: carrier}
    - AwaitDataLinks
    - DataLinksSettle
    - wait: min(100ms, TSO1.min / 4)

  # The tester refuses every move, so each C-channel stays on the primary link. The watch outlasts management's pause.
  CommandIsNotRepeated(timer):
    - enable: ManagerCommands
    - silence: 2 * $timer.max + TRecover.max
    - disable: ManagerCommands

  RequestSwitch: [SendRequest, HearCommand]
  OrderSwitch: [{order: SwitchOver logical=$logical link=$toLink slot=$toSlot}, {do: HearCommand OSSwitchOverCom}]
  OrderBack: [{do: Aim logical2 primary 15}, OrderSwitch, AcknowledgeSwitch]
  SwitchToStandby: [RequestSwitch, AcknowledgeSwitch]
  SwitchBack(which, inSlot):
    - do: Aim $which primary $inSlot
    - do: SendNumbered SwitchOverReq
    - HearCommand
    - AcknowledgeSwitch
  FinishSwitchAndReturn: [AcknowledgeSwitch, PROTECT_BACK_TO_INIT2, PROTECT_SOLEx_0]
  BlockAndHearCommand:
    - send: LinkControl link=$link function=LinkBlock
    - any-order: [{expect: LinkControlAck link=$link function=LinkBlock}, HearCommand]
  BlockPrimary: [UsePrimaryLink, {do: Aim logical1 secondary 16}, BlockAndHearCommand]

  HearResetAcknowledged: [{expect: ResetSNAck}, ZeroNumbers, {set: {resetEnds: now + TSO5.max}}]
  ResetNumbers: [{send: ResetSNCom}, HearResetAcknowledged]
  # Five ahead is the first number that the LE cannot accept.
  ProvokeReset:
    - send: SwitchOverReq logical=$logical sequence=$((sendNumber + 5) % 128)
    - expect: ResetSNCom
    - mark: reset
    - ZeroNumbers
  AcknowledgeReset: [{send: ResetSNAck}, ZeroNumbers]

  OutlastTSO5: [{silence: resetEnds - now, if: resetEnds > now}]
  PROTECT_SOLEx_0: [OutlastTSO5, ResetNumbers, OutlastTSO5]
  ProtectionIdle: [STARTUP_LE, PROTECT_SOLEx_0]
  PROTECT_BACK_TO_INIT1: [{do: SwitchBack logical1 16}]
  PROTECT_BACK_TO_INIT2: [{do: SwitchBack logical2 15}]
  PROTECT_BACK_TO_INIT3: [{do: SwitchBack logical3 31}]
