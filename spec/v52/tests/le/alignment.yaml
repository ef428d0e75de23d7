defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.2.3.1.4
  group: CTRL/BV/COM/ACCALGT
  when: R5.4
  from: STARTUP_LE
  finally: BlockPorts

macros:
  # The pause shows that COMPLETED waits for the acknowledgement of ACCEPTED.
  AlignPorts(request, accepted, completed):
    - send: CommonControl function=$request
    - any-order: [{expect: CommonControlAck function=$request}, {expect: CommonControl function=$accepted}]
    - silence: T02.min / 4
    - send: CommonControlAck function=$accepted
    - do: HearCommon $completed
    - silence: T02.max
  RefuseAlignment(request, rejected):
    - send: CommonControl function=$request
    - any-order: [{expect: CommonControlAck function=$request}, {do: HearCommon $rejected}]
    - silence: T02.max

tests:
  - id: TP1318S1_01
    title: The AN has all ports unblocked at once
    departs: In 5.2.3.1.4 this purpose alone ends with the COMPLETED of another request. It runs once with that and once with the matching one.
    steps:
      - do: AlignPorts UnblockAllRequest UnblockAllAccepted UnblockAllCompleted
      - do: TellCommon $last
    variants:
      matching: {with: {last: UnblockAllCompleted}}
      as-written: {with: {last: UnblockPSTNCompleted}}

  - id: TP1318S1_02
    title: The AN has all PSTN ports unblocked at once
    steps:
      - do: AlignPorts UnblockPSTNRequest UnblockPSTNAccepted UnblockPSTNCompleted
      - do: TellCommon UnblockPSTNCompleted

  - id: TP1318S1_03
    title: The AN has all ISDN ports unblocked at once
    steps:
      - do: AlignPorts UnblockISDNRequest UnblockISDNAccepted UnblockISDNCompleted
      - do: TellCommon UnblockISDNCompleted

  - id: TP1318S1_04
    title: The AN has all PSTN ports blocked at once
    steps:
      - do: AlignPorts BlockPSTNRequest BlockPSTNAccepted BlockPSTNCompleted
      - do: TellCommon BlockPSTNCompleted

  - id: TP1318S1_05
    title: The AN has all ISDN ports blocked at once
    steps:
      - do: AlignPorts BlockISDNRequest BlockISDNAccepted BlockISDNCompleted
      - do: TellCommon BlockISDNCompleted

  - id: TP1318S1_06
    title: An LE without accelerated alignment rejects each of the five requests
    departs: Clause 5.2.3.1.4 names a REJECT message, where 4.3.1.1 and 5.1.6 reject by a control message. So COMMON CONTROL with the request's REJECTED function stands for it.
    when: not R5.4
    steps:
      - do: RefuseAlignment UnblockAllRequest UnblockAllRejected
      - do: RefuseAlignment UnblockPSTNRequest UnblockPSTNRejected
      - do: RefuseAlignment UnblockISDNRequest UnblockISDNRejected
      - do: RefuseAlignment BlockPSTNRequest BlockPSTNRejected
      - do: RefuseAlignment BlockISDNRequest BlockISDNRejected
