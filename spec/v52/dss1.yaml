messages: v52/dss1
doc: encodes and decodes the Q.931 messages of a basic ISDN call, in codeset 0.
errors:
  OutOfOrder: drop
  MandatoryRepeated: drop
  OptionalRepeated: drop
  MandatoryMissing: discard
  UnknownElement: drop
  MandatoryContent: discard
  OptionalContent: drop
  BadLength: drop
families:
  DSS1:
    doc: is a call control message.
    ref: Q.931, 3.1 and 4
    header:
      - {8-1: 0x08}
      - if: long
        then: [{24-17: 2, 16: flag, 15-1: reference, error: BadAddress}]
        else: [{16-9: 1, 8: flag, 7-1: reference, error: BadAddress}]
      - {8-1: kind}
    fields:
      long: {doc: "says that the call reference has two octets, as on a primary rate access."}
      flag: {doc: is 0 from the side that chose the call reference and 1 towards it.}
    elements:
      sendingComplete: {single: {8-1: 0xA1}}
      bearer: {id: 0x04, layout: [{bytes: value, length: [2, 12]}], doc: is the bearer capability.}
      cause:
        id: 0x08
        record: CallCause
        layout:
          - if: qualified
            then: [{8: 0, 7-6: coding, 5: spare, 4-1: location}, {8: 1, 7-1: recommendation}]
            else: [{8: 1, 7-6: coding, 5: spare, 4-1: location}]
          - {8: 1, 7-1: value}
          - {bytes: diagnostic}
      callState: {id: 0x14, layout: [{8-7: spare, 6-1: value}]}
      channel:
        id: 0x18
        record: ChannelID
        layout:
          - {8: 1, 7: 0, 6: primary bool, 5: spare, 4: exclusive bool, 3: dChannel bool, 2-1: selection}
          - {if: numbered, then: [{8-1: 0x83}, {8: 1, 7-1: number}]}
        fields:
          selection: {doc: "is 0 for no channel and 3 for any. On a basic access 1 and 2 are B1 and B2; at primary rate 1 means the numbered one."}
      progress:
        id: 0x1E
        record: ProgressIndicator
        layout: [{8: 1, 7-6: coding, 5: spare, 4-1: location}, {8: 1, 7-1: description}]
      display: {id: 0x28, layout: [{bytes: value}]}
      keypad: {id: 0x2C, layout: [{bytes: value}]}
      calling:
        id: 0x6C
        record: CallingNumber
        layout:
          - if: screened
            then: [{8: 0, 7-5: type, 4-1: plan}, {8: 1, 7-6: presentation, 5-3: spare, 2-1: screening}]
            else: [{8: 1, 7-5: type, 4-1: plan}]
          - {bytes: digits}
      called:
        id: 0x70
        record: CalledNumber
        layout: [{8: 1, 7-5: type, 4-1: plan}, {bytes: digits}]
        fields: {digits: {doc: are IA5 characters.}}
      restart: {id: 0x79, layout: [{8: 1, 7-4: spare, 3-1: value}], doc: "is 0 for the channel named, 6 for one interface and 7 for all."}
    kinds:
      Alerting: {code: 0x01, optional: [channel, progress, display]}
      CallProceeding: {code: 0x02, optional: [channel, progress, display]}
      Progress: {code: 0x03, mandatory: [progress], optional: [cause, display]}
      Setup: {code: 0x05, mandatory: [bearer], optional: [sendingComplete, channel, progress, display, keypad, calling, called]}
      Connect: {code: 0x07, optional: [channel, progress, display]}
      SetupAck: {code: 0x0D, optional: [channel, progress, display]}
      ConnectAck: {code: 0x0F, optional: [channel, display]}
      # The cause is mandatory, but Q.931 5.8.6 has the call cleared without it too.
      CallDisconnect: {code: 0x45, optional: [cause, progress, display]}
      Restart: {code: 0x46, mandatory: [restart], optional: [channel, display]}
      Release: {code: 0x4D, optional: [cause, display]}
      RestartAck: {code: 0x4E, mandatory: [restart], optional: [channel, display]}
      ReleaseComplete: {code: 0x5A, optional: [cause, display]}
      CallStatusEnquiry: {code: 0x75, optional: [display]}
      Information: {code: 0x7B, optional: [sendingComplete, cause, display, keypad, called]}
      CallStatus: {code: 0x7D, mandatory: [cause, callState], optional: [display]}
    vectors:
      - octets: 08 01 01 05 A1 04 03 80 90 A3 18 01 89 70 03 81 31 32
        text: Setup reference=1 sendingComplete=true bearer=8090a3 channel.exclusive=true channel.selection=1 called.plan=1 called.digits=3132
      - octets: 08 02 81 2C 02 18 03 A9 83 85
        text: CallProceeding long=true flag=1 reference=300 channel.primary=true channel.exclusive=true channel.selection=1 channel.number=5
      - octets: 08 01 01 05 04 02 88 90 6C 03 21 83 35
        text: Setup reference=1 bearer=8890 calling.type=2 calling.plan=1 calling.screening=3 calling.digits=35
      - {octets: 08 01 81 45 08 02 81 90, text: CallDisconnect flag=1 reference=1 cause.location=1 cause.value=16}
      - {octets: 08 02 00 00 46 79 01 87, text: Restart long=true reference=0 restart=7}
      - {octets: 08 01 81 07 29 05 1A 0C 15 0D 1E, problem: UnknownElement, text: Connect flag=1 reference=1}
      - {octets: 08 01 01 05, problem: MandatoryMissing}
