defaults: {group: TEI management, ref: "Q.921, 5.3", standing: derived, from: TwoTerminals, vars: {strict: true}}

macros:
  Hold64: [{send: CheckResponse reference=7 held.0.tei=64 held.0.final=true}]
  Hold65: [{send: CheckResponse reference=8 held.0.tei=65 held.0.final=true}]
  HearRemoval(tei): [{expect: Remove reference=0 tei=$tei, within: T201.max}, {expect: Remove reference=0 tei=$tei}]
  NothingRemoved: [{silence: 3 * T201.max}, {no-indication: TEIRemoved}]
  Put(frame): [{send: SendFrame link=$primary slot=16 address=$port frame=$frame, on: carrier}]
  Get(frame, time=2s): [{expect: ReceivedFrame address=$port frame=$frame, on: carrier, within: $time}]

tests:
  - id: TEI_01
    title: Each request is given another automatic TEI, with its own reference number
    from: BusUp
    steps: [Plug 64, Plug 65, Plug 66]

  - id: TEI_02
    title: A request for a certain automatic TEI is denied, and one for a fixed TEI is ignored
    steps:
      - send: Request reference=5 tei=64
      - expect: Denied reference=5 tei=64
      - send: Request reference=6 tei=126
      - expect: Denied reference=6 tei=126
      - send: Request reference=7 tei=63
      - Quiet
      - Plug 66

  - id: TEI_03
    title: With no TEI left, a request is denied and a check frees those that nobody holds
    from: [BusUp, {repeat: 63, as: n, steps: [Plug $(64 + n)]}]
    steps:
      - send: Request reference=5 tei=127
      - expect: Denied reference=5 tei=127
      - expect: CheckRequest reference=0 tei=127
      - Hold64
      - {repeat: 62, as: n, steps: [{expect: CheckRequest tei=$(65 + n), within: T201.max}]}
      - {indication: TEIRemoved $port 126 Unanswered, within: T201.max}
      - Plug 65

  - id: TEI_04
    title: A TEI that one terminal answers for is kept
    variants:
      apart: {steps: [{order: CheckTEIs $port}, {expect: CheckRequest tei=127}, Hold64, Hold65, NothingRemoved]}
      together:
        steps:
          - order: CheckTEIs $port
          - expect: CheckRequest tei=127
          - {order: CheckTEIs $port, refused: already running}
          - send: CheckResponse reference=9 held.0.tei=64 held.1.tei=65 held.1.final=true
          - NothingRemoved

  - id: TEI_05
    title: An unanswered check is repeated once after T201, and the TEI is then free
    from: [TwoTerminals, {send: Verify tei=64}, {expect: CheckRequest reference=0 tei=64}, {mark: asked}]
    variants:
      silent:
        steps:
          - {expect: CheckRequest, time: T201, repeat-of: asked}
          - {indication: TEIRemoved $port 64 Unanswered, time: T201}
          - Plug 64
      late: {steps: [{expect: CheckRequest, time: T201, repeat-of: asked}, Hold64, NothingRemoved, Plug 66]}
      late and then silent:
        steps:
          - {expect: CheckRequest, time: T201, repeat-of: asked}
          - Hold64
          - NothingRemoved
          - send: Verify tei=64
          - expect: CheckRequest tei=64
          - {expect: CheckRequest tei=64, time: T201}
          - {indication: TEIRemoved $port 64 Unanswered, time: T201}

  - id: TEI_06
    title: A TEI that two terminals answer for is removed, by two messages
    steps:
      - send: Verify tei=64
      - expect: CheckRequest tei=64
      - Hold64
      - Hold64
      - HearRemoval 64
      - indication: TEIRemoved $port 64 Duplicate
      - Plug 64

  - id: TEI_07
    title: A TEI that was not assigned here is taken as in use once it is heard
    from: BusUp
    variants:
      data link: {steps: [{send: CallStatusEnquiry tei=64 reference=1, on: bus}, {expect: CallStatus tei=64}]}
      check: {steps: [{order: CheckTEIs $port}, {expect: CheckRequest tei=127}, Hold64]}
      verify: {steps: [{send: Verify tei=64}, {expect: CheckRequest tei=64}, Hold64]}
    finally: [{indication: TEIAssigned $port 64}, Plug 65, NothingRemoved]

  - id: TEI_08
    title: The switch can remove a TEI
    steps:
      - {order: RemoveTEI $port 66, refused: not in use}
      - order: RemoveTEI $port 65
      - HearRemoval 65
      - indication: TEIRemoved $port 65 Withdrawn
      - Plug 65

  - id: TEI_09
    title: The TEIs outlast deactivation and blocking, which end a check
    variants:
      deactivated: {with: {element: AccessDeactivated}, finally: [{do: TellPort AccessActivated}, Plug 66]}
      blocked: {with: {element: Block}, finally: [CTRL_LE10_20, Plug 66]}
    steps:
      - order: CheckTEIs $port
      - expect: CheckRequest tei=127
      - do: TellPort $element
      - NothingRemoved
      - {order: CheckTEIs $port, refused: not active}

  # The frames are those of SAPI 0 and TEI 64, and a check request for it.
  - id: TEI_10
    title: An unsolicited UA, or a terminal that falls silent, has its TEI checked
    ref: Q.921, appendix II
    carrier: {relay: true}
    from: [BusUp, Put 00817f, Get 008173]
    variants:
      unsolicited: {steps: [Put 028173]}
      silent:
        steps:
          - {repeat: 4, steps: [Get 02810101 "T203.max + T200.max"]}
          - {repeat: 4, steps: [Get 02817f T200.max]}
    finally: [Get feff030f00000481 T200.max, Get feff030f00000481 T201.max, {indication: TEIRemoved $port 64 Unanswered, within: T201.max}]

  - id: TEI_11
    title: Faulty and foreign management messages are ignored
    steps:
      - {send: Raw data=0e123401ff, on: identity}
      - {send: Raw data=0f123401, on: identity}
      - {send: Raw data=0f123409ff, on: identity}
      - send: Assigned reference=1 tei=66
      - send: Remove tei=64
      - send: Verify tei=127
      - Put feff030f123401ff
      - NothingRemoved
      - no-indication: DChannelFrame
      - Plug 66

  - id: TEI_12
    title: Packet frames go to the switch, and so does TEI management on a point-to-point access
    from: BusUp
    variants:
      packet: {with: {frame: 40817f}}
      point-to-point:
        config: {isdn: [{first: 300, count: 1, access: Basic, channel: 1}]}
        with: {frame: fcff030f123401ff}
        finally: [{order: CheckTEIs $port, refused: not point-to-multipoint}]
    steps: [Put $frame, {indication: DChannelFrame $port $frame}]
