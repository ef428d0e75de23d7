defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.4.3.2
  group: LINK/BV/LINK
  when: N9
  from: STARTUP_LE
  finally: LINK_CHECK_ID

tests:
  - id: TP33_7SM_11
    title: The LE blocks a link and unblocks it again
    steps: [BlockLocally, UnblockLocally, {do: LinkIgnores LinkUnblock}]

  - id: TP33_7S1112
    title: Each order to unblock a link is sent on
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, UnblockLocally]
    finally: [{do: TellLink LinkUnblock}, LINK_CHECK_ID]

  - id: TP33_7S1113
    title: The LE withdraws its unblocking of a link
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, BlockLocally]
    finally: UnblockAndCheck

  - id: TP33_7S1114
    title: The AN refuses an unblocking with a block command
    departs: Clause 5.4.3.2 has the protocol enter LE1.0, which by 4.3.1.7 is a state of the link control FSM.
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, {do: LinkIgnores LinkBlock}]
    finally: UnblockAndCheck

  - id: TP33_7S1115
    title: The AN refuses an unblocking with a deferred block request
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, {do: AskLink DeferredBlockRequest LinkBlock}]
    finally: UnblockAndCheck

  - id: TP33_7S1116
    title: The AN refuses an unblocking with a non-deferred block request
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, {do: AskLink NonDeferredBlockRequest LinkBlock}]
    finally: UnblockAndCheck

  - id: TP33_7SM_17
    title: The AN blocks a link twice and unblocks it
    steps: [{do: TellLink LinkBlock}, {do: TellLink LinkBlock}, {do: AskLink LinkUnblock LinkUnblock}]

  - id: TP33_7SM_18
    title: Blocking the only link starts the interface again
    departs: The heading in 5.4.3.2 also promises an unblocking, which the body does not have.
    when: not N9
    steps: [ServeStartUp, {do: TellLink LinkBlock}, CompleteStartUp]

  - id: TP33_7SM_20
    title: The LE grants a deferred block request each time, and then an unblocking
    steps:
      - do: AskLink DeferredBlockRequest LinkBlock
      - do: AskLink DeferredBlockRequest LinkBlock
      - do: AskLink LinkUnblock LinkUnblock

  - id: TP33_7SM_21
    title: The LE grants a non-deferred block request each time, and then an unblocking
    departs: In 5.4.3.2 the body calls FE306 deferred, against its heading and TP33_7S2022. The number and the heading are followed.
    steps:
      - do: AskLink NonDeferredBlockRequest LinkBlock
      - do: AskLink NonDeferredBlockRequest LinkBlock
      - do: AskLink LinkUnblock LinkUnblock

  - id: TP33_7S2022
    title: The LE refuses a non-deferred request to block the only link
    when: not N9
    steps: {do: AskLink NonDeferredBlockRequest LinkUnblock}

  - id: TP33_7S2023
    title: The LE refuses a deferred request to block the only link
    when: not N9
    steps: {do: AskLink DeferredBlockRequest LinkUnblock}

  - id: TP33_7S2226
    title: A non-deferred block request is refused during the LE's identification
    when: true
    from: [STARTUP_LE, IdentifyLocally]
    steps: {do: AskLink NonDeferredBlockRequest LinkUnblock}
    finally: DeclineAndCheck

  - id: TP33_7SM_27
    title: A deferred block request waits for the LE's identification to end
    from: [STARTUP_LE, IdentifyLocally]
    steps: [{do: LinkIgnores DeferredBlockRequest}, {do: AskLink IDRej LinkBlock}]
    finally: UnblockAndCheck

  - id: TP33_7S2228
    title: The LE blocks a link that it is identifying
    from: [STARTUP_LE, IdentifyLocally]
    steps: BlockLocally
    finally: UnblockAndCheck

  - id: TP33_7S2229
    title: An unblock request ends the LE's identification, so that it can begin another
    when: true
    from: [STARTUP_LE, IdentifyLocally]
    steps: [{do: TellLink LinkUnblock}, IdentifyLocally]
    finally: DeclineAndCheck

  - id: TP33_7S2230
    title: The AN blocks a link that the LE is identifying
    from: [STARTUP_LE, IdentifyLocally]
    steps: {do: LinkIgnores LinkBlock}
    finally: UnblockAndCheck

  - id: TP33_7S2131
    title: A non-deferred block request is granted during the AN's identification, and ends it
    from: [STARTUP_LE, IdentifyRemotely]
    steps: [{do: AskLink NonDeferredBlockRequest LinkBlock}, HearNoMark]
    finally: UnblockAndCheck

  - id: TP33_7S2132
    title: A non-deferred request to block the only link is refused during the AN's identification, which goes on
    when: not N9
    from: [STARTUP_LE, IdentifyRemotely]
    steps: [{do: AskLink NonDeferredBlockRequest LinkUnblock}, {silence: LCTO1.max}, HearMark, ReleaseIdentification]

  - id: TP33_7SM_33
    title: A deferred block request waits for the AN's identification to end
    from: [STARTUP_LE, IdentifyRemotely]
    steps: [{do: LinkIgnores DeferredBlockRequest}, HearMark, {do: AskLink IDRel LinkBlock}, HearNoMark]
    finally: UnblockAndCheck

  - id: TP33_7S2134
    title: An unblock request ends the AN's identification
    when: true
    from: [STARTUP_LE, IdentifyRemotely]
    steps: [{do: TellLink LinkUnblock}, HearNoMark]

  - id: TP33_7S2135
    title: A block command ends the AN's identification
    from: [STARTUP_LE, IdentifyRemotely]
    steps: [{do: TellLink LinkBlock}, HearNoMark]
    finally: UnblockAndCheck
