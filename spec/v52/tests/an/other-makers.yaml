# Exchanges that do what the standard allows, and ours does not do.
defaults: {group: Other makers, ref: "EN 300 347-1, annex C", standing: derived, from: Blocked}

macros:
  StartUpWithLinkUnmentioned: [{set: {unblocksLinks: false}}, Blocked]
  HearLinkAfter(function, timer): [{either: [HearLink $function], time: $timer}]
  HearPortAfter(element, timer): [{either: [HearPort $element], time: $timer}]

tests:
  - id: MAK_01
    title: The AN asks to unblock a link that the LE has not mentioned, and asks again if the LE is not ready
    when: N9
    from: StartUpWithLinkUnmentioned
    steps:
      - {either: [HearLink LinkUnblock], within: TAnswer.max}
      - TellLink LinkBlock
      - HearLinkAfter LinkUnblock TAnswer
      - TellLink LinkUnblock
      - indication: LinkUnblocked $link
      - silence: 2 * TRecover.max

  - id: MAK_02
    title: An FE302 that is acknowledged and not answered is reported, and sent again behind FE304
    when: N9
    steps:
      - BlockLocally
      - UnblockLocally
      - HearLinkAfter LinkBlock TAnswer
      - HearLink LinkUnblock
      - indication: Alarm LinkNotUnblocked $link
      - TellLink LinkUnblock
      - indication: LinkUnblocked $link
      - silence: 2 * TRecover.max

  - id: MAK_03
    title: An FE202 that is acknowledged and not answered is reported, repeated, and then sent behind FE204
    steps:
      - order: UnblockPort $port $isdn
      - HearPort Unblock
      - HearPortAfter Unblock TAnswer
      - HearPortAfter Block TAnswer
      - HearPort Unblock
      - indication: Alarm PortNotUnblocked $port
      - HearPortAfter Block TRecover
      - HearPort Unblock
      - TellPort Unblock
      - indication: PortUnblocked $port $isdn
      - silence: 2 * TRecover.max

  - id: MAK_04
    title: The ports are unblocked one by one if the LE discards the request for accelerated alignment
    when: R5.4
    from: [ServeStartUp, {disable: StartUpAlignment}, {ignore: CommonControl function=UnblockAllRequest}]
    steps:
      - {send: Start, on: carrier}
      - Await "portsAsked == portCount" "TPERSRestore.max + 2 * T02.max + 1s"
      - {check: portsAsked == portCount, note: the AN does not wait for TU1A}

  - id: MAK_05
    title: A call outlasts an outage of the Control data link, and the request for the variant that follows it
    when: M2 and not N9 and TC1.min + TC2.min > 30s
    from: InAN5
    steps:
      - LoseDataLink 8177
      - silence: 25s
      - RegainDataLink 8177
      - AwaitDataLinks
      - TellCommon RequestVariant
      - HearCommon VariantAndInterface
      - no-indication: Released|OutOfService
      - PathIsIn AN5

  - id: MAK_06
    title: A port is reported only once the LE has heard that it is unblocked
    steps:
      - TellPort Unblock
      - expect: PortControl isdn=$isdn address=$port element=Unblock
      - Quiet
      - no-indication: PortUnblocked
      - send: PortControlAck isdn=$isdn address=$port element=Unblock
      - indication: PortUnblocked $port $isdn
