defaults: {group: Protection, ref: "EN 300 347-1, 18.6", standing: derived, when: groupTwo, from: Serving, vars: {strict: true}}

macros:
  HearNumbered(kind, content=""):
    - expect: $kind logical=$logical sequence=$receiveNumber $content
    - mark: sent
    - CountReceived
  HearOnTarget(kind, content=""): [HearNumbered $kind "physical.link=$toLink physical.slot=$toSlot $content"]
  # The AN's first SABME on the new channel may come before the tester is there, and is then repeated after T200.
  Moved:
    - DataLinksMayChange
    - {send: Move logical=$logical link=$toLink slot=$toSlot, on: carrier}
    - indication: SwitchedOver $logical $toLink $toSlot
    - silence: T200.max
    - AwaitDataLinks
    - DataLinksSettle
  Switches(kind=SwitchOverCom): [DataLinksMayChange, SendNumbered $kind, HearOnTarget SwitchOverAck, Moved]
  Refuses(cause, kind=SwitchOverCom): [SendNumbered $kind, HearOnTarget SwitchOverReject "rejection=$cause", {no-indication: SwitchedOver}]
  # A command that is always refused shows whether the AN has taken its number.
  Probe: [Aim logical2 primary 15, Refuses AlreadyAllocated]
  Requests: [{order: RequestSwitchOver $logical $toLink $toSlot}, HearOnTarget SwitchOverReq]
  RequestRepeated:
    - {expect: SwitchOverReq logical=$logical sequence=$receiveNumber physical.link=$toLink physical.slot=$toSlot, time: TSO3, repeat-of: sent}
    - mark: sent
    - CountReceived
  Misnumber(ahead=5):
    - send: SwitchOverCom logical=$logical sequence=$((sendNumber + $ahead) % 128) physical.link=$toLink physical.slot=$toSlot
    - expect: ResetSNCom logical=0
    - mark: reset
    - ZeroNumbers
  SendProtection(start, rest):
    - {send: "Raw data=$(join(join(hex($start), octets(1, 128 + sendNumber)), hex($rest)))", on: protection}
  HearProtectionError(cause, diagnostic):
    - expect: ProtectionProtocolError sequence=$receiveNumber cause.type=$cause cause.diagnostic=$diagnostic
    - CountReceived

