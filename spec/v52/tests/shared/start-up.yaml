# STARTUP_LE of EN 300 347-5, 4.3.1.1, with the tester as the AN. The flow chart of that clause is not in our copy,
# so rules answer the LE in whatever order it asks, and the steps then check that nothing was left out.
tests: []

vars:
  startingUp: false
  wasReset: false
  variantAsked: false
  restartAsked: false
  pstnAsked: false
  basicAsked: false
  primaryAsked: false
  marks: 0              # links that the tester is marking through Sa7
  unacknowledged: 0     # messages that the rules sent

rules:
  StartUpReset:
    enabled: false
    when: ResetSNCom
    do: [{send: ResetSNAck}, {set: {sendNumber: 0, receiveNumber: 0, wasReset: true}}]
  StartUpVariant:
    enabled: false
    when: CommonControl function=RequestVariant
    do:
      - send: CommonControlAck function=RequestVariant
      - send: CommonControl function=VariantAndInterface variant=$(config.variant) interfaceID=$(config.interfaceID)
      - set: {variantAsked: true, unacknowledged: unacknowledged + 1}
  StartUpRestart:
    enabled: false
    when: CommonControl function=RestartRequest
    do:
      - {check: variantAsked, note: the variant is verified before the PSTN restart}
      - send: CommonControlAck function=RestartRequest
      - send: CommonControl function=RestartComplete
      - set: {restartAsked: true, unacknowledged: unacknowledged + 1}
  StartUpRestarted:
    enabled: false
    when: CommonControl function=RestartComplete
    do: [{send: CommonControlAck function=RestartComplete}]
  StartUpAlignment:
    enabled: false
    when: CommonControl function=UnblockAllRequest|UnblockPSTNRequest|UnblockISDNRequest function=?request
    do:
      - {check: R5.4, note: only an LE with accelerated alignment asks for it}
      - send: CommonControlAck function=$request
      - {send: CommonControl function=UnblockAllRejected, if: request == UnblockAllRequest}
      - {send: CommonControl function=UnblockPSTNRejected, if: request == UnblockPSTNRequest}
      - {send: CommonControl function=UnblockISDNRejected, if: request == UnblockISDNRequest}
      - set: {unacknowledged: unacknowledged + 1}
  StartUpLink:
    enabled: false
    when: LinkControl link=?named function=IDReq|IDRel|LinkUnblock function=?asked
    do:
      - send: LinkControlAck link=$named function=$asked
      - if: asked == IDReq
        then:
          - line: Sa7 link=$(when(named == primary, primaryLine, secondaryLine)) set=false
          - send: LinkControl link=$named function=IDAck
          - set: {marks: marks + 1, unacknowledged: unacknowledged + 1}
      - if: asked == IDRel
        then:
          - line: Sa7 link=$(when(named == primary, primaryLine, secondaryLine)) set=true
          - set: {marks: marks - 1}
      - if: asked == LinkUnblock
        then: [{send: LinkControl link=$named function=LinkUnblock}, {set: {unacknowledged: unacknowledged + 1}}]
  StartUpPort:
    enabled: false
    when: PortControl isdn=?digital address=?named element=Unblock
    do:
      - {check: variantAsked, note: the variant is verified before any port is unblocked}
      - {check: digital or restartAsked, note: the PSTN restart comes before a PSTN port is unblocked}
      - send: PortControlAck isdn=$digital address=$named element=Unblock
      - set:
          pstnAsked: pstnAsked or not digital and named == pstnPort
          basicAsked: basicAsked or digital and named == basicPort
          primaryAsked: primaryAsked or digital and named == primaryPort
  StartUpAcknowledged:
    enabled: false
    when: [CommonControlAck, LinkControlAck]
    do: [{set: {unacknowledged: unacknowledged - 1}}]

macros:
  ServeStartUp:
    - DataLinksMayChange
    - set: {wasReset: false, variantAsked: false, restartAsked: false, marks: 0, unacknowledged: 0}
    - set: {pstnAsked: false, basicAsked: false, primaryAsked: false}
    - enable: &rules [StartUpReset, StartUpVariant, StartUpRestart, StartUpRestarted, StartUpAlignment, StartUpLink,
                      StartUpPort, StartUpAcknowledged]

  # Four minutes leave room for the hold-offs that an LE keeps before it starts again.
  CompleteStartUp:
    - do: Await "(pstnAsked or not M2) and (basicAsked or not N11) and (primaryAsked or not N12)" 240s
    - silence: 500ms
    - do: Await "marks == 0 and unacknowledged == 0" 10s
    - AwaitDataLinks
    - {check: wasReset == N9, note: the protection sequence numbers are reset if there are two links}
    - {check: variantAsked, note: the LE asks for the variant and interface identifier}
    - {check: restartAsked or not M2, note: the LE restarts the PSTN protocol}
    - {check: pstnAsked or not M2, note: the LE asks to unblock the PSTN port}
    - {check: basicAsked or not N11, note: the LE asks to unblock the basic access}
    - {check: primaryAsked or not N12, note: the LE asks to unblock the primary rate access}
    - {check: marks == 0, note: the LE ends each link identification}
    - {check: unacknowledged == 0, note: the LE acknowledges each message}
    - disable: *rules
    - {do: PSTN_CHECK_STATE_6, if: M2}
    - BlockPorts
    - EndStartUp

  # An LE in service may ask for the variant too, so that alone is no sign of a start-up.
  AwaitStartUp:
    - do: Await "wasReset or restartAsked or basicAsked or primaryAsked" "TPERSRestore.max + 3s"
    - set: {startingUp: wasReset or restartAsked or basicAsked or primaryAsked}
  # An LE that does not begin by itself is in service already. It is told to start again, and if there is no way to
  # tell it, it is left without data links until it gives them up.
  ProvokeStartUp:
    - AwaitStartUp
    - if: not startingUp
      then: [{forget: messages}, {order: RestartInterface, optional: true}, AwaitStartUp]
    - if: not startingUp
      then:
        - {send: Stop, on: carrier}
        - wait: T203.max + 8 * T200.max + TC1.max + TC2.max
        - forget: messages
        - ServeStartUp
        - {send: Start, on: carrier}

  STARTUP_LE: [ServeStartUp, {send: Start, on: carrier}, ProvokeStartUp, CompleteStartUp]
