defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.4.5.1
  group: LINK/BI/TRANS
  from: STARTUP_LE
  finally: LINK_CHECK_ID

macros:
  # The link's identifier stands between the two strings of octets. Most hold FE-IDReq, which would draw two answers.
  LinkDiscards(before, after):
    - {send: "Raw data=$(join(join(hex($before), octets(1, link)), hex($after)))", on: link}
    - silence: LCTO1.max
  HearUnblockUnanswered: [{expect: LinkControl link=$link function=LinkUnblock}, {mark: offered}]
  ProvokeUnblockAnswer:
    - send: LinkControl link=$link function=LinkUnblock
    - any-order: [{expect: LinkControlAck link=$link function=LinkUnblock}, HearUnblockUnanswered]
  AcknowledgeRepetition:
    - {expect: LinkControl link=$link function=LinkUnblock, time: LCTO1, repeat-of: offered}
    - send: LinkControlAck link=$link function=LinkUnblock
    - silence: 2 * LCTO1.max

tests:
  - id: TP32_1S1_01
    title: LINK CONTROL is acknowledged with its own function
    ref: EN 300 347-5, 5.4.2
    group: LINK/CA
    steps: UnblockAnswerOptional

  - {id: TP33_1S1_01, same-as: TP32_1S1_01, ref: &valid "EN 300 347-5, 5.4.3.1", group: LINK/BV/TRANS}

  - id: TP33_1SM_02
    title: An acknowledged LINK CONTROL is not repeated
    ref: *valid
    group: LINK/BV/TRANS
    departs: Clause 5.4.3.1 names the control function element, but by 4.5.3.1.3 the protocol has only the link control function.
    steps: [UnblockLocally, {silence: LCTO1.max}]

  - id: TP33_1SM_03
    title: LINK CONTROL messages cross
    ref: *valid
    group: LINK/BV/TRANS
    when: N9
    steps:
      - order: UnblockLink link=$link
      - expect: LinkControl link=$link function=LinkUnblock
      - do: TellLink LinkUnblock
      - send: LinkControlAck link=$link function=LinkUnblock
      - silence: LCTO1.max

  - id: TP34_1S1_01
    title: An acknowledgement of nothing is ignored
    ref: EN 300 347-5, 5.4.4.1
    group: LINK/BO/TRANS
    steps:
      - send: LinkControlAck link=$link function=LinkUnblock
      - send: LinkControlAck link=$link function=IDReq
      - silence: LCTO1.max

  - id: TP35_1S1_01
    title: Messages of one, two and three octets are discarded
    steps:
      - {send: Raw data=48, on: link}
      - {send: Raw data=4800, on: link}
      - {send: "Raw data=$(join(hex(4800), octets(1, link)))", on: link}
      - silence: LCTO1.max

  - id: TP35_1S1_02
    title: A wrong protocol discriminator discards the message
    steps: {do: LinkDiscards 4700 30300180}

  - id: TP35_1S1_03
    title: An address that names no link discards the message
    steps:
      - do: LinkDiscards 4801 30300180
      - set: {unknown: (primary + 1) % 256}
      - {set: {unknown: (primary + 2) % 256}, if: unknown == secondary}
      - send: LinkControl link=$unknown function=IDReq
      - silence: LCTO1.max

  - id: TP35_1S1_04
    title: An unknown message type discards the message
    steps: {do: LinkDiscards 4800 3f300180}

  - id: TP35_1S1_05
    title: A repeated link control function discards the message
    steps: {do: LinkDiscards 4800 30300180300180}

  - id: TP35_1S1_06
    title: A missing link control function discards the message
    steps: {do: LinkDiscards 4800 30}

  - id: TP35_1S1_07
    title: An unknown element or function in place of the link control function discards the message
    steps: [{do: LinkDiscards 4800 303f0180}, {do: LinkDiscards 4800 30300189}]

  - id: TP35_1S1_08
    title: A link control function with no meaning discards the message
    steps: [{do: LinkDiscards 4800 30300188}, {do: LinkDiscards 4800 303001ff}]

  - id: TP36_1S2_01
    title: LINK CONTROL is repeated after LCTO1, until it is acknowledged
    ref: &timers EN 300 347-5, 5.4.6.1
    group: LINK/TI/TRANS
    steps: [ProvokeUnblockAnswer, AcknowledgeRepetition]

  - id: TP36_1S2_02
    title: An acknowledgement of another function does not stop LCTO1
    ref: *timers
    group: LINK/TI/TRANS
    from: [STARTUP_LE, ProvokeUnblockAnswer]
    steps:
      - silence: LCTO1.min / 2
      - send: LinkControlAck link=$link function=LinkBlock
      - AcknowledgeRepetition
