# Start-up and the other steps that the tests of the AN share. The tester is the LE.
tests: []

vars:
  wasReset: false
  variantAsked: false
  variantTold: false
  restarted: false
  portsAsked: 0
  alignmentAsked: false
  unblocksLinks: true       # false leaves out the link that link steps work on
  toldVariant: config.variant
  toldInterface: config.interfaceID

# Either side may begin each part of the start-up, so rules answer the AN in whatever order it asks.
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
      - send: CommonControl function=VariantAndInterface variant=$toldVariant interfaceID=$toldInterface
      - set: {variantAsked: true}
  StartUpRestart:
    enabled: false
    when: CommonControl function=RestartRequest
    do:
      - {check: variantAsked, note: the variant is verified before the PSTN restart}
      - send: CommonControlAck function=RestartRequest
      - send: CommonControl function=RestartComplete
      - set: {restarted: true}
  StartUpRestarted:
    enabled: false
    when: CommonControl function=RestartComplete
    do: [{send: CommonControlAck function=RestartComplete}, {set: {restarted: true}}]
  StartUpAlignment:
    enabled: false
    when: CommonControl function=UnblockAllRequest|UnblockPSTNRequest|UnblockISDNRequest function=?request
    do:
      - {check: R5.4, note: only an AN with accelerated alignment asks for it}
      - send: CommonControlAck function=$request
      - {send: CommonControl function=UnblockAllRejected, if: request == UnblockAllRequest}
      - {send: CommonControl function=UnblockPSTNRejected, if: request == UnblockPSTNRequest}
      - {send: CommonControl function=UnblockISDNRejected, if: request == UnblockISDNRequest}
      - set: {alignmentAsked: true}
  StartUpPort:
    enabled: false
    when: PortControl isdn=?digital address=?named element=Unblock
    do:
      - {check: variantAsked, note: the variant is verified before any port is unblocked}
      - {check: digital or restarted, note: the PSTN restart comes before a PSTN port is unblocked}
      - send: PortControlAck isdn=$digital address=$named element=Unblock
      - set: {portsAsked: portsAsked + 1}
  StartUpLink:
    enabled: false
    when: LinkControl link=?named function=LinkUnblock
    do: [{send: LinkControlAck link=$named function=LinkUnblock}]
  StartUpAcknowledged: {enabled: false, when: [CommonControlAck, LinkControlAck]}

macros:
  ServeStartUp:
    - DataLinksMayChange
    - set: {wasReset: false, variantAsked: false, restarted: false, portsAsked: 0, alignmentAsked: false}
    - enable: &rules [StartUpReset, StartUpVariant, StartUpRestart, StartUpRestarted, StartUpAlignment, StartUpPort, StartUpLink, StartUpAcknowledged]
  # An AN that does not begin by itself is in service already, and is told to start again.
  BeginStartUp:
    - ServeStartUp
    - {send: Start, on: carrier}
    - Await "wasReset or variantAsked" "TPERSRestore.max + 3s"
    - {order: RestartInterface, if: not (wasReset or variantAsked)}
  # Four minutes leave room for the hold-offs that an AN keeps before it starts again.
  CompleteStartUp:
    - Await variantAsked 240s
    - {check: variantAsked, note: the AN asks for the variant and interface identifier}
    - AwaitDataLinks
    # An AN's links may start blocked.
    - {send: LinkControl link=$primary function=LinkUnblock, if: (unblocksLinks or N9) and not V5.1}
    - {send: LinkControl link=$secondary function=LinkUnblock, if: unblocksLinks and N9 and onSecondary}
    - Await "restarted or not M2" 2s
    - if: M2 and not restarted
      then: [{send: CommonControl function=RestartRequest}, Await restarted 120s, {send: CommonControl function=RestartComplete}]
    - silence: 500ms
    - disable: *rules
    - EndStartUp

  Use(address, digital, rate=false): [{set: {port: $address, isdn: $digital, primaryRate: $rate}}]
  ForEachPort(steps):
    - {if: N12, then: [UsePrimaryRate, $steps]}
    - {if: N11, then: [UseBasic, $steps]}
    - {if: twoLines, then: [Use "pstnPort + 1" false, $steps]}
    - {if: M2, then: [UsePSTN, $steps]}
  BlockPort: [TellPort Block]
  UnblockPort: [AskPort Unblock Unblock]

  # The interface is in service, with its ports blocked or unblocked. The port in use is a PSTN port, if there is one.
  Blocked: [BeginStartUp, CompleteStartUp, ForEachPort BlockPort]
  Serving: [Blocked, ForEachPort UnblockPort]
  # Too short for any message to be repeated.
  Quiet: [{silence: "min(300ms, min(min(T01.min, T02.min), LCTO1.min) / 2)"}]
  # No message of port, common or link control is repeated.
  Still: [{silence: T01.max}]

  PortIsOperational: [{order: RequestPortBlock $port $isdn}, HearPort BlockRequest]
  # Only a blocked port answers FE201 with FE202.
  PortIsBlocked: [AskPort Unblock Unblock, {indication: PortUnblocked $port $isdn}]

  PathIsIn(state):
    - send: StatusEnquiry address=$pstnPort
    - expect: Status address=$pstnPort state=$state cause.type=StatusEnquiryResponse
  Seize:
    - order: OffHook $pstnPort
    - expect: Establish address=$pstnPort steady=OffHook
    - mark: sent
  Connect: [Seize, {send: EstablishAck address=$pstnPort}, {indication: PathActive $pstnPort}]
