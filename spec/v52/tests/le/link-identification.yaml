defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.4.3.2
  group: LINK/BV/LINK
  from: STARTUP_LE
  finally: LINK_CHECK_ID

macros:
  # Success and failure look alike on the line. Equipment that does not report them is not asked.
  HearResult(result): [{indication: LinkIdentified link=$link result=$result}]

tests:
  - id: TP33_7SM_39
    title: The LE identifies a link
    steps: [IdentifyLocally, ShowMark, {do: HearResult Identified}]

  - id: TP33_7SM_40
    title: The LE releases an identification whose mark does not come
    steps: [IdentifyLocally, WithholdMark, {do: HearResult Misconnected}]

  - id: TP33_7SM_41
    title: The AN declines the LE's identification
    steps: [IdentifyLocally, {do: LinkIgnores IDRej}, {do: HearResult Declined}]

  - id: TP33_7SM_42
    title: The AN identifies a link, and its second request changes nothing
    steps: [IdentifyRemotely, {do: LinkIgnores IDReq}, HearMark, ReleaseIdentification]

  - id: TP33_7S2243
    title: The LE declines an identification of the link that it is identifying
    from: [STARTUP_LE, IdentifyLocally]
    steps: [{do: AskLink IDReq IDRej}, HearNoMark]
    finally: DeclineAndCheck

  - id: TP33_7S2244
    title: The two ends identify different links at once
    departs: The postamble in 5.4.3.2 leaves the LE in LE2.2, where TP33_7S2243 has it refuse LINK_CHECK_ID (4.3.4.2). So the tester first declines the LE's identification.
    when: N9
    from: [STARTUP_LE, IdentifyLocally]
    steps: [UsePrimaryLink, IdentifyRemotely, UseSecondaryLink, HearNoMark]
    finally: [UsePrimaryLink, ReleaseIdentification, UseSecondaryLink, DeclineAndCheck]

  - id: TP33_7S1045
    title: A blocked link answers an identification request with a block command
    when: N9
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [{do: AskLink IDReq LinkBlock}, HearNoMark]
    finally: UnblockAndCheck

  - id: TP33_7S1046
    title: A blocked link ignores FE-IDRel
    when: N9
    from: [STARTUP_LE, LINK_LE20_10]
    steps: {do: LinkIgnores IDRel}
    finally: UnblockAndCheck

  - id: TP33_7S1047
    title: A blocked link ignores FE-IDRej
    when: N9
    from: [STARTUP_LE, LINK_LE20_10]
    steps: {do: LinkIgnores IDRej}
    finally: UnblockAndCheck

  - id: TP33_7S1148
    title: The LE declines an identification while it is unblocking the link
    departs: &unblocking >-
      The postamble LINK_LE10_20 (4.3.1.7) expects FE301, but the link is in LE1.1, where FE302 is the acknowledgement
      and draws none in TP33_7SM_11 and TP33_7S1112 (5.4.3.2). The FE301 is optional.
    when: N9
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, {do: AskLink IDReq IDRej}, HearNoMark]
    finally: [UnblockAnswerOptional, LINK_CHECK_ID]

  - id: TP33_7S1149
    title: A link that the LE is unblocking ignores FE-IDRel
    departs: *unblocking
    when: N9
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, {do: LinkIgnores IDRel}]
    finally: [UnblockAnswerOptional, LINK_CHECK_ID]

  - id: TP33_7S1150
    title: A link that the LE is unblocking ignores FE-IDRej
    departs: *unblocking
    when: N9
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, {do: LinkIgnores IDRej}]
    finally: [UnblockAnswerOptional, LINK_CHECK_ID]

  - id: TP34_7S1005
    title: A blocked link ignores FE-IDAck
    ref: &inopportune EN 300 347-5, 5.4.4.2
    group: LINK/BO/LINK
    when: N9
    from: [STARTUP_LE, LINK_LE20_10]
    steps: {do: LinkIgnores IDAck}
    finally: UnblockAndCheck

  - id: TP34_7S1106
    title: A link that the LE is unblocking ignores FE-IDAck
    ref: *inopportune
    group: LINK/BO/LINK
    departs: *unblocking
    when: N9
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, {do: LinkIgnores IDAck}]
    finally: [UnblockAnswerOptional, LINK_CHECK_ID]

  - id: TP34_7S2007
    title: An operational link ignores FE-IDAck
    ref: *inopportune
    group: LINK/BO/LINK
    steps: {do: LinkIgnores IDAck}

  - id: TP34_7S2008
    title: An operational link ignores FE-IDRel
    ref: *inopportune
    group: LINK/BO/LINK
    steps: {do: LinkIgnores IDRel}

  - id: TP34_7S2009
    title: An operational link ignores FE-IDRej
    ref: *inopportune
    group: LINK/BO/LINK
    steps: {do: LinkIgnores IDRej}

  - id: TP34_7S2110
    title: FE-IDRej does not end the AN's identification
    ref: *inopportune
    group: LINK/BO/LINK
    from: [STARTUP_LE, IdentifyRemotely]
    steps: [{do: LinkIgnores IDRej}, HearMark]
    finally: [ReleaseIdentification, LINK_CHECK_ID]

  - id: TP34_7S2111
    title: FE-IDAck does not end the AN's identification
    ref: *inopportune
    group: LINK/BO/LINK
    from: [STARTUP_LE, IdentifyRemotely]
    steps: [{do: LinkIgnores IDAck}, HearMark]
    finally: [ReleaseIdentification, LINK_CHECK_ID]

  - id: TP34_7S2212
    title: The LE ignores FE-IDRel during its own identification
    ref: *inopportune
    group: LINK/BO/LINK
    from: [STARTUP_LE, IdentifyLocally]
    steps: {do: LinkIgnores IDRel}
    finally: DeclineAndCheck
