# EN 300 347-5 shows these exchanges with the LE as the responder. They are the same the other way round.
defaults: {group: Accelerated alignment, ref: "EN 300 347-1, annex C", standing: derived, when: R5.4, from: Blocked, vars: {strict: true}}

macros:
  Align(request, accepted, completed):
    - send: CommonControl function=$request
    - any-order: [{expect: CommonControlAck function=$request}, HearCommon $accepted]
    - HearCommon $completed
    - TellCommon $completed
    - Still
  PortIs(operational): [{if: $operational, then: PortIsOperational, else: PortIsBlocked}]
  PortsAre(lines, accesses): [{forget: indications}, ForEachPort "PortIs when(isdn, $accesses, $lines)"]

tests:
  - id: ALN_01
    title: The LE unblocks all ports at once
    steps: [Align UnblockAllRequest UnblockAllAccepted UnblockAllCompleted, PortsAre true true]

  - id: ALN_02
    title: The LE unblocks the PSTN ports at once, and the ISDN ports stay blocked
    steps: [Align UnblockPSTNRequest UnblockPSTNAccepted UnblockPSTNCompleted, PortsAre true false]

  - id: ALN_03
    title: The LE unblocks the ISDN ports at once, and the PSTN ports stay blocked
    when: R5.4 and (N11 or N12)
    steps: [Align UnblockISDNRequest UnblockISDNAccepted UnblockISDNCompleted, PortsAre false true]

  - id: ALN_04
    title: The LE blocks the PSTN ports at once, and the ISDN ports stay in service
    from: Serving
    steps: [Align BlockPSTNRequest BlockPSTNAccepted BlockPSTNCompleted, PortsAre false true]

  - id: ALN_05
    title: The LE blocks the ISDN ports at once, and the PSTN ports stay in service
    when: R5.4 and (N11 or N12)
    from: Serving
    steps: [Align BlockISDNRequest BlockISDNAccepted BlockISDNCompleted, PortsAre true false]

  - id: ALN_06
    title: An AN without accelerated alignment rejects each request
    when: not R5.4
    variants:
      unblock all: {with: {request: UnblockAllRequest, rejected: UnblockAllRejected}}
      unblock PSTN: {with: {request: UnblockPSTNRequest, rejected: UnblockPSTNRejected}}
      unblock ISDN: {with: {request: UnblockISDNRequest, rejected: UnblockISDNRejected}}
      block PSTN: {with: {request: BlockPSTNRequest, rejected: BlockPSTNRejected}}
      block ISDN: {with: {request: BlockISDNRequest, rejected: BlockISDNRejected}}
    steps:
      - send: CommonControl function=$request
      - any-order: [{expect: CommonControlAck function=$request}, HearCommon $rejected]
      - Still
      - PortsAre false false

  - id: ALN_07
    title: The AN unblocks all ports at once when the LE accepts
    steps:
      - order: AlignPorts UnblockAll
      - HearCommon UnblockAllRequest
      - send: CommonControl function=UnblockAllAccepted
      - any-order: [{expect: CommonControlAck function=UnblockAllAccepted}, HearCommon UnblockAllCompleted]
      - TellCommon UnblockAllCompleted
      - Still
      - PortsAre true true

  - id: ALN_08
    title: The AN goes port by port when the LE does not answer within TU1A
    steps:
      - order: AlignPorts UnblockAll
      - HearCommon UnblockAllRequest
      - set: {portsAsked: 0}
      - {expect: 'PortControl isdn=?isdn address=?port element=Unblock', time: TU1A}
      - send: PortControlAck isdn=$isdn address=$port element=Unblock
      - enable: StartUpPort
      - Still
      - check: portsAsked == portCount - 1

  - id: ALN_09
    title: After an alignment the AN blocks a port that its operator holds
    steps:
      - order: BlockPort $port $isdn
      - HearPort Block
      - send: CommonControl function=UnblockAllRequest
      - any-order: [{expect: CommonControlAck function=UnblockAllRequest}, HearCommon UnblockAllAccepted]
      - send: CommonControl function=UnblockAllCompleted
      - any-order: [{expect: CommonControlAck function=UnblockAllCompleted}, HearCommon UnblockAllCompleted, HearPort Block]
      - Still