tests:
  - id: PRO_01
    title: The LE switches a C-channel of group 2 and back, and its call goes on
    when: groupTwo and M2
    from: InAN5
    variants: {automatic: {with: {command: SwitchOverCom}}, by the operator: {with: {command: OSSwitchOverCom}}}
    steps: [Switches $command, PathIsIn AN5, Aim logical2 primary 15, Switches $command, PathIsIn AN5, {no-indication: Released}]

  - id: PRO_02
    title: The LE switches group 1 and back, and control, link control and BCC follow
    when: N9 and M2
    from: [Serving, Allocates 5]
    steps:
      - Aim logical1 secondary 16
      - Switches
      - [PortIsOperational, LinkIsOperational, SlotIsHeld 5]
      - Aim logical1 primary 16
      - Switches
      - [PortIsOperational, LinkIsOperational, SlotIsHeld 5]

  - id: PRO_03
    title: The frames of ISDN ports follow their C-channel
    when: groupTwo and N12 and when(config.isdn(0).access == Primary, config.isdn(0).channel, config.isdn(1).channel) != config.channels(0).id
    carrier: {relay: true}
    from: Carrying UsePrimaryRate
    steps: [Aim dLogical secondary 15, Switches, {set: {dLink: secondary, dSlot: 15}}, Relays]

  - id: PRO_04
    title: The channel that was left becomes the standby
    when: groupTwo and len(config.channels) > 2
    steps: [Switches, Aim logical3 primary 15, Switches]

  - id: PRO_05
    title: A command is rejected with its cause
    when: groupTwo and M2
    variants:
      in place already: {with: {target: logical2 primary 15, cause: AlreadyAllocated}}
      no C-channel: {with: {target: logical2 secondary 31, cause: TargetNotProvisioned}}
      unknown link: {with: {target: logical2 noLink 15, cause: TargetNotProvisioned}}
      into group 1: {with: {target: logical2 secondary 16, cause: GroupMismatch}}
      out of group 1: {with: {target: logical1 secondary 15, cause: GroupMismatch}}
      in use: {when: len(config.channels) > 2, with: {target: logical2 primary 31, cause: TargetInUse}}
    steps: [Aim $target, Refuses $cause, PathIsIn AN1]

  - id: PRO_06
    title: A command onto a link that is blocked or has failed is rejected
    when: groupTwo and M2
    variants: {blocked: {from: [Serving, TellLink LinkBlock]}, failed: {from: [Serving, FailLastingly]}}
    steps: [Refuses TargetNotOperational, PathIsIn AN1]

  - id: PRO_07
    title: The operator's command may displace another logical C-channel
    when: pstnInGroupTwo and len(config.channels) > 2
    steps: [Aim logical2 primary 31, Switches OSSwitchOverCom, {silence: 1s, skip: SwitchOverReq}, PathIsIn AN1]

  - id: PRO_08
    title: The AN asks for a switch-over, and the command stops TSO3
    when: groupTwo and M2
    steps: [Requests, Switches, {silence: TSO3.max}, PathIsIn AN1]

  - id: PRO_09
    title: A request with no preference has a physical C-channel of all zeros, or none
    steps:
      - order: RequestStandby $logical
      - either: [HearNumbered SwitchOverReq "physical.link=0 physical.slot=0", HearNumbered SwitchOverReq "physical.link=-"]
      - Switches

  - id: PRO_10
    title: A rejected request is reported, and not repeated
    when: groupTwo and TSO3.min > 200ms
    steps: [Requests, SendRejection, {indication: Alarm SwitchOverFailed $logical}, {silence: TSO3.max}, Requests]

  - id: PRO_11
    title: A request is repeated after TSO3 with a new number, and the second expiry is reported
    when: groupTwo and TSO3.min > 200ms
    steps: [Requests, RequestRepeated, {indication: Alarm SwitchOverFailed $logical, time: TSO3, since: sent}, {silence: TSO3.max}, Requests]

  - id: PRO_12
    title: A message that comes on one link alone is acted on
    variants: {primary: {with: {other: onSecondary}}, secondary: {with: {other: onPrimary}}}
    steps: [{set: {$other: false}}, SendNumbered SwitchOverCom, {set: {$other: true}}, HearOnTarget SwitchOverAck, Moved]

  - id: PRO_13
    title: Numbers up to four ahead are accepted, and counted from
    ref: &numbering EN 300 347-1, 18.6.2
    steps: [{repeat: 5, as: i, steps: [{set: {sendNumber: sendNumber + i}}, Probe]}]

  - id: PRO_14
    title: Numbers up to five behind are duplicates, and are dropped in silence
    ref: *numbering
    steps:
      - repeat: 5
        as: i
        steps: [{send: SwitchOverCom logical=$logical sequence=$((sendNumber - 1 - i) % 128) physical.link=$toLink physical.slot=$toSlot}]
      - Quiet
      - Probe

  - id: PRO_15
    title: Any other number drops the message, and resets the numbers
    ref: *numbering
    from: [Serving, Probe, Aim logical2 secondary 15]
    variants: {five ahead: {with: {ahead: 5}}, six behind: {with: {ahead: 122}}}
    steps: [Misnumber $ahead, AcknowledgeReset, {silence: TSO4.max, note: TSO4 has stopped}, {no-indication: SwitchedOver}, Probe]

  - id: PRO_16
    title: Both ends' numbers go round after 127
    ref: *numbering
    steps: [{repeat: 130, steps: [Probe]}]

  - id: PRO_17
    title: RESET SN COM is repeated after TSO4, and the second expiry is reported
    ref: *numbering
    steps:
      - Misnumber
      - {expect: ResetSNCom, time: TSO4, repeat-of: reset}
      - {indication: Alarm NumberingFailed, time: TSO4}
      - {silence: TC8.min / 2, note: RESET SN COM is not sent a third time}

  - id: PRO_18
    title: Commands are dropped while the AN waits for RESET SN ACK
    ref: *numbering
    steps: [Misnumber, SendNumbered SwitchOverCom, {silence: TSO3.max}, {no-indication: SwitchedOver}, ZeroNumbers, AcknowledgeReset, Probe]

  - id: PRO_19
    title: RESET SN COM zeroes both numbers, and another is ignored until TSO5 expires
    ref: *numbering
    from: [Serving, {silence: TSO5.max}, Probe]
    steps:
      - ResetNumbers
      - mark: reset
      - Probe
      - {silence: TSO5.min * 4 / 5, since: reset}
      - send: ResetSNCom
      - Quiet
      - Probe
      - OutlastTSO5
      - ResetNumbers
      - Probe

  - id: PRO_20
    title: RESET SN COM ends the AN's request
    when: groupTwo and TSO3.min > 200ms
    ref: *numbering
    from: [Serving, {silence: TSO5.max}, Requests]
    steps: [ResetNumbers, {silence: 2 * TSO3.max}, Requests]

  - id: PRO_21
    title: RESET SN ACK that nothing asked for changes no number
    ref: *numbering
    steps: [Probe, {send: ResetSNAck}, Quiet, Probe]

  - id: PRO_22
    title: A message that is too short is discarded without an answer
    ref: &errors EN 300 347-1, 18.6.6
    steps: [{send: Raw data=48, on: protection}, {send: Raw data=480002, on: protection}, Quiet, Probe]

  - id: PRO_23
    title: A faulty command is discarded, and answered with PROTOCOL ERROR
    ref: *errors
    when: groupTwo and logical2 == 2
    # It goes on one link alone, since the AN cannot tell the copy of a message that it cannot read.
    variants:
      wrong discriminator: {with: {start: "470002195001", rest: 5102020f, error: DiscriminatorError -}}
      unknown type: {with: {start: "480002175001", rest: 5102020f, error: UnknownMessageType 17}}
      channel missing: {with: {start: "480002195001", rest: "", error: MandatoryElementMissing 1951}}
      channel repeated: {with: {start: "480002195001", rest: 5102020f5102020f, error: MandatoryElementRepeated 1951}}
      channel cut short: {with: {start: "480002195001", rest: "510102", error: MandatoryContentError 1951}}
    steps:
      - set: {onSecondary: false}
      - SendProtection $start "$rest"
      - set: {onSecondary: true}
      - HearProtectionError $error
      - CountSent
      - Probe

  - id: PRO_24
    title: A command for a logical C-channel that is not provisioned is answered with PROTOCOL ERROR
    ref: *errors
    steps:
      - set: {onSecondary: false, logical: noLogical}
      - SendNumbered SwitchOverCom
      - set: {onSecondary: true}
      - HearProtectionError ReferenceError -
      - Probe

  - id: PRO_25
    title: An unknown element in a command is reported and skipped
    ref: *errors
    when: groupTwo and logical2 == 2
    steps:
      - set: {onSecondary: false}
      - send: "Raw data=$(join(join(hex(480002195001), octets(1, 128 + sendNumber)), join(join(hex(5102), octets(1, toLink)), hex(0f7f0180))))"
        on: protection
      - set: {onSecondary: true}
      - any-order: [HearOnTarget SwitchOverAck, HearProtectionError UnrecognisedElement 197f]
      - Moved

  - id: PRO_26
    title: The AN asks for a switch-over when a C-channel loses its flags
    when: groupTwo and M2
    ref: EN 300 347-1, 18.1.5
    steps:
      - line: Flags channel=$(primaryLine * 32 + 15) present=false
      - {expect: SwitchOverReq logical=$logical sequence=$receiveNumber, within: TFlags.max + 1s}
      - CountReceived
      - Switches
      - PathIsIn AN1

  - id: PRO_27
    title: When the primary link fails, its C-channels are switched through the secondary one and a call goes on
    ref: EN 300 347-1, 18.1.5
    when: pstnInGroupTwo
    from: [InAN5, Allocates 5 link=$secondary]
    steps:
      - set: {onPrimary: false}
      - line: AIS link=$primaryLine
      - {send: Mute link=$primary slot=16 muted=true, on: carrier}
      - {send: Mute link=$primary slot=15 muted=true, on: carrier}
      - enable: RequestsCounted
      - {indication: LinkDown $primary, within: TPERSFail.max + 100ms}
      - Quiet
      - [Aim logical1 secondary 16, Switches, Aim logical2 secondary 15, Switches]
      - [PathIsIn AN5, SlotIsHeld 5 link=$secondary]

rules:
  RequestsCounted: {enabled: false, when: SwitchOverReq sequence=$receiveNumber, do: [CountReceived]}
