# The transport of the Control and Link control protocols, which is alike at both ends and answers no error.
part: control

machines:
  - file: transport.yaml
    with: {Transport: PortTransport, Key: UserPort, Message: Control, Field: element, Tack: T01, Carrier: ControlLink, ackOf: portAck,
           WhenReceived: TakePortControl, WhenAcked: PortControlAcked, WhenFailed: PortControlFailed, confirmed: reconstructed}
  - file: transport.yaml
    with: {Transport: CommonTransport, Key: int, Message: Control, Field: function, Tack: T02, Carrier: ControlLink, ackOf: commonAck,
           WhenReceived: CommonControlReceived, WhenAcked: CommonControlAcked, WhenFailed: CommonControlFailed, confirmed: reconstructed}
  - file: transport.yaml
    with: {Transport: LinkTransport, Key: int, Message: LinkControl, Field: function, Tack: LCTO1, Carrier: LinkControlLink, ackOf: linkAck,
           WhenReceived: TakeLinkFunction, WhenAcked: LinkControlAcked, WhenFailed: LinkControlFailed}

functions:
  portAck(msg Control) Control: PortControlAck(isdn=msg.isdn, address=msg.address, element=msg.element)
  commonAck(msg Control) Control: CommonControlAck(isdn=true, address=ControlLink, function=msg.function)
  linkAck(msg LinkControl) LinkControl: LinkControlAck(link=msg.link, function=msg.function)
  # Orders stop well short of a full queue, which leaves room for answers to the peer.
  portBacklog(port UserPort) bool: len(PortTransport(port).waiting) >= 16 or DataLink(ControlLink).congested()
  commonBacklog() bool: len(CommonTransport(0).waiting) >= 16
  linkBacklog(link int) bool: len(LinkTransport(link).waiting) >= 16
  signalBacklog(port int) bool: Sequence(port).outstanding() >= 100 or DataLink(PSTNLink).congested()

procedures:
  SendPort(port UserPort, element PortFunction):
    - PortTransport(port).Send(PortControl(isdn=port.isdn, address=port.address, element=element))
  SendCommonMessage(msg Control): [CommonTransport(0).Send(msg)]
  SendCommon(function CommonFunction): [SendCommonMessage(CommonControl(function=function))]
  SendLink(link int, function LinkFunction): [{if: not isV51(), do: ["LinkTransport(link).Send(LinkControl(link=link, function=function))"]}]
  FlushTransports:
    - {for: port in PortTransport, do: [PortTransport(port).Reset]}
    - {for: link in LinkTransport, do: [LinkTransport(link).Reset]}
    - CommonTransport(0).Reset
  TakeControl(data bytes):
    - decode: m = Control(data)
      do:
        - {if: m.kind == CommonControl and not discards(m), do: [CommonTransport(0).Received(m)]}
        - {if: m.kind == CommonControlAck, do: [CommonTransport(0).Acked(m)]}
        - let port = userPort(m.address, m.isdn)
        - if: hasPort(m.address, m.isdn)
          do:
            - {if: m.kind == PortControl, do: [PortTransport(port).Received(m)]}
            - {if: m.kind == PortControlAck, do: [PortTransport(port).Acked(m)]}
          else: [{if: m.kind == PortControl, do: ["user.Alarm(NotProvisioned, m.address)"]}]
  TakeLinkControl(data bytes):
    - decode: m = LinkControl(data)
      do:
        - if: hasLink(m.link)
          do: [{if: m.kind == LinkControlAck, do: [LinkTransport(m.link).Acked(m)], else: [LinkTransport(m.link).Received(m)]}]
          else: ["user.Alarm(NotProvisioned, m.link)"]
