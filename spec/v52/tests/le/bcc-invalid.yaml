defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.5.5
  group: BCC/BI
  from: [PortsInService, BCC_ALLOC_WAIT]
  finally: BlockPorts

macros:
  # Sends octets around the waiting process's reference. The two bits above its low part are spare, and must be 0.
  AnswerRaw(rest, discriminator=48, spare=0):
    - set: {reference: "join(octets(1, process / 64), octets(1, process % 64 + $spare * 64))"}
    - {send: "Raw data=$(join(join(hex($discriminator), reference), hex($rest)))", on: bcc}
  EncodeConnection:
    - {if: isdn, set: {portOctets: "join(octets(1, port / 128 * 4), octets(1, port % 128 * 2 + 1))"}}
    - {if: not isdn, set: {portOctets: "join(octets(1, port / 256 * 2 + 1), octets(1, port % 256))"}}
    - set:
        portElement: join(hex(4002), portOctets)
        channelElement: join(hex(4101), octets(1, 128 + channel))
        slotElement: join(hex(4202), join(octets(1, slotLink), octets(1, slot)))
    - set: {userElements: "when(isdn, join(portElement, channelElement), portElement)"}
  # The header is that of AN FAULT with the AN's reference 1.
  ReportFaultRaw(first, second):
    - {send: "Raw data=$(join(hex(48800128), join($first, $second)))", on: bcc}

tests:
  - id: TP45_S0_01
    title: Messages of one, two and three octets are discarded
    from: PortsInService
    steps:
      - {send: Raw data=48, on: bcc}
      - {send: Raw data=4880, on: bcc}
      - {send: Raw data=488001, on: bcc}
      - OutlastBCC
      - BCC_CONN

  - id: TP45_S1_02
    title: A wrong protocol discriminator discards ALLOCATION COMPLETE
    steps: [{do: AnswerRaw 21 discriminator=47}, StillAllocating]

  - id: TP45_S1_02a
    title: A badly coded reference discards ALLOCATION COMPLETE
    steps: [{do: AnswerRaw 21 spare=3}, StillAllocating]

  - id: TP45_S1_03
    title: A message of unknown type is discarded
    steps: [{do: AnswerRaw 2f}, StillAllocating]

  - id: TP45_S0_04
    title: An AN FAULT with its elements out of order still clears the connection
    from: [PortsInService, BCC_CONN, EncodeConnection]
    steps: [{do: ReportFaultRaw slotElement portElement}, HearFaultCleared]

  - id: TP45_S1_05
    title: A repeated cause discards ALLOCATION REJECT
    steps: [{do: AnswerRaw 22440180440180}, StillAllocating]

  - id: TP45_S0_06
    title: An AN FAULT that names its port twice is acknowledged
    from: [PortsInService, BCC_CONN, EncodeConnection]
    steps:
      - do: ReportFaultRaw join(portElement,userElements) slotElement
      - HearFaultAcknowledged
      - ConnectionMayGo

  - id: TP45_S1_07
    title: A missing cause discards ALLOCATION REJECT
    steps: [{do: AnswerRaw 22}, StillAllocating]

  - id: TP45_S1_08
    title: An unknown element in ALLOCATION COMPLETE is skipped
    steps: [{do: AnswerRaw 217f0180}, Hold, OutlastBCC]

  - id: TP45_S1_09
    title: A cause with no meaning discards ALLOCATION REJECT
    steps: [{do: AnswerRaw 224401ff}, StillAllocating]

  - id: TP45_S1_10
    title: An AN FAULT with a faulty time slot element still clears the port's connection
    departs: By 5.1.1 the identifier says state 1, but the preamble in 5.5.5 ends in LEBcc0 with a connection (4.3.1.8), and is followed.
    from: [PortsInService, BCC_CONN, EncodeConnection]
    steps: [{do: ReportFaultRaw userElements hex(420100)}, HearFaultCleared]
