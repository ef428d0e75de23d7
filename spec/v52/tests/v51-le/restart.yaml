defaults: {group: PSTN restart, ref: "EN 300 324-1, 14.5 and annex C", standing: derived, vars: {strict: true}}

macros:
  LosePSTNLink:
    - do: Withhold 8176
    - {indication: Alarm DataLinkLost 8176, time: [TC3.min, TC3.max + T203.max + 10s]}
  RestartEnds: [{do: TellCommon RestartComplete}, {indication: PSTNRestarted}]

tests:
  - id: REST_01
    title: The AN's restart request is completed, and leaves an idle path in LE1
    from: PathInLE1
    steps: [{do: AskCommon RestartRequest RestartComplete}, {indication: PSTNRestarted}, {do: TellCommon RestartComplete}, PathIsLE1]

  - id: REST_02
    title: A restart ends a call with no PSTN message, and de-allocates its time slot
    variants: {LE2: {from: PathInLE2}, LE4: {from: PathInLE4}}
    steps:
      - do: TellCommon RestartRequest
      - any-order: [{do: HearCommon RestartComplete}, [HearDeallocation, CompleteDeallocation]]
      - indication: Released $port OutOfService
      - Still
      - PathIsLE1

  - id: REST_03
    title: A restart ends the repetition of DISCONNECT
    from: PathInLE5
    steps: [{do: AskCommon RestartRequest RestartComplete}, Still, PathIsLE1]

  - id: REST_04
    title: A restart leaves a blocked port blocked
    from: PathInLE6
    steps: [{do: AskCommon RestartRequest RestartComplete}, PSTN_CHECK_STATE_6]

  - id: REST_05
    title: In the LE's own restart the paths take no call until the AN has completed
    when: TR2.min > 60s
    from: PathInLE0
    steps:
      - {order: Ring $port 0, refused: in use}
      - send: Establish address=$port steady=OffHook
      - do: AnswerEnquiry AN0
      - Still
      - no-indication: PSTNRestarted|Seized
      - RestartEnds
      - PathIsLE1
      - silence: TR2.max

  - id: REST_06
    title: A restart that the AN does not complete is reported and asked for again after TR2
    from: PathInLE0
    steps:
      - {expect: CommonControl function=RestartRequest, time: TR2, since: restarted}
      - send: CommonControlAck function=RestartRequest
      - do: HearCommon RestartComplete
      - indication: Alarm RestartOverdue
      - RestartEnds

  - id: REST_07
    title: Both sides may ask for a restart at once
    from: PathInLE0
    steps: [{do: AskCommon RestartRequest RestartComplete}, {no-indication: PSTNRestarted}, RestartEnds, PathIsLE1]

  - id: REST_08
    title: A restart complete that nothing asked for leaves a call alone
    from: PathInLE4
    steps: [{do: TellCommon RestartComplete}, Still, PathIsLE4]

  - id: REST_09
    title: A port unblocked during a restart takes calls only after it
    from: [PathInLE6, {order: RestartPSTN}, HearRestart]
    steps: [CTRL_LE10_20, {order: Ring $port 0, refused: in use}, RestartEnds, PathIsLE1]

  - id: REST_10
    title: A PSTN data link lost for TC3 ends the calls, and its return draws a restart
    from: PathInLE4
    steps:
      - LosePSTNLink
      - HearDeallocation
      - CompleteDeallocation
      - indication: Released $port OutOfService
      - silence: 100s
      - do: Withhold 8176 false
      - HearRestart
      - RestartEnds
      - PathIsLE1

  - id: REST_11
    title: A restart waits while the PSTN data link is lost
    when: TC3.min > 5s
    from: PathInLE0
    steps: [LosePSTNLink, {silence: TR2.max}, {do: Withhold 8176 false}, HearRestart, RestartEnds, PathIsLE1]

  - id: REST_12
    title: A restart ordered while the PSTN data link is down ends the calls at once
    when: TC1.min > 10s and TC3.min > 10s and T203.max + 4 * T200.max < 22s
    from: PathInLE4
    steps:
      - do: Withhold 8176
      - silence: T203.max + 10s
      - order: RestartPSTN
      - HearDeallocation
      - CompleteDeallocation
      - do: Withhold 8176 false
      - HearRestart
      - RestartEnds

  - id: REST_13
    title: A new start-up ends a restart that was running
    from: PathInLE0
    steps: [{order: RestartInterface}, HearVariantAsked, GiveVariant, FinishStartUp, {silence: TR2.max}]
