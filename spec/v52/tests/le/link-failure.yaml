# Failures of layer 1. Each test runs with AIS and with RAI.
defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.4.3.2
  group: LINK/BV/LINK
  when: N9
  from: STARTUP_LE
  finally: LINK_CHECK_ID
  variants:
    AIS: {vars: {alarm: AIS}}
    RAI: {vars: {alarm: RAI}}

tests:
  - id: TP33_7S2001
    title: A brief failure of an operational link goes unremarked
    when: true
    steps: FailBriefly

  - id: TP33_7S1002
    title: A blocked link that failed briefly is identified once it is unblocked
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [FailBriefly, LINK_LE10_20, HearIdentification]

  - id: TP33_7S1103
    title: A brief failure during a local unblocking goes unremarked
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, FailBriefly]
    finally: [{do: TellLink LinkUnblock}, LINK_CHECK_ID]

  - id: TP33_7S2204
    title: A brief failure during the LE's identification goes unremarked
    when: true
    from: [STARTUP_LE, IdentifyLocally]
    steps: FailBriefly
    finally: [{do: TellLink IDRej}, LINK_CHECK_ID]

  - id: TP33_7S2105
    title: A brief failure during the AN's identification goes unremarked
    when: true
    from: [STARTUP_LE, IdentifyRemotely]
    steps: FailBriefly
    finally: [ReleaseIdentification, LINK_CHECK_ID]

  - id: TP33_7SM_06
    title: An operational link is identified after a lasting failure
    steps: [FailLastingly, RecoverOperational]

  - id: TP33_7SM_07
    title: A blocked link stays blocked through a lasting failure
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [FailLastingly, RecoverBlocked]

  - id: TP33_7SM_08
    title: A lasting failure ends a local unblocking
    from: [STARTUP_LE, LINK_LE20_10]
    steps: [UnblockLocally, FailLastingly, RecoverBlocked]

  - id: TP33_7SM_09
    title: A lasting failure makes the LE release its identification
    from: [STARTUP_LE, IdentifyLocally]
    steps:
      - BreakLink
      - {expect: LinkControl link=$link function=IDRel, time: TPERSFail, since: broken}
      - send: LinkControlAck link=$link function=IDRel
      - silence: LCTO1.max
      - RecoverOperational

  - id: TP33_7SM_10
    title: A lasting failure ends the AN's identification without a message
    departs: The sentence on the failure in 5.4.3.2 is garbled, and is read as "no message is sent".
    from: [STARTUP_LE, IdentifyRemotely]
    steps: [FailLastingly, {do: LinkIgnores IDRel}, RecoverOperational]

  - id: TP33_7SM_24
    title: The LE blocks a failed link
    from: [STARTUP_LE, FailLastingly]
    steps: [BlockLocally, RecoverBlocked]

  - id: TP33_7SM_25
    title: The AN blocks a failed link, which then answers each request with a block command
    departs: &swapped In 5.4.3.2 the purpose swaps the names that TP33_7S2022 and TP33_7S2023 give FE305 and FE306. The numbers are followed.
    from: [STARTUP_LE, FailLastingly]
    steps:
      - do: LinkIgnores LinkBlock
      - do: LinkIgnores LinkBlock
      - do: AskLink LinkUnblock LinkBlock
      - do: AskLink DeferredBlockRequest LinkBlock
      - do: AskLink NonDeferredBlockRequest LinkBlock
      - RecoverBlocked

  - id: TP33_7S0136
    title: A failed link answers an unblock request by blocking
    departs: &multiple Clause 5.4 does not mark the purpose for several links, but 5.1.3.4 e tests no lasting failure of a single link.
    from: [STARTUP_LE, FailLastingly]
    steps: [{do: AskLink LinkUnblock LinkBlock}, RecoverBlocked]

  - id: TP33_7S0137
    title: A failed link grants a deferred block request
    departs: >-
      Clause 5.4.3.2 calls FE305 non-deferred, against TP33_7S2023; the number is followed. It does not mark the purpose
      for several links, but 5.1.3.4 e tests no lasting failure of a single link.
    from: [STARTUP_LE, FailLastingly]
    steps: [{do: AskLink DeferredBlockRequest LinkBlock}, RecoverBlocked]

  - id: TP33_7S0138
    title: A failed link grants a non-deferred block request
    departs: *swapped
    from: [STARTUP_LE, FailLastingly]
    steps: [{do: AskLink NonDeferredBlockRequest LinkBlock}, RecoverBlocked]

  - id: TP33_7SM_51
    title: A failed link answers each identification request by blocking
    from: [STARTUP_LE, FailLastingly]
    steps: [{do: AskLink IDReq LinkBlock}, {do: AskLink IDReq LinkBlock}, RecoverBlocked]

  - id: TP33_7S0152
    title: A failed link ignores FE-IDRej
    from: [STARTUP_LE, FailLastingly]
    steps: [{do: LinkIgnores IDRej}, RecoverOperational]

  - id: TP34_7S0101
    title: A failed link ignores FE-IDAck
    ref: &inopportune EN 300 347-5, 5.4.4.2
    group: LINK/BO/LINK
    departs: *multiple
    from: [STARTUP_LE, FailLastingly]
    steps: [{do: LinkIgnores IDAck}, RecoverOperational]

  - id: TP34_7S0202
    title: A failed and blocked link ignores FE-IDAck
    ref: *inopportune
    group: LINK/BO/LINK
    departs: *multiple
    from: [STARTUP_LE, LINK_LE20_10, FailLastingly]
    steps: [{do: LinkIgnores IDAck}, RecoverBlocked]

  - id: TP34_7S0203
    title: A failed and blocked link ignores FE-IDRel
    ref: *inopportune
    group: LINK/BO/LINK
    departs: *multiple
    from: [STARTUP_LE, LINK_LE20_10, FailLastingly]
    steps: [{do: LinkIgnores IDRel}, RecoverBlocked]

  - id: TP34_7S0204
    title: A failed and blocked link ignores FE-IDRej
    ref: *inopportune
    group: LINK/BO/LINK
    from: [STARTUP_LE, LINK_LE20_10, FailLastingly]
    steps: [{do: LinkIgnores IDRej}, RecoverBlocked]
