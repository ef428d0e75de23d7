defaults: {group: System management, ref: "EN 300 347-1, annex C", standing: derived, vars: {strict: true}}

tests:
  - id: SYS_01
    title: Start-up fails if the sequence number reset goes unanswered
    steps:
      - {send: Start, on: carrier}
      - {expect: ResetSNCom, within: TPERSRestore.max + 5s}
      - {expect: ResetSNCom, time: TSO4}
      - {indication: Alarm NumberingFailed, time: TSO4}
      - indication: Alarm StartUpFailed
      - {expect: ResetSNCom, time: [TC8.min, TC8.max + 2s]}
      - AcknowledgeReset
      - HearVariantAsked

  - id: SYS_02
    title: Start-up identifies the links one at a time, and goes on whatever the result
    when: TIdentify.min > 4s
    config: {identifyAtStartUp: true}
    steps:
      - {send: Start, on: carrier}
      - HearStartUp
      - UsePrimaryLink
      - do: HearLink IDReq
      - silence: 3s
      - ShowMark
      - indication: LinkIdentified $primary Identified
      - UseSecondaryLink
      - do: HearLink IDReq
      - silence: 3s
      - WithholdMark
      - indication: LinkIdentified $secondary Misconnected
      - FinishStartUp

  - id: SYS_03
    title: The interface starts without its secondary link, which is identified when it comes
    when: TPERSRestore.min > 200ms
    steps:
      - {send: Start, on: carrier}
      - BreakLink
      - HearStartUp
      - FinishStartUp
      - silence: TC10.max
      - no-indication: LinkUp $secondary
      - RecoverOperational
      - indication: LinkUp $secondary

  - id: SYS_04
    title: The interface starts on its secondary link if the primary is down
    config: &oneChannel
      channels: [{id: 1, link: 1, slot: 16}]
      standby: []
      pstnChannel: 1
      isdn: [{first: 300, count: 1, access: Basic, channel: 1}, {first: 301, count: 1, access: Primary, channel: 1}]
    steps:
      - {send: Start, on: carrier}
      - line: Cut link=$primaryLine
      - {send: Mute link=$primary slot=16 muted=true, on: carrier}
      - set: {onPrimary: false}
      - do: Aim logical1 secondary 16
      - do: HearCommandWithin "TPERSRestore.max + 5 * T200.max"
      - AcknowledgeSwitch
      - HearStartUp
      - FinishStartUp

  - id: SYS_05
    title: A starting LE follows an AN that has the Control path on the standby
    config: *oneChannel
    steps:
      - {send: Start, on: carrier}
      - {send: Move logical=1 link=$secondary slot=16, on: carrier}
      - do: Aim logical1 secondary 16
      - do: HearCommandWithin "TPERSRestore.max + 5 * T200.max"
      - AcknowledgeSwitch
      - HearStartUp
      - FinishStartUp

  - id: SYS_06
    title: A lasting loss of the BCC or Link control data link is reported, and then stops the interface
    config:
      links: [{id: 1}]
      channels: [{id: 1, link: 1, slot: 16}, {id: 2, link: 1, slot: 15}, {id: 3, link: 1, slot: 31}]
      standby: []
      timers: {TC4: 5s, TC5: 100s, TC6: 40s, TC7: 20s}
    variants:
      link-control: {with: {address: 8180, first: TC4, second: TC5}}
      bcc: {with: {address: 8178, first: TC6, second: TC7}}
    from: STARTUP_LE
    steps:
      - do: Withhold $address
      - {indication: Alarm DataLinkLost $address, time: [$first.min, $first.max + T203.max + 10 * T200.max]}
      - {indication: OutOfService, time: $second}
      - do: Withhold $address false
      - do: HearVariantAsked "TC8.max + 10s"

  - id: SYS_07
    title: An AN that starts up anew finds group 2 where it is provisioned
    from: [STARTUP_LE, SwitchToStandby, {silence: 70s}]
    steps:
      - DataLinksMayChange
      - {send: Start, on: carrier}
      - silence: 500ms
      - ResetNumbers
      - do: TellCommon RequestVariant
      - HearVariantAsked
      - do: HearVariant VariantAndInterface 0
      - indication: OutOfService
      - GiveVariant
      - AwaitDataLinks
      - FinishStartUp
      - SwitchToStandby

  - id: SYS_08
    title: One sign of a start-up alone does not make a request for the variant into one
    from: STARTUP_LE
    variants:
      numbers: {with: {sign: ResetNumbers}}
      control: {with: {sign: ResetDataLinks}}
    steps:
      - do: $sign
      - do: TellCommon RequestVariant
      - do: HearVariant VariantAndInterface 0
      - Still
      - no-indication: OutOfService

  - id: SYS_09
    title: A new start-up forgets the AN's link block and keeps the operator's
    from: STARTUP_LE
    steps:
      - LINK_LE20_10
      - indication: LinkBlocked $link
      - StartsAgain
      - indication: LinkUnblocked $link
      - LINK_CHECK_ID
      - BlockLocally
      - indication: LinkBlocked $link
      - order: RestartInterface
      - HearStartUp
      - any-order: [{do: HearLink LinkBlock}, HearRestart]
      - no-indication: LinkUnblocked|LinkBlocked

  - id: SYS_10
    title: A new start-up ends an identification, an audit and a switch-over
    from: STARTUP_LE
    steps:
      - IdentifyRemotely
      - BCC_AUDIT_WAIT
      - OrderSwitch
      - order: SwitchOver 3 $secondary 15
      - StartsAgain
      - HearNoMark
      - indication: AuditFailed
      - silence: 60s
      - no-indication: AuditFailed
      - SwitchToStandby
      - LINK_CHECK_ID

  - id: SYS_11
    title: A new start-up brings every C-channel home and zeroes the sequence numbers
    from: [STARTUP_LE, SwitchToStandby, {do: Aim logical1 secondary 16}, SwitchToStandby]
    steps: [StartsAgain, SwitchToStandby, {do: Aim logical2 secondary 15}, SwitchToStandby]

  - id: SYS_12
    title: A new start-up frees the time slots at every stage of their life, with no BCC message
    variants:
      allocating: {from: [PathInLE1, Originate]}
      connected: {from: PathInLE4}
      de-allocating: {from: [PathInLE4, HangUp]}
      doubtful: {from: [PathInLE1, AllocationLapses]}
      owed: {from: [PathInLE4, DeallocationLapses]}
    steps: [StartsAgain, {silence: TRecover.max}, CTRL_LE10_20, PathIsLE1]

  - id: SYS_13
    title: A link that is down stays down through a new start-up
    from: [STARTUP_LE, FailLastingly]
    steps:
      - order: RestartInterface
      - HearStartUp
      - FinishStartUp
      - do: AskLink IDReq LinkBlock

  - id: SYS_14
    title: A message for a port, link or logical C-channel that is not provisioned is reported
    from: STARTUP_LE
    variants:
      pstn: {with: {message: Establish address=9}}
      port: {with: {message: PortControl address=9 element=Block}}
      link: {with: {message: LinkControl link=9 function=LinkBlock}}
      logical: {with: {message: SwitchOverReq logical=9 sequence=0}}
    steps: [{send: $message}, {indication: Alarm NotProvisioned 9}, Still]

  - id: SYS_15
    title: Start-up fails if the PSTN data link is still down TC10 after the first came up
    when: TV1.min > 8s and TC10.min > 8s and 4 * T200.max < 5s
    config: {standby: []}
    steps:
      - {send: Start, on: carrier}
      - do: Withhold 8176
      - {send: Mute link=$secondary slot=16 muted=true, on: carrier}
      - set: {onSecondary: false}
      - HearNumbersReset
      - mark: first
      - HearVariantAsked
      - silence: 5s
      - {send: Mute link=$secondary slot=16 muted=false, on: carrier}
      - silence: 2s
      - GiveVariant
      - {indication: Alarm StartUpFailed, time: TC10, since: first}
      - no-indication: InService

  - id: SYS_16
    title: A late PSTN data link ends TC10, however long the rest of start-up takes
    when: TR2.min > TC10.max
    steps:
      - {send: Start, on: carrier}
      - do: Withhold 8176
      - HearStartUp
      - do: Withhold 8176 false
      - HearRestart
      - silence: TC10.max
      - do: TellCommon RestartComplete
      - HearPortsAsked

  - id: SYS_17
    title: A frame of no known kind has a V5 data link established again
    ref: Q.921, 5.8.5
    from: STARTUP_LE
    steps:
      - {send: SendFrame link=$primary slot=16 address=8178 frame=fce50d00, on: carrier}
      - {expect: Established address=8178, on: carrier}

  - id: SYS_18
    title: A new start-up ends a sequence number reset of either side
    from: [STARTUP_LE, ResetNumbers, ProvokeReset]
    steps: [StartsAgain, ResetNumbers, {silence: TSO4.max}]

  - id: SYS_19
    title: Each start-up repeats its request for the variant once
    steps:
      - {send: Start, on: carrier}
      - repeat: 2
        steps: [HearNumbersReset, HearVariantAsked, {do: HearVariantAsked TV1.max}, {order: RestartInterface}]
      - HearStartUp
      - FinishStartUp

  - id: SYS_20
    title: The loss of the only link ends its data links at once, and its return brings them back at once
    config: {links: [{id: 1}], standby: []}
    from: STARTUP_LE
    steps:
      - DataLinksMayChange
      - line: AIS link=0
      - {indication: LinkDown $link, within: TPERSFail.max + 1s}
      - {indication: Alarm DataLinkLost 8177, time: TC1}
      - line: Restore link=0
      - {indication: LinkUp $link, within: TPERSRestore.max + 1s}
      - {any-order: [{do: HearLink IDReq}, HearRestart], within: 100ms}

  - id: SYS_21
    title: The LE keeps trying to establish a data link that the AN does not ask for
    when: TC3.min > 10s and T203.max + 4 * T200.max < 22s
    config: {standby: []}
    from: [STARTUP_LE, {do: Withhold 8176}]
    steps:
      - silence: 22s
      # A UA that no SABME has asked for is ignored, so one of these must meet the LE's.
      - repeat: 10
        steps: [{send: SendFrame link=$primary slot=15 address=8176 frame=fee173, on: carrier}, {wait: 300ms}]
      - silence: TC3.max - 5s
      - no-indication: Alarm DataLinkLost

  - id: SYS_22
    title: A stopped LE answers no frame
    config: {holdOff: true}
    from: [{send: Start, on: carrier}, {do: HearNumbersReset TC9.max}, HearVariantAsked]
    steps:
      - order: RestartInterface
      - disable: DataLinksChange
      - {silence: TC9.min, skip: Released, on: carrier}
      - enable: DataLinksChange
      - do: HearNumbersReset "TC9.max - TC9.min + 5s"
      - HearVariantAsked

  - id: SYS_23
    title: A start-up that fails while a switch-over is due sends no command
    from: [STARTUP_LE, DataLinksMayChange, {order: RestartInterface}, {expect: ResetSNCom}]
    steps:
      - line: Cut link=$primaryLine
      - set: {onPrimary: false}
      - {expect: ResetSNCom, within: TSO4.max}
      - {indication: Alarm StartUpFailed, within: TSO4.max}
      - silence: TC8.min - 100ms
      - no-indication: Alarm SwitchOverFailed

  - id: SYS_24
    title: A start-up of the AN's that cuts an identification short has the mark released
    when: T02.min > 200ms
    config: {links: [{id: 1}], standby: []}
    from: [STARTUP_LE, IdentifyLocally, ResetDataLinks]
    steps:
      - send: CommonControl function=RequestVariant
      - any-order: [{expect: CommonControlAck}, {do: HearLink IDRel}, {expect: CommonControl function=RequestVariant}]

  - id: SYS_25
    title: A start-up of the AN's is recognised even if it needs both tries to reset the sequence numbers
    from: [STARTUP_LE, ResetDataLinks]
    steps:
      - silence: 2 * TSO4.min
      - ResetNumbers
      - do: TellCommon RequestVariant
      - HearVariantAsked
      - do: HearVariant VariantAndInterface 0
      - indication: OutOfService

  - id: SYS_26
    title: A message that waits for its data link does not outlive a start-up of the AN's
    when: T203.max + 5 * T200.max < 30s
    variants:
      allocation: {with: {address: 8178, order: Ring $port 0}}
      link control: {with: {address: 8180, order: UnblockLink $primary}}
    config: {links: [{id: 1}], standby: []}
    from: [PathInLE1, ResetDataLinks]
    steps:
      - Withhold $address
      - {silence: period(T203) + 5 * period(T200), note: the LE is now trying to establish the data link again}
      - order: $order
      - Quiet
      - do: TellCommon RequestVariant
      - HearVariantAsked
      - do: HearVariant VariantAndInterface 0
      - Withhold $address false
      - silence: 5 * T200.max

macros:
  ResetDataLinks:
    - DataLinksMayChange
    - {send: Reestablish address=8177, on: carrier}
    - {send: Reestablish address=8178, on: carrier}
    - {send: Reestablish address=8180, on: carrier}
    - AwaitDataLinks
