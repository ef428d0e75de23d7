# Steps for the derived suites of the LE, with the tester as the AN.
tests: []

# An LE that does not identify a link at start-up makes sure that it is unblocked.
rules:
  LinksAskedFor:
    enabled: false
    when: LinkControl link=?named function=LinkUnblock
    do: [{send: LinkControlAck link=$named function=LinkUnblock}, {send: LinkControl link=$named function=LinkUnblock}]
  LinksGranted: {enabled: false, when: LinkControlAck function=LinkUnblock}

macros:
  # Too short for any message to be repeated.
  Quiet: [{silence: "min(200ms, min(min(T01.min, T02.min), LCTO1.min) / 2)"}]
  # Longer than the timers that repeat a message of a path or of port control.
  Still: [{silence: "max(12s, max(T01.max, T3.max))"}]

  AcknowledgePort(element): [{send: PortControlAck isdn=$isdn address=$port element=$element}]
  Withhold(address, withheld=true): [DataLinksMayChange, {send: Withhold address=$address withheld=$withheld, on: carrier}]
  AskCommon(function, answer):
    - do: TellCommon $function
    - do: HearCommon $answer
  TellVariant(function, variant):
    - send: CommonControl function=$function variant=$variant
    - expect: CommonControlAck function=$function
  HearVariant(function, variant, cause=-):
    - expect: CommonControl function=$function variant=$variant rejection=$cause
    - send: CommonControlAck function=$function
  HearVariantAsked(time=5s):
    - DataLinksMayChange
    - {expect: CommonControl function=RequestVariant, within: TPERSRestore.max + $time}
    - mark: asked
    - send: CommonControlAck function=RequestVariant
  GiveVariant(variant=$(config.variant), interface=$(config.interfaceID)):
    - enable: [LinksAskedFor, LinksGranted]
    - send: CommonControl function=VariantAndInterface variant=$variant interfaceID=$interface
    - expect: CommonControlAck function=VariantAndInterface
  HearRestart:
    - expect: CommonControl function=RestartRequest
    - mark: restarted
    - send: CommonControlAck function=RestartRequest
    - do: HearCommon RestartComplete
    - disable: LinksAskedFor
  HearPortsAsked:
    - any-order:
        - [{expect: PortControl isdn=false address=$pstnPort element=Unblock}, {send: PortControlAck isdn=false address=$pstnPort element=Unblock}]
        - [{expect: PortControl isdn=true address=$basicPort element=Unblock}, {send: PortControlAck isdn=true address=$basicPort element=Unblock}]
        - [{expect: PortControl isdn=true address=$primaryPort element=Unblock, if: N12}, {send: PortControlAck isdn=true address=$primaryPort element=Unblock}]
  # The LE asks again for a port that is neither granted nor refused.
  RefusePorts(pstn=true, digital=true):
    - {if: $pstn, then: [{do: RefusePort false $pstnPort}]}
    - {if: $digital, then: [{do: RefusePort true $basicPort}, {do: RefusePort true $primaryPort, if: N12}]}
  RefusePort(digital, address):
    - send: PortControl isdn=$digital address=$address element=Block
    - expect: PortControlAck isdn=$digital address=$address element=Block
  # From the right variant to service, where the links need no identification.
  FinishStartUp: [HearRestart, {do: TellCommon RestartComplete}, HearPortsAsked, RefusePorts, {disable: LinksGranted}, {indication: InService}]

  PathInLE6: [STARTUP_LE, UsePSTN]
  PathInLE1: [PathInLE6, CTRL_LE10_20]
  PathInLE0: [PathInLE1, {order: RestartPSTN}, HearRestart]
  PathInLE2: [PathInLE1, PSTN_LE1_2, {mark: sent}]
  PathInLE4: [PathInLE1, Originate, CompleteAllocation, Quiet]
  PathRinging: [PathInLE2, {send: EstablishAck address=$port}, Quiet]
  PathInLE5: [PathInLE4, {order: Release $port}, HearPathCleared, CompleteDeallocation]

  SendDigit(number, digit=7): [{send: Signal address=$port sequence=$number digit.value=$digit}]
  SendSteady(number, signal): [{send: Signal address=$port sequence=$number steady=$signal}]
  SendStatus(state, cause=StatusEnquiryResponse): [{send: Status address=$port state=$state cause.type=$cause}]
  HearPathEnded: [{any-order: [{expect: DisconnectComplete address=$port}, [HearDeallocation, CompleteDeallocation]]}]
  PathAborts: [HearPathCleared, CompletePathClearing, {indication: Released $port ProtocolFailure}]

  # Only a path in LE1 takes a call, and only one in LE4 takes a signal.
  PathIsLE1: [Originate, CompleteAllocation, {indication: Seized $port}]
  PathIsLE4(number=0): [{do: SendDigit $number}, {indication: Digit $port 7}, {ignore: SignalAck address=$port}]
  PathIsLE2: [{send: EstablishAck address=$port}, {indication: Ringing $port}]
  PathIsLE5: [{expect: Disconnect address=$port, time: T3, repeat-of: sent}, {send: DisconnectComplete address=$port}]
