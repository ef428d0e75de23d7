# The link under test is the secondary one, which carries only standby C-channels.
defaults: {group: Link control, ref: "EN 300 347-1, 16.2", standing: derived, when: N9, from: Blocked, vars: {strict: true}}

macros:
  LinkSent: [{order: BlockLink $link}, {expect: LinkControl link=$link function=LinkBlock}, {mark: sent}]
  LinkRepeated: [{expect: LinkControl link=$link function=LinkBlock, time: LCTO1, repeat-of: sent}, {mark: sent}]
  InAN10: [Blocked, TellLink LinkBlock]
  InAN11: [InAN10, UnblockLocally]
  InAN21: [Blocked, IdentifyRemotely]
  InAN22: [Blocked, IdentifyLocally]
  InAN01: [Blocked, BreakLink, {indication: LinkDown $link, within: TPERSFail.max + 100ms}, Quiet]
  # Only an operational link lets itself be identified, and only a blocked one answers FE301 with FE302.
  LinkIsOperational: [LINK_CHECK_ID]
  LinkIsBlocked: [AskLink LinkUnblock LinkUnblock, {indication: LinkUnblocked $link}, LinkIsOperational]

tests:
  - id: LNK_01
    title: LINK CONTROL is repeated after LCTO1, and an acknowledgement then ends it
    ref: &transport EN 300 347-1, 16.3.4
    steps: [LinkSent, LinkRepeated, {send: LinkControlAck link=$link function=LinkBlock}, Still, {no-indication: Alarm}]

  - id: LNK_02
    title: The second expiry of LCTO1 is reported
    ref: *transport
    steps: [LinkSent, LinkRepeated, {indication: Alarm LinkUnanswered $link, time: LCTO1, since: sent}, Still]

  - id: LNK_03
    title: An acknowledgement of another function, of another link, or of nothing, is ignored
    ref: *transport
    steps:
      - send: LinkControlAck link=$link function=LinkBlock
      - Quiet
      - LinkSent
      - send: LinkControlAck link=$link function=LinkUnblock
      - send: LinkControlAck link=$primary function=LinkBlock
      - LinkRepeated

  - id: LNK_04
    title: A second LINK CONTROL waits for the acknowledgement of the first
    ref: *transport
    steps: [LinkSent, {order: UnblockLink $link}, Quiet, {send: LinkControlAck link=$link function=LinkBlock}, HearLink LinkUnblock, Still]

  - id: LNK_05
    title: A faulty LINK CONTROL is discarded, without an acknowledgement or an error message
    ref: EN 300 347-1, 16.3.5
    when: "true"
    variants:
      too short: {with: {before: "4800", after: ""}}
      wrong discriminator: {with: {before: "4700", after: "30300185"}}
      wrong address: {with: {before: "4801", after: "30300185"}}
      unknown type: {with: {before: "4800", after: "37300185"}}
      function missing: {with: {before: "4800", after: "30"}}
      function repeated: {with: {before: "4800", after: "30300185300185"}}
      function unknown: {with: {before: "4800", after: 303001ff}}
    steps: [{send: "Raw data=$(join(join(hex($before), octets(1, link)), hex($after)))", on: link}, Still, LinkIsOperational]

  - id: LNK_06
    title: LINK CONTROL for a link that is not provisioned is discarded
    ref: EN 300 347-1, 16.3.5
    when: "true"
    steps: [{send: LinkControl link=$noLink function=IDReq}, Still, HearNoMark]

  - id: LNK_07
    title: The AN marks a link through Sa7 from FE-IDReq to FE-IDRel, and no other link
    when: TIdentify.min > 2 * T01.max
    steps:
      - IdentifyRemotely
      - {expect-line: Sa7 link=$primaryLine set=true, if: N9}
      - Still
      - HearMark
      - ReleaseIdentification

  - id: LNK_08
    title: The AN identifies a link that the LE marks
    when: "true"
    from: InAN22
    steps: [ShowMark, {indication: LinkIdentified $link Identified}, LinkIsOperational]

  - id: LNK_09
    title: An identification without the mark is released, and reported as failed
    from: InAN22
    steps: [{line: Sa7 link=$primaryLine set=false}, {silence: 50ms}, WithholdMark, {indication: LinkIdentified $link Misconnected}]

  - id: LNK_10
    title: The LE rejects an identification, and the link stays in service
    from: InAN22
    steps: [TellLink IDRej, {indication: LinkIdentified $link Declined}, Still, LinkIsOperational]

  - id: LNK_11
    title: When both ends identify a link at once, the AN gives way
    from: InAN22
    steps: [IdentifyRemotely, ReleaseIdentification, {no-indication: LinkIdentified $link Identified}, Still]

  - id: LNK_12
    title: Stray identification messages change nothing
    variants:
      AN2.0: {with: {unchanged: LinkIsOperational}}
      AN1.0: {from: InAN10, with: {unchanged: LinkIsBlocked}}
    steps: [TellLink IDAck, TellLink IDRel, TellLink IDRej, Still, $unchanged]

  - id: LNK_13
    title: A blocked link is not marked
    variants:
      AN1.0: {from: InAN10, with: {answer: LinkBlock}}
      AN1.1: {from: InAN11, with: {answer: IDRej}}
    steps: [AskLink IDReq $answer, Still, HearNoMark]

  - id: LNK_14
    title: The LE blocks a link in each operational state, and the AN only acknowledges
    variants: {AN2.0: {}, AN2.1: {from: InAN21}, AN2.2: {from: InAN22}}
    steps: [TellLink LinkBlock, {indication: LinkBlocked $link}, HearNoMark, Still, LinkIsBlocked]

  - id: LNK_15
    title: The AN blocks a link at once in each operational state
    variants: {AN2.0: {}, AN2.1: {from: InAN21}, AN2.2: {from: InAN22}}
    steps: [BlockLocally, {indication: LinkBlocked $link}, HearNoMark, Still, UnblockLocally, TellLink LinkUnblock, LinkIsOperational]

  - id: LNK_16
    title: The AN unblocks a link, which is in service only when the LE agrees
    from: InAN10
    steps: [UnblockLocally, Still, {no-indication: LinkUnblocked}, TellLink LinkUnblock, {indication: LinkUnblocked $link}, LinkIsOperational]

  - id: LNK_17
    title: The LE refuses to unblock a link
    from: InAN11
    steps: [TellLink LinkBlock, Still, {no-indication: LinkUnblocked}, LinkIsBlocked]

  - id: LNK_18
    title: A link that the AN has blocked is not unblocked by the LE
    from: [Blocked, BlockLocally]
    steps: [TellLink LinkUnblock, {either: [HearLink LinkBlock], optional: true}, Still, {no-indication: LinkUnblocked}]

  - id: LNK_19
    title: A block request leaves the link in service until the LE grants it
    variants: &requests
      deferred: {with: {deferred: true, request: DeferredBlockRequest}}
      non-deferred: {with: {deferred: false, request: NonDeferredBlockRequest}}
    steps:
      - order: RequestLinkBlock $link $deferred
      - HearLink $request
      - Still
      - no-indication: LinkBlocked
      - TellLink LinkBlock
      - indication: LinkBlocked $link

  - id: LNK_20
    title: FE301 refuses a block request
    when: "true"
    variants: *requests
    steps: [{order: RequestLinkBlock $link $deferred}, HearLink $request, LinkIgnores LinkUnblock, {no-indication: LinkBlocked}, LinkIsOperational]

  - id: LNK_21
    title: Block requests, which only an AN may send, change nothing
    steps: [TellLink DeferredBlockRequest, TellLink NonDeferredBlockRequest, Still, {no-indication: LinkBlocked}, LinkIsOperational]

  - id: LNK_22
    title: A failure shorter than the persistence time goes unreported
    ref: &layer1 EN 300 347-1, 16.1
    variants: {AIS: {vars: {alarm: AIS}}, RAI: {vars: {alarm: RAI}}}
    steps: [FailBriefly, {no-indication: LinkDown}, LinkIsOperational]

  - id: LNK_23
    title: A lasting failure and its end are each reported after their persistence time
    ref: *layer1
    variants:
      AIS: {with: {failure: AIS, answer: RAI}}
      no signal: {with: {failure: Cut, answer: RAI}}
      RAI: {with: {failure: RAI, answer: Normal}}
    steps:
      - line: $failure link=$linkLine
      - {indication: LinkDown $link, time: [TPERSFail.min, TPERSFail.max + 50ms]}
      - expect-line: Condition link=$linkLine is=$answer
      - RestoreLine
      - {indication: LinkUp $link, time: [TPERSRestore.min, TPERSRestore.max + 50ms]}
      - expect-line: Condition link=$linkLine is=Normal
      - Still
      - LinkIsOperational

  - id: LNK_24
    title: The AN sends RAI while it has a fault of its own
    ref: *layer1
    steps:
      - order: SetLinkFault $link true
      - expect-line: Condition link=$linkLine is=RAI
      - indication: LinkDown $link
      - do: DataLinksSettle TPERSRestore.max
      - order: SetLinkFault $link false
      - expect-line: Condition link=$linkLine is=Normal
      - {indication: LinkUp $link, within: TPERSRestore.max + 100ms}

  - id: LNK_25
    title: A failed link is neither identified nor unblocked, and comes back blocked
    from: InAN01
    variants: {FE-IDReq: {with: {request: IDReq}}, FE301: {with: {request: LinkUnblock}}}
    steps:
      - AskLink $request LinkBlock
      - MendLink
      - {indication: LinkUp $link, within: TPERSRestore.max + 100ms}
      - either:
          - [HearLink LinkUnblock, TellLink LinkUnblock, LinkIsOperational]
          - [{silence: LCTO1.max}, LinkIsBlocked]

  - id: LNK_26
    title: A failure ends an identification by the AN with FE-IDRel
    from: InAN22
    steps: [BreakLink, {either: [HearLink IDRel], within: TPERSFail.max + 100ms}, {indication: LinkDown $link}]

  - id: LNK_27
    title: A failure ends the mark of an identification by the LE
    from: InAN21
    steps: [FailLastingly, MendLink, {indication: LinkUp $link, within: TPERSRestore.max + 100ms}, Quiet, LinkIsOperational]

  - id: LNK_28
    title: A link that is blocked before or during a failure comes back blocked
    variants:
      blocked before: {from: [InAN10, FailLastingly]}
      unblocking before: {from: [InAN11, FailLastingly]}
      blocked meanwhile: {from: [InAN01, TellLink LinkBlock]}
    steps:
      - MendLink
      - {indication: LinkUp $link, within: TPERSRestore.max + 100ms}
      - no-indication: LinkUnblocked
      - either:
          - [HearLink LinkUnblock, TellLink LinkUnblock, LinkIsOperational]
          - [{silence: LCTO1.max}, LinkIsBlocked]

  - id: LNK_29
    title: An AN that is set to identify links does so when one comes back
    config: {identifyLinks: true}
    from: [{enable: LinksIdentified}, Blocked, {disable: LinksIdentified}, FailLastingly]
    steps: [MendLink, HearIdentification, {indication: LinkIdentified $link Identified}]

rules:
  LinksIdentified:
    enabled: false
    when: LinkControl|LinkControlAck link=?named function=IDReq|IDRel|IDAck function=?asked
    do:
      - if: asked != IDAck
        then:
          - send: LinkControlAck link=$named function=$asked
          - line: Sa7 link=$(when(named == primary, primaryLine, secondaryLine)) set=$(asked == IDRel)
          - {send: LinkControl link=$named function=IDAck, if: asked == IDReq}
