defaults: {group: Control protocol transport, ref: "EN 300 324-1, 14.4.4", standing: derived, from: Blocked, vars: {strict: true}}

vars:
  # The address octets of the first PSTN port, after the protocol discriminator.
  pstnHeader: join(hex(48), join(octets(1, pstnPort / 256 * 2 + 1), octets(1, pstnPort % 256)))

macros:
  CommonSent: [{order: RequestVariant}, {expect: CommonControl function=RequestVariant}, {mark: sent}]
  CommonRepeated: [{expect: CommonControl function=RequestVariant, time: T02, repeat-of: sent}, {mark: sent}]
  PortSent: [{order: BlockPort $port $isdn}, {expect: PortControl isdn=$isdn address=$port element=Block}, {mark: sent}]
  PortRepeated: [{expect: PortControl isdn=$isdn address=$port element=Block, time: T01, repeat-of: sent}, {mark: sent}]
  AcknowledgePort(element=Block): [{send: PortControlAck isdn=$isdn address=$port element=$element}]

tests:
  - id: CTL_01
    title: COMMON CONTROL is repeated after T02, and an acknowledgement then ends it
    steps: [CommonSent, CommonRepeated, {send: CommonControlAck function=RequestVariant}, Still, {no-indication: Alarm}]

  - id: CTL_02
    title: The second expiry of T02 is reported, and the next message is sent as usual
    steps:
      - CommonSent
      - CommonRepeated
      - {indication: Alarm CommonUnanswered, time: T02, since: sent}
      - Still
      - CommonSent
      - CommonRepeated

  - id: CTL_03
    title: A COMMON CONTROL ACK of another function, or of nothing, is ignored
    steps:
      - send: CommonControlAck function=RequestVariant
      - Quiet
      - CommonSent
      - send: CommonControlAck function=RestartRequest
      - CommonRepeated

  - id: CTL_04
    title: A second COMMON CONTROL waits for the acknowledgement of the first
    steps:
      - CommonSent
      - order: VerifyVariant $otherVariant
      - Quiet
      - send: CommonControlAck function=RequestVariant
      - HearCommon VerifyReprovisioning
      - Still

  - id: CTL_05
    title: COMMON CONTROL is acknowledged while the AN waits for an acknowledgement itself
    steps: [CommonSent, TellCommon BlockingStarted, CommonRepeated]

  - id: CTL_06
    title: PORT CONTROL is repeated after T01, and an acknowledgement then ends it
    steps: [PortSent, PortRepeated, AcknowledgePort, Still, {no-indication: Alarm}]

  - id: CTL_07
    title: The second expiry of T01 is reported, and the next message is sent as usual
    steps: [PortSent, PortRepeated, {indication: Alarm PortUnanswered $port, time: T01, since: sent}, Still, PortSent, PortRepeated]

  - id: CTL_08
    title: A PORT CONTROL ACK of another function, of another port, or of nothing, is ignored
    when: twoLines
    steps:
      - AcknowledgePort
      - Quiet
      - PortSent
      - AcknowledgePort Unblock
      - send: PortControlAck isdn=false address=$(port + 1) element=Block
      - send: PortControlAck isdn=true address=$(port % 8176) element=Block
      - PortRepeated

  - id: CTL_09
    title: A second PORT CONTROL waits for the acknowledgement of the first
    steps: [PortSent, {order: UnblockPort $port $isdn}, Quiet, AcknowledgePort, HearPort Unblock, Still]

  - id: CTL_10
    title: One port does not wait for another
    when: twoLines
    steps: [PortSent, Use "port + 1" false, {order: BlockPort $port $isdn}, HearPort Block, UsePSTN, PortRepeated]

  - id: CTL_11
    title: PORT CONTROL for a port that is not provisioned is discarded
    steps:
      - send: PortControl isdn=false address=$noPort element=Unblock
      - send: PortControl isdn=true address=$noPort element=Unblock
      - Still

  - id: CTL_12
    title: A faulty COMMON CONTROL is discarded, without an acknowledgement or an error message
    ref: EN 300 324-1, 14.4.4.2
    variants:
      too short: {with: {octets: 48fce3}}
      wrong discriminator: {with: {octets: 47fce312210186}}
      wrong address: {with: {octets: 48fce112210186}}
      unknown type: {with: {octets: 48fce317210186}}
      function missing: {with: {octets: 48fce312}}
      function repeated: {with: {octets: 48fce312210186210186}}
      function unknown: {with: {octets: 48fce3122101ff}}
      variant missing: {with: {octets: 48fce312210180}}
    steps: [{send: Raw data=$octets, on: control}, Still, TellCommon BlockingStarted]

  - id: CTL_13
    title: A faulty PORT CONTROL is discarded, without an acknowledgement or an error message
    ref: EN 300 324-1, 14.4.4.2
    when: M2
    variants:
      element missing: {with: {rest: "10"}}
      element repeated: {with: {rest: "10200191200191"}}
      element unknown: {with: {rest: 102001ff}}
      element cut short: {with: {rest: "102001"}}
    steps: [{send: "Raw data=$(join(pstnHeader, hex($rest)))", on: control}, Still, PortIsBlocked]

  - id: CTL_14
    title: An unknown information element is skipped
    ref: EN 300 324-1, 14.4.4.2
    steps: [{send: Raw data=48fce3122101887f0180, on: control}, {expect: CommonControlAck function=BlockingStarted}]
