defaults: {group: Start-up and data link failure, ref: "EN 300 324-1, annex C", standing: derived, vars: {strict: true}}

macros:
  AwaitingVariant: [{send: Start, on: carrier}, HearVariantAsked]
  AskedAgainAfter(timer):
    - {expect: CommonControl function=RequestVariant, time: $timer, since: asked}
    - mark: asked
    - send: CommonControlAck function=RequestVariant
  # The data links need a moment once the hold-off is over.
  StartsAgainAfter(timer):
    - {expect: CommonControl function=RequestVariant, time: [$timer.min, $timer.max + 2s], since: stopped}
    - send: CommonControlAck function=RequestVariant

tests:
  - id: SYS_01
    title: Start-up checks the variant, restarts the PSTN protocol and then unblocks the ports
    when: TV1.min > 6s
    steps:
      - AwaitingVariant
      - indication: LinkUp $primary
      - {order: RequestVariant, refused: not in service}
      - silence: 3s
      - GiveVariant
      - indication: PeerVariant $(config.variant) $(config.interfaceID)
      - HearRestart
      - silence: 3s
      - no-indication: InService
      - do: TellCommon RestartComplete
      - HearPortsAsked
      - RefusePorts
      - indication: InService
      - silence: 150s
      - no-indication: Alarm|OutOfService

  - id: SYS_02
    title: A request for the variant and interface identifier is answered, during start-up and in service
    when: TV1.min > 6s
    variants:
      starting: {from: AwaitingVariant}
      in-service: {from: [PathInLE4, {silence: 40s}]}
    steps:
      - do: TellCommon RequestVariant
      - expect: CommonControl function=VariantAndInterface variant=$(config.variant) interfaceID=$(config.interfaceID)
      - send: CommonControlAck function=VariantAndInterface
      - silence: 3s
      - no-indication: OutOfService

  - id: SYS_03
    title: A wrong variant or interface identifier stops start-up until the AN gives the right one
    when: TV1.min > 6s
    variants:
      variant: {with: {given: $otherVariant $(config.interfaceID), alarm: WrongVariant $otherVariant}}
      interface: {with: {given: $(config.variant) $otherInterface, alarm: WrongInterface $otherInterface}}
    from: AwaitingVariant
    steps:
      - silence: 5s
      - do: GiveVariant $given
      - mark: asked
      - indication: Alarm $alarm
      - repeat: 3
        steps: [{do: AskedAgainAfter TV1}, {do: GiveVariant $given}]
      - no-indication: Alarm|InService
      - GiveVariant
      - FinishStartUp

  - id: SYS_04
    title: An unanswered request for the variant is repeated once, and then start-up begins again after TC8
    from: AwaitingVariant
    steps:
      - repeat: 2
        steps:
          - do: AskedAgainAfter TV1
          - {indication: Alarm StartUpFailed, time: TV1, since: asked}
          - mark: stopped
          - do: StartsAgainAfter TC8
          - mark: asked
      - GiveVariant
      - FinishStartUp

  - id: SYS_05
    title: The variant can be asked for in service, and a wrong one is reported
    from: PathInLE6
    steps:
      - order: RequestVariant
      - HearVariantAsked
      - do: GiveVariant $otherVariant
      - indication: PeerVariant $otherVariant $(config.interfaceID)
      - indication: Alarm WrongVariant $otherVariant

  - id: SYS_06
    title: Start-up fails if a data link is still down TC10 after the first came up
    variants:
      control: {with: {address: 8177}}
      bcc: {when: not V5.1, with: {address: 8178}}
      link-control: {when: not V5.1, with: {address: 8180}}
    steps:
      - send: Start
        on: carrier
      - do: Withhold $address
      - {expect: Established, on: carrier, within: TPERSRestore.max + 5s}
      - {indication: Alarm StartUpFailed, time: TC10}
      - mark: stopped
      - do: Withhold $address false
      - do: StartsAgainAfter TC8
      - GiveVariant
      - FinishStartUp

  - id: SYS_07
    title: Start-up waits for a late PSTN data link before it restarts the PSTN protocol
    when: TC10.min > 12s
    steps:
      - {send: Start, on: carrier}
      - do: Withhold 8176
      - HearVariantAsked
      - GiveVariant
      - silence: 10s
      - do: Withhold 8176 false
      - FinishStartUp
      - silence: 2 * TC10.max
      - no-indication: Alarm

  - id: SYS_08
    title: A short loss of a data link changes nothing
    when: TC1.min > 10s and TC3.min > 10s and T203.max + 4 * T200.max < 22s
    variants:
      pstn: {with: {address: 8176}}
      control: {with: {address: 8177}}
    from: PathInLE4
    steps:
      - do: Withhold $address
      - silence: 22s
      - do: Withhold $address false
      - silence: 100s
      - no-indication: Alarm|Released|OutOfService
      - PathIsLE4

  - id: SYS_09
    title: A lasting loss of the Control data link is reported after TC1, and stops the interface after TC2
    from: PathInLE4
    steps:
      - do: Withhold 8177
      - {indication: Alarm DataLinkLost 8177, time: [TC1.min, TC1.max + T203.max + 10s]}
      - {indication: OutOfService, time: TC2}
      - mark: stopped
      - indication: Released $port OutOfService
      - indication: BearerReleased $port false 0 $slotLink $slot
      - indication: PortBlocked $port false
      - do: Withhold 8177 false
      - do: StartsAgainAfter TC8
      - GiveVariant
      - FinishStartUp
      - CTRL_LE10_20
      - PathIsLE1

  - id: SYS_10
    title: An AN that starts up anew, with no outage that the LE could time, draws a new start-up
    from: PathInLE4
    steps:
      - order: BlockPort $basicPort true
      - expect: PortControl address=$basicPort element=Block
      - DataLinksMayChange
      - {send: Start, on: carrier}
      - AwaitDataLinks
      - send: CommonControl function=RequestVariant
      - expect: CommonControlAck function=RequestVariant
      - HearVariantAsked
      - do: HearVariant VariantAndInterface $(config.variant)
      - indication: OutOfService
      - indication: Released $port OutOfService
      - do: AskedAgainAfter TV1
      - GiveVariant
      - HearRestart

  - id: SYS_11
    title: With holdOff the LE is silent for TC9 at power-on and after RestartInterface
    config: {holdOff: true}
    steps:
      - {send: Start, on: carrier}
      - mark: stopped
      - repeat: 2
        steps:
          - do: StartsAgainAfter TC9
          - GiveVariant
          - FinishStartUp
          - order: RestartInterface
          - mark: stopped
          - indication: OutOfService

  - id: SYS_12
    title: A port that the AN unblocks before the variant is verified waits for the end of start-up
    from: [AwaitingVariant, UsePSTN]
    steps:
      - do: PortIgnores Unblock
      - no-indication: PortUnblocked
      - GiveVariant
      - HearRestart
      - do: TellCommon RestartComplete
      - HearPortsAsked
      - indication: PortUnblocked $port false
      - PathIsLE1

  - id: SYS_13
    title: An interface with no PSTN port has no PSTN restart
    config: {pstn: [], fixedSlots: []}
    from: AwaitingVariant
    steps:
      - ignore: PortControl element=Unblock
      - GiveVariant
      - indication: InService
      - order: RestartPSTN
      - indication: PSTNRestarted
