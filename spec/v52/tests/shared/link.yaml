# Steps of link control (EN 300 347-5, 4.3.1.7 and 4.3.4.2), with the tester as the AN.
tests: []

vars:
  # The link that these steps work on: the secondary one, if there are two.
  link: secondary
  linkLine: secondaryLine
  alarm: AIS                # how it fails: AIS or RAI

macros:
  UsePrimaryLink: [{set: {link: primary, linkLine: primaryLine}}]
  UseSecondaryLink: [{set: {link: secondary, linkLine: secondaryLine}}]

  # Tell sends a message and takes its acknowledgement, Hear is the reverse, and Ask is both.
  TellLink(function):
    - send: LinkControl link=$link function=$function
    - expect: LinkControlAck link=$link function=$function
  HearLink(function):
    - expect: LinkControl link=$link function=$function
    - send: LinkControlAck link=$link function=$function
  AskLink(function, answer):
    - send: LinkControl link=$link function=$function
    - any-order:
        - expect: LinkControlAck link=$link function=$function
        - do: HearLink $answer
  LinkIgnores(function): [{do: TellLink $function}, {silence: LCTO1.max}]

  LINK_LE20_10: [{do: TellLink LinkBlock}]
  LINK_LE10_20: [{do: AskLink LinkUnblock LinkUnblock}]
  # Outside LE1.0 the document has FE302 answered in some places and not in others.
  UnblockAnswerOptional:
    - do: TellLink LinkUnblock
    - {either: [{do: HearLink LinkUnblock}], optional: true, within: LCTO1.max}
  BlockLocally: [{order: BlockLink link=$link}, {do: HearLink LinkBlock}]
  UnblockLocally: [{order: UnblockLink link=$link}, {do: HearLink LinkUnblock}]
  IdentifyLocally: [{order: IdentifyLink link=$link}, {do: HearLink IDReq}]

  HearMark: [{expect-line: Sa7 link=$linkLine set=false}]
  HearNoMark: [{expect-line: Sa7 link=$linkLine set=true}]
  IdentifyRemotely: [HearNoMark, {do: AskLink IDReq IDAck}, HearMark]
  ReleaseIdentification: [{do: TellLink IDRel}, HearNoMark]
  LINK_CHECK_ID: [IdentifyRemotely, ReleaseIdentification]
  # The other end gives the mark some time to come.
  WithholdMark:
    - send: LinkControl link=$link function=IDAck
    - {any-order: [{expect: LinkControlAck link=$link function=IDAck}, {do: HearLink IDRel}], within: TMark.max + 2s}
  UnblockAndCheck: [LINK_LE10_20, LINK_CHECK_ID]
  DeclineAndCheck: [{do: TellLink IDRej}, LINK_CHECK_ID]

  # Carries an identification by the LE from its FE-IDReq to success.
  ShowMark:
    - line: Sa7 link=$linkLine set=false
    - silence: 50ms
    - do: AskLink IDAck IDRel
    - line: Sa7 link=$linkLine set=true
  HearIdentification:
    - {expect: LinkControl link=$link function=IDReq, within: TPERSRestore.max + 2s}
    - send: LinkControlAck link=$link function=IDReq
    - ShowMark

  # The pause lets the tester's last acknowledgement leave before the link fails.
  RaiseAlarm:
    - silence: 100ms
    - {line: AIS link=$linkLine, if: alarm == AIS}
    - {line: RAI link=$linkLine, if: alarm == RAI}
  FailBriefly:
    - RaiseAlarm
    - silence: TPERSFail.min / 2
    - line: Restore link=$linkLine
    - silence: max(TPERSFail.max, TPERSRestore.max) + LCTO1.max
  # An AN that reports a lasting failure of the secondary link hears nothing on it either.
  BreakLink:
    - RaiseAlarm
    - mark: broken
    - {send: Mute link=$link slot=16 muted=true, on: carrier}
    - {send: Mute link=$link slot=15 muted=true, on: carrier, optional: true} # if it is a C-channel
    - set: {onSecondary: false}
  FailLastingly: [BreakLink, {silence: TPERSFail.max + LCTO1.max}]
  RestoreLine: [{do: DataLinksSettle TPERSRestore.max}, {line: Restore link=$linkLine}]
  MendLink:
    - RestoreLine
    - {send: Mute link=$link slot=16 muted=false, on: carrier}
    - {send: Mute link=$link slot=15 muted=false, on: carrier, optional: true}
    - set: {onSecondary: true}
  RecoverOperational: [MendLink, HearIdentification]
  RecoverBlocked: [MendLink, {silence: TPERSRestore.max + LCTO1.max}, LINK_LE10_20, HearIdentification]
