defaults: {group: V5.1 interface, ref: "EN 300 324-1, 7 and 8", standing: derived, in: [v51], vars: {strict: true}}

macros:
  BasicInService: [STARTUP_LE, CTRL_ISDNBA_LE10_20, OpenDChannel $basicPort]
  DialAny(reference): [{send: Setup port=$basicPort reference=$reference sendingComplete=true bearer=8090a3 channel.selection=3}]

tests:
  - id: V51_01
    title: Only the Control and PSTN data links are established, and the others are not answered
    from: PathInLE1
    steps:
      - {send: SendFrame link=$primary slot=16 address=8178 frame=fce57f, on: carrier}
      - {send: SendFrame link=$primary slot=16 address=8180 frame=fce97f, on: carrier}
      - silence: TC4.max + TC5.max + TC10.max
      - no-indication: Alarm|OutOfService|LinkIdentified
      - PathIsLE1

  - id: V51_02
    title: Every call of a PSTN port has the same time slot
    from: PathInLE1
    steps:
      - repeat: 3
        steps:
          - PathIsLE1
          - indication: BearerAllocated $port false 0 $primary 31
          - HangUp
          - indication: BearerReleased $port false 0 $primary 31

  - id: V51_03
    title: Each B-channel has its own time slot
    from: BasicInService
    steps:
      - DialAny 1
      - expect: CallProceeding reference=1 channel.selection=1
      - indication: BearerAllocated $port true 1 $primary 1
      - DialAny 2
      - expect: CallProceeding reference=2 channel.selection=2
      - indication: BearerAllocated $port true 2 $primary 17

  - id: V51_04
    title: A B-channel without a time slot is given to no call
    config: {fixedSlots: [{port: 300, slot: 31}, {port: 300, isdn: true, channel: 2, slot: 17}]}
    from: BasicInService
    steps:
      - {order: SetupCall $port 1 31 32, refused: no such B-channel}
      - DialAny 1
      - expect: CallProceeding reference=1 channel.selection=2
      - DialAny 2
      - expect: ReleaseComplete reference=2 cause.value=34

  - id: V51_05
    title: The orders of the BCC and Link control protocols are refused
    from: PathInLE1
    steps:
      - {order: BlockLink $primary, refused: V5.1}
      - {order: UnblockLink $primary, refused: V5.1}
      - {order: IdentifyLink $primary, refused: V5.1}
      - {order: AuditPort $port false 0, refused: V5.1}
      - {order: AuditSlot $primary 31, refused: V5.1}
      - {order: AllocateMultiSlot $basicPort 6, refused: V5.1}

  - id: V51_06
    title: A failure of the link ends a call, and calls are made again once it is back
    from: PathInLE4
    steps:
      - DataLinksMayChange
      - line: AIS link=0
      - {indication: Released $port NoBearer, within: TPERSFail.max + 1s}
      - line: Restore link=0
      - {expect: Disconnect address=$port, within: TPERSRestore.max + T3.max + 5s}
      - send: DisconnectComplete address=$port
      - {ignore: Disconnect}
      - Quiet
      - PathIsLE1
