# Steps of the Control protocol (EN 300 347-5, 4.3.1.2 to 4.3.1.5), with the tester as the AN.
tests: []

vars:
  # The port that port control, PSTN and BCC steps work on.
  port: when(M2, pstnPort, when(N11, basicPort, primaryPort))
  isdn: not M2
  primaryRate: not M2 and not N11
  activated: false

rules:
  # The LE may activate and deactivate a basic access for the sake of its calls.
  AccessActivates:
    when: PortControl isdn=true address=?named element=Activate
    if: not idle and not (N12 and named == primaryPort)
    do:
      - send: PortControlAck isdn=true address=$named element=Activate
      - send: PortControl isdn=true address=$named element=AccessActivated
      - set: {activated: true}
  AccessDeactivates:
    when: PortControl isdn=true address=?named element=Deactivate
    if: not idle and not (N12 and named == primaryPort)
    do:
      - send: PortControlAck isdn=true address=$named element=Deactivate
      - send: PortControl isdn=true address=$named element=AccessDeactivated
      - set: {activated: false}
  AccessAcknowledged: {when: PortControlAck element=AccessActivated|AccessDeactivated, if: not idle}

macros:
  UsePSTN: [{set: {port: pstnPort, isdn: false, primaryRate: false}}]
  UseBasic: [{set: {port: basicPort, isdn: true, primaryRate: false}}]
  UsePrimaryRate: [{set: {port: primaryPort, isdn: true, primaryRate: true}}]

  # Tell sends a message and takes its acknowledgement, Hear is the reverse, and Ask is both.
  TellPort(element):
    - send: PortControl isdn=$isdn address=$port element=$element
    - expect: PortControlAck isdn=$isdn address=$port element=$element
  HearPort(element):
    - expect: PortControl isdn=$isdn address=$port element=$element
    - send: PortControlAck isdn=$isdn address=$port element=$element
  AskPort(element, answer):
    - send: PortControl isdn=$isdn address=$port element=$element
    - any-order:
        - expect: PortControlAck isdn=$isdn address=$port element=$element
        - do: HearPort $answer
  PortIgnores(element): [{do: TellPort $element}, {silence: T01.max}]
  TellCommon(function):
    - send: CommonControl function=$function
    - expect: CommonControlAck function=$function
  HearCommon(function):
    - expect: CommonControl function=$function
    - send: CommonControlAck function=$function

  # A real exchange may bring up the layers of an ISDN port as soon as it is unblocked.
  CTRL_LE10_20:
    - do: AskPort Unblock Unblock
    - {if: live and isdn and idle, then: [BeginCalls, {silence: 2s}, {set: {idle: true}}]}
  CTRL_LE20_10:
    - send: PortControl isdn=$isdn address=$port element=Block
    - if: held and port == heldPort and isdn == heldISDN
      then:
        - any-order:
            - expect: PortControlAck isdn=$isdn address=$port element=Block
            - [HearDeallocation, CompleteDeallocation]
      else: [{expect: PortControlAck isdn=$isdn address=$port element=Block}]
    - {do: TellPort TerminalOutOfService, if: primaryRate}
    - {send: DropISDN port=$port, on: carrier, if: isdn}
    - {set: {activated: false}, if: isdn and not primaryRate}

  CTRL_PSTN_LE10_20: [UsePSTN, CTRL_LE10_20]
  CTRL_PSTN_LE20_10: [UsePSTN, CTRL_LE20_10]
  CTRL_ISDNBA_LE10_20: [UseBasic, CTRL_LE10_20]
  CTRL_ISDNBA_LE20_10: [UseBasic, CTRL_LE20_10]
  CTRL_ISDNPRA_LE10_20: [UsePrimaryRate, CTRL_LE10_20]
  CTRL_ISDNPRA_LE20_10: [UsePrimaryRate, CTRL_LE20_10]

  # These two go through every kind of port, and then come back to the one in use.
  UnblockPorts:
    - set: {usedPort: port, usedISDN: isdn, usedRate: primaryRate}
    - {do: CTRL_PSTN_LE10_20, if: M2}
    - {do: CTRL_ISDNBA_LE10_20, if: N11}
    - {do: CTRL_ISDNPRA_LE10_20, if: N12}
    - set: {port: usedPort, isdn: usedISDN, primaryRate: usedRate}
  BlockPorts:
    - set: {usedPort: port, usedISDN: isdn, usedRate: primaryRate}
    - {do: CTRL_PSTN_LE20_10, if: M2}
    - {do: CTRL_ISDNBA_LE20_10, if: N11}
    - {do: CTRL_ISDNPRA_LE20_10, if: N12}
    - set: {port: usedPort, isdn: usedISDN, primaryRate: usedRate}
