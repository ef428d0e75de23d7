defaults: {group: Control protocol transport, ref: "EN 300 324-1, 14.4.4", standing: derived, from: PathInLE6, vars: {strict: true}}

macros:
  CommonSent: [{order: RequestVariant}, {expect: CommonControl function=RequestVariant}, {mark: sent}]
  CommonRepeated: [{expect: CommonControl function=RequestVariant, time: T02, repeat-of: sent}, {mark: sent}]
  PortSent: [{order: BlockPort $port $isdn}, {expect: PortControl isdn=$isdn address=$port element=Block}, {mark: sent}]
  PortRepeated(element=Block): [{expect: PortControl isdn=$isdn address=$port element=$element, time: T01, repeat-of: sent}, {mark: sent}]

tests:
  - id: COM_01
    title: COMMON CONTROL is acknowledged with its own control function
    steps: [{do: TellCommon BlockingStarted}, Still]

  - id: COM_02
    title: An acknowledged COMMON CONTROL is not repeated
    steps: [CommonSent, {send: CommonControlAck function=RequestVariant}, Still, {no-indication: Alarm}]

  - id: COM_03
    title: COMMON CONTROL is repeated after T02, and may then be acknowledged
    steps: [CommonSent, CommonRepeated, {send: CommonControlAck function=RequestVariant}, Still, {no-indication: Alarm}]

  - id: COM_04
    title: The second expiry of T02 is reported, and the next message is sent as usual
    steps:
      - CommonSent
      - CommonRepeated
      - {indication: Alarm CommonUnanswered, time: T02, since: sent}
      - Still
      - CommonSent
      - CommonRepeated
      - send: CommonControlAck function=RequestVariant

  - id: COM_05
    title: An acknowledgement of another function is ignored
    steps: [CommonSent, {send: CommonControlAck function=RestartRequest}, CommonRepeated, {send: CommonControlAck function=RequestVariant}]

  - id: COM_06
    title: An acknowledgement that nothing asked for is ignored
    steps: [{send: CommonControlAck function=RequestVariant}, Still]

  - id: COM_07
    title: A second message waits for the acknowledgement of the first
    steps:
      - CommonSent
      - order: VerifyVariant $newVariant
      - Quiet
      - send: CommonControlAck function=RequestVariant
      - expect: CommonControl function=VerifyReprovisioning variant=$newVariant
      - send: CommonControlAck function=VerifyReprovisioning
      - Still

  - id: COM_08
    title: Messages pass in both directions at once
    steps: [CommonSent, {do: TellCommon BlockingStarted}, {send: CommonControlAck function=RequestVariant}, Still]

  - id: COM_09
    title: Orders are refused while too many messages wait, and answers that find no room are reported
    config: {timers: {T02: 10s}}
    steps:
      - CommonSent
      - {repeat: 15, steps: [{order: RequestVariant}]}
      - {order: RequestVariant, refused: too many}
      - {repeat: 48, steps: [{do: TellCommon RequestVariant}]}
      - no-indication: Alarm
      - do: TellCommon RequestVariant
      - indication: Alarm CommonUnanswered

  - id: COM_10
    title: A faulty COMMON CONTROL is discarded without an acknowledgement
    ref: EN 300 324-1, 14.4.4.2
    variants:
      too-short: {with: {octets: 48fce3}}
      discriminator: {with: {octets: 47fce312210108}}
      address: {with: {octets: 48fce112210188}}
      type: {with: {octets: 48fce314210188}}
      repeated: {with: {octets: 48fce312210188210188}}
      missing: {with: {octets: 48fce312}}
      content: {with: {octets: 48fce3122101ff}}
      variant-missing: {with: {octets: 48fce312210180}}
    steps: [{send: Raw data=$octets, on: control}, Still, {do: TellCommon BlockingStarted}]

  - id: COM_11
    title: An unknown element in COMMON CONTROL is skipped
    ref: EN 300 324-1, 14.4.4.2
    steps: [{send: CommonControl function=BlockingStarted, append: 7f0180}, {expect: CommonControlAck function=BlockingStarted}]

  - id: PORT_01
    title: PORT CONTROL is acknowledged with its own address and element
    variants: &ports
      pstn: {from: [STARTUP_LE, UsePSTN]}
      isdn: {from: [STARTUP_LE, UseBasic]}
    steps: [{do: TellPort Block}, Still]

  - id: PORT_02
    title: An acknowledged PORT CONTROL is not repeated
    variants: *ports
    steps: [PortSent, {do: AcknowledgePort Block}, Still, {no-indication: Alarm}]

  - id: PORT_03
    title: PORT CONTROL is repeated after T01, and may then be acknowledged
    variants: *ports
    steps: [PortSent, PortRepeated, {do: AcknowledgePort Block}, Still, {no-indication: Alarm}]

  - id: PORT_04
    title: The second expiry of T01 is reported, and later the port's state is said again, once
    variants:
      blocked: {with: {before: Quiet, order: BlockPort, element: Block, refused: false}}
      unblocking: {with: {before: Quiet, order: UnblockPort, element: Unblock, refused: true}}
      operational: {with: {before: CTRL_LE10_20, order: UnblockPort, element: Unblock, refused: false}}
    steps:
      - do: $before
      - repeat: 2
        steps:
          - order: $order $port false
          - expect: PortControl address=$port element=$element
          - mark: sent
          - do: PortRepeated $element
          - {indication: Alarm PortUnanswered $port, time: T01, since: sent}
          - {expect: PortControl address=$port element=$element, time: TRecover}
          - do: AcknowledgePort $element
          - {do: TellPort Block, if: $refused}
          - silence: 2 * TRecover.max

  - id: PORT_05
    title: An acknowledgement of another element, port or kind of port is ignored
    steps:
      - PortSent
      - do: AcknowledgePort Unblock
      - send: PortControlAck isdn=true address=$(port % 8176) element=Block
      - send: PortControlAck isdn=false address=$((port + 1) % 32768) element=Block
      - PortRepeated
      - do: AcknowledgePort Block

  - id: PORT_06
    title: An acknowledgement that nothing asked for is ignored
    steps: [{do: AcknowledgePort Unblock}, Still]

  - id: PORT_07
    title: Each waiting message of a port has its own repetition, whatever became of the one before
    when: T01.min > 200ms
    steps:
      - PortSent
      - order: UnblockPort $port false
      - order: BlockPort $port false
      - PortRepeated
      - do: PortRepeated Unblock
      - indication: Alarm PortUnanswered $port
      - do: PortRepeated Unblock
      - do: AcknowledgePort Unblock
      - expect: PortControl address=$port element=Block
      - mark: sent
      - PortRepeated
      - do: AcknowledgePort Block
      - Still

  - id: PORT_08
    title: One port does not wait for another
    steps: [PortSent, UseBasic, PortSent, {do: AcknowledgePort Block}, UsePSTN, {do: AcknowledgePort Block}, Still]

  - id: PORT_09
    title: A faulty PORT CONTROL is discarded without an acknowledgement
    ref: EN 300 324-1, 14.4.4.2
    variants:
      too-short: {with: {octets: 48032c}}
      discriminator: {with: {octets: 49032c10200191}}
      unprovisioned-pstn: {with: {octets: 48032d10200191}}
      unprovisioned-isdn: {with: {octets: 48085710200191}}
      type: {with: {octets: 48032c15200191}}
      repeated: {with: {octets: 48032c10200191200191}}
      missing: {with: {octets: 48032c10}}
      content: {with: {octets: 48032c102001ff}}
    steps: [{send: Raw data=$octets, on: control}, Still, CTRL_LE10_20]

  - id: PORT_10
    title: A new start-up drops the messages that wait
    when: TV1.min > 12s
    steps:
      - PortSent
      - CommonSent
      - order: RestartInterface
      - HearVariantAsked
      - Still

  - id: PORT_11
    title: Messages pass in both directions at once, and answers that find no room are reported
    config: {keepBlocks: true, timers: {T01: 10s}}
    steps:
      - PortSent
      - {repeat: 63, steps: [{do: TellPort Unblock}]}
      - {order: UnblockPort $port false, refused: too many}
      - no-indication: Alarm
      - do: TellPort Unblock
      - indication: Alarm PortUnanswered $port

  - id: PORT_12
    title: An unblock request that follows a block that went unacknowledged is said again with it
    when: TRecover.min > 5s
    steps:
      - PortSent
      - PortRepeated
      - {indication: Alarm PortUnanswered $port, time: T01}
      - repeat: 2
        as: round
        steps:
          - order: UnblockPort $port false
          - expect: PortControl address=$port element=Unblock
          - mark: sent
          - do: PortRepeated Unblock
          - silence: TRecover.min - 5s
          - if: round == 0
            then: [{expect: PortControl address=$port element=Block, within: TRecover.max - TRecover.min + 5s}, {do: AcknowledgePort Block}]
          - {expect: PortControl address=$port element=Unblock, within: TRecover.max - TRecover.min + 5s}
          - do: AcknowledgePort Unblock
          - do: TellPort Block

  - id: COM_12
    title: A waiting message is sent when the one before it is given up
    steps:
      - CommonSent
      - order: VerifyVariant $newVariant
      - CommonRepeated
      - {expect: CommonControl function=VerifyReprovisioning, time: T02, since: sent}
      - send: CommonControlAck function=VerifyReprovisioning
      - indication: Alarm CommonUnanswered

  - id: PORT_13
    title: A port that has answered is not told again when another does not answer
    steps:
      - repeat: 2
        steps:
          - PortSent
          - PortRepeated
          - {expect: PortControl isdn=$isdn address=$port element=Block, within: T01.max + TRecover.max}
          - do: AcknowledgePort Block
          - Still
          - UseBasic
