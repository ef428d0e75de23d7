# Where the standard leaves a choice to management, these follow docs/v52.md.
defaults: {group: Link management, ref: "EN 300 347-1, 16.2.4", standing: derived, when: N9, from: Blocked, vars: {strict: true}}

macros:
  LinkUnanswered(function):
    - expect: LinkControl link=$link function=$function
    - {expect: LinkControl link=$link function=$function, time: LCTO1}
    - {indication: Alarm LinkUnanswered $link, time: LCTO1}
  SaysAgain(function):
    - {expect: LinkControl link=$link function=$function, time: TRecover}
    - send: LinkControlAck link=$link function=$function
  LinkReturns: [{forget: indications}, MendLink, {indication: LinkUp $link, within: TPERSRestore.max + 100ms}]
  NoRetry: [{silence: 2 * TRecover.max}]
  StartsAgain: [ServeStartUp, {order: RestartInterface}, CompleteStartUp, ForEachPort BlockPort]
  # The tester never sends the mark.
  IdentifiedInVain: [HearLink IDReq, TellLink IDRej, {indication: LinkIdentified $link Declined}]
  BlockedWithIdentification: [{enable: LinksIdentified}, Blocked, {disable: LinksIdentified}]

tests:
  - id: LMG_01
    title: A block and its end are each reported once, whichever side begins them
    variants:
      by the LE: {with: {block: TellLink LinkBlock}}
      by the AN: {with: {block: BlockLocally}}
    steps:
      - repeat: 2
        steps:
          - do: $block
          - indication: LinkBlocked $link
          - TellLink LinkBlock
          - BlockLocally
          - no-indication: LinkBlocked
          - UnblockLocally
          - TellLink LinkUnblock
          - indication: LinkUnblocked $link
      - TellLink LinkBlock
      - LinkIsBlocked

  - id: LMG_02
    title: The block of a failed link is reported, and holds when the link is back
    from: InAN01
    variants:
      by the LE: {with: {block: TellLink LinkBlock}}
      by the AN: {with: {block: BlockLocally}}
    steps: [$block, {indication: LinkBlocked $link}, LinkReturns, NoRetry, AskLink IDReq LinkBlock]

  - id: LMG_03
    title: An unblock that a failure stood in the way of is tried once the link is back
    variants:
      failed: {from: InAN01, steps: [AskLink LinkUnblock LinkBlock, {indication: LinkBlocked $link}]}
      failed and blocked: {from: [InAN10, FailLastingly], steps: [AskLink LinkUnblock LinkBlock]}
      by order: {from: [InAN10, FailLastingly], steps: [{order: UnblockLink $link}, HearLink LinkBlock]}
      unblocking: {from: InAN11, steps: [FailLastingly]}
    finally:
      - LinkReturns
      - SaysAgain LinkUnblock
      - TellLink LinkUnblock
      - indication: LinkUnblocked $link
      - FailLastingly
      - LinkReturns
      - NoRetry

  - id: LMG_04
    title: A later block by either side cancels that try
    from: [InAN01, AskLink LinkUnblock LinkBlock]
    variants:
      by the LE: {with: {block: TellLink LinkBlock}}
      by the AN: {with: {block: BlockLocally}}
    steps: [$block, LinkReturns, NoRetry, AskLink IDReq LinkBlock]

  - id: LMG_05
    title: The LE's block cancels that try after the link is back too
    from: [InAN01, AskLink LinkUnblock LinkBlock, LinkReturns]
    steps: [TellLink LinkBlock, {either: [HearLink LinkBlock], within: TRecover.max}, NoRetry]

  - id: LMG_06
    title: An unacknowledged block or unblock is said again later
    steps:
      - order: BlockLink $link
      - LinkUnanswered LinkBlock
      - SaysAgain LinkBlock
      - order: UnblockLink $link
      - LinkUnanswered LinkUnblock
      - SaysAgain LinkUnblock
      - TellLink LinkUnblock
      - NoRetry

  - id: LMG_07
    title: A block that the LE has missed is said again, once, before the unblock that followed it
    steps:
      - order: BlockLink $link
      - LinkUnanswered LinkBlock
      - order: UnblockLink $link
      - LinkUnanswered LinkUnblock
      - SaysAgain LinkBlock
      - LinkUnanswered LinkUnblock
      - SaysAgain LinkUnblock

  - id: LMG_08
    title: An unblock is not said again while the link has failed
    from: InAN10
    steps:
      - TellLink LinkUnblock
      - LinkUnanswered LinkUnblock
      - FailLastingly
      - NoRetry
      - LinkReturns
      - {either: [HearLink LinkUnblock], within: TRecover.max}

  - id: LMG_09
    title: An identification whose message goes unacknowledged is given up
    variants:
      local: {steps: [{order: IdentifyLink $link}, LinkUnanswered IDReq, HearLink IDRel, {indication: LinkIdentified $link Declined}]}
      remote: {steps: [TellLink IDReq, LinkUnanswered IDAck, HearNoMark]}
    finally: [NoRetry, LinkIsOperational]

  - id: LMG_10
    title: An identification that the LE leaves unfinished is given up
    variants:
      local: {from: InAN22, steps: [{expect: LinkControl link=$link function=IDRel, time: TIdentify}, {send: LinkControlAck link=$link function=IDRel}]}
      remote: {from: InAN21, steps: [{expect-line: Sa7 link=$linkLine set=true, time: TIdentify}]}
    finally: [LinkIsOperational]

  - id: LMG_11
    title: An unblock by either side ends an identification
    variants:
      local by the LE: {from: InAN22, steps: [AskLink LinkUnblock IDRel, {indication: LinkIdentified $link Declined}]}
      local by the AN: {from: InAN22, steps: [UnblockLocally, {indication: LinkIdentified $link Declined}]}
      remote by the LE: {from: InAN21, steps: [TellLink LinkUnblock, HearNoMark]}
      remote by the AN: {from: InAN21, steps: [UnblockLocally, HearNoMark]}
    finally: [LinkIsOperational]

  - id: LMG_12
    title: A block by either side ends an identification, and is reported
    variants:
      local by the LE: {from: InAN22, with: {block: TellLink LinkBlock}}
      local by the AN: {from: InAN22, with: {block: BlockLocally}}
      remote by the LE: {from: InAN21, with: {block: TellLink LinkBlock}}
      remote by the AN: {from: InAN21, with: {block: BlockLocally}}
    steps: [$block, {indication: LinkBlocked $link}, HearNoMark, AskLink IDReq LinkBlock]

  - id: LMG_13
    title: An order to identify a link that the LE is identifying is declined, as is one that loses a collision
    variants:
      second: {from: InAN21, steps: [{order: IdentifyLink $link}]}
      collision: {from: InAN22, steps: [AskLink IDReq IDAck]}
    finally: [{indication: LinkIdentified $link Declined}, ReleaseIdentification]

  - id: LMG_14
    title: A new start-up ends an identification
    variants:
      local: {from: InAN22, steps: [StartsAgain, {indication: LinkIdentified $link Declined}]}
      remote: {from: InAN21, steps: [StartsAgain]}
    finally: [HearNoMark, NoRetry, LinkIsOperational]

  - id: LMG_15
    title: A new start-up forgets the LE's block, and what was to be tried again
    from: [InAN01, AskLink LinkUnblock LinkBlock, LinkReturns, AwaitDataLinks]
    steps:
      - StartsAgain
      - indication: LinkUnblocked $link
      - NoRetry
      - LinkIsOperational
      - FailLastingly
      - LinkReturns
      - NoRetry
      - TellLink LinkBlock
      - indication: LinkBlocked $link

  - id: LMG_16
    title: A new start-up keeps the operator's block
    from: [Blocked, BlockLocally, {indication: LinkBlocked $link}]
    steps:
      - ServeStartUp
      - order: RestartInterface
      - {either: [HearLink LinkBlock], within: 5s}
      - set: {unblocksLinks: false}
      - CompleteStartUp
      - no-indication: LinkUnblocked
      - AskLink LinkUnblock LinkBlock
      - AskLink LinkUnblock LinkBlock

  - id: LMG_17
    title: The block of an only link ends with the next start-up
    when: not N9
    steps: [BlockLocally, StartsAgain, {indication: LinkUnblocked $link}, LinkIsOperational, TellLink LinkBlock, LinkIsBlocked]

  - id: LMG_18
    title: A link that is down stays down through a new start-up
    from: [InAN10, FailLastingly]
    steps: [StartsAgain, LinkReturns, Quiet, LinkIsOperational]

  - id: LMG_19
    title: An AN that is set to identify links does so one by one in each start-up
    when: N9 and TIdentify.min > 4s
    config: {identifyLinks: true}
    from: BlockedWithIdentification
    steps:
      - ServeStartUp
      - order: RestartInterface
      - {expect: 'LinkControl link=?link function=IDReq', within: 5s}
      - send: LinkControlAck link=$link function=IDReq
      - silence: 3s
      - TellLink IDRej
      - set: {link: primary + secondary - link}
      - IdentifiedInVain
      - CompleteStartUp
      - indication: InService

  - id: LMG_20
    title: Such an AN identifies a link that comes back blocked once it is unblocked
    config: {identifyLinks: true}
    from: [BlockedWithIdentification, TellLink LinkBlock, FailLastingly]
    steps: [LinkReturns, Still, AskLink LinkUnblock LinkUnblock, IdentifiedInVain]

  - id: LMG_21
    title: Such an AN starts up past a link that its operator has blocked
    config: {identifyLinks: true}
    from: [BlockedWithIdentification, BlockLocally]
    steps:
      - ServeStartUp
      - enable: LinksIdentified
      - order: RestartInterface
      - {either: [HearLink LinkBlock], within: 5s}
      - set: {unblocksLinks: false}
      - CompleteStartUp
      - indication: InService

  - id: LMG_22
    title: The operator's orders are sent again in the states that they have already brought about
    steps: [UnblockLocally, BlockLocally, FailLastingly, BlockLocally, LinkReturns, UnblockLocally, UnblockLocally, BlockLocally, AskLink IDReq LinkBlock]

  - id: LMG_23
    title: A block that comes before the variant is verified is said back after it
    from: Unverified
    steps: [TellLink LinkBlock, Verify, HearLink LinkBlock, {set: {unblocksLinks: false}}, CompleteStartUp, LinkIsBlocked]

  - id: LMG_24
    title: The LE's wish to unblock a failed link is not kept if the operator holds the link
    from: [InAN01, BlockLocally]
    steps: [AskLink LinkUnblock LinkBlock, LinkReturns, NoRetry]

  - id: LMG_25
    title: A link without Sa bits is identified by neither end, and so is never called misconnected
    in: [full]
    config: {identifyLinks: true, links: [{id: 1, noSaBits: true}, {id: 2, noSaBits: true}]}
    steps:
      - AskLink IDReq IDRej
      - HearNoMark
      - order: IdentifyLink $link
      - indication: LinkIdentified $link Declined
      - Still
      - no-indication: LinkIdentified
