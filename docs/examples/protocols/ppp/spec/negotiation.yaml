machine: Negotiation
doc: judges each packet and its options, and so turns it into an event of the automaton.
ref: RFC 1661 5, 6
states: [Ready]
receives: [Packet]
events: [Begin]
vars:
  mru: {type: int, doc: "is the size to ask for, or 0 for none."}
  magic: {type: int, doc: "is the magic number to ask for, or 0 for none."}
  failures: {type: int, doc: counts the Naks sent since the last Ack.}

functions:
  wanted() OptionList:
    - let options = when(mru == 0, OptionList(), OptionList(MRU(size=mru)))
    - {if: magic == 0, is: options}
    - append(options, Magic(magic=magic))
  isForeign(option Option) bool: not (option.kind in (MRU, Magic, PFC, ACFC))
  isPoor(option Option) bool:
    - {if: option.kind == MRU, is: option.size < LeastMRU}
    - option.kind == Magic and option.magic in (0, magic)
  isRefused(option Option) bool: isForeign(option) or isPoor(option) and failures >= config.maxFailure
  better(option Option) Option: when(option.kind == MRU, MRU(size=LeastMRU), Magic(magic=after(magic + 1)))
  after(number int) int:
    doc: is another magic number, which is never 0. A stack has no source of chance.
    is: (number * 69069 + config.magic) % 0xFFFFFFFF + 1
  answers(packet Packet) bool: packet.id == Automaton.requestID
  wasRequested(option Option) bool: some(own in Automaton.requested, encode(own) == encode(option))

table:
  Ready:
    Begin: {do: [mru = config.mru, magic = config.magic, failures = 0]}
    ConfigureRequest:
      - if: some(option in msg.options, isRefused(option))
        ref: RFC 1661 5.4
        do:
          - let refused = OptionList()
          - {for: option in msg.options, if: isRefused(option), do: ["refused = append(refused, option)"]}
          - Automaton.RCRMinus(msg.id, ConfigureReject(id=msg.id, options=refused))
      - if: some(option in msg.options, isPoor(option))
        ref: RFC 1661 5.3
        do:
          - let offered = OptionList()
          - {for: option in msg.options, if: isPoor(option), do: ["offered = append(offered, better(option))"]}
          - failures += 1
          - Automaton.RCRMinus(msg.id, ConfigureNak(id=msg.id, options=offered))
      - do: [failures = 0, "Automaton.RCRPlus(msg.id, msg.options)"]
    ConfigureAck:
      - {if: answers(msg) and msg.options == Automaton.requested, do: [Automaton.RCA(msg.id)], ref: RFC 1661 5.2}
      - ignore
    ConfigureNak:
      - if: answers(msg)
        do:
          - {for: option in msg.options, if: option.kind == MRU and option.size >= LeastMRU and option.size <= 1500, do: [mru = option.size]}
          - {if: "magic != 0 and some(option in msg.options, option.kind == Magic)", do: [magic = after(magic)]}
          - Automaton.RCN(msg.id)
      - ignore
    ConfigureReject:
      - if: answers(msg) and every(option in msg.options, wasRequested(option))
        do:
          - {for: option in msg.options, do: [{if: option.kind == MRU, do: [mru = 0], else: [magic = 0]}]}
          - Automaton.RCN(msg.id)
      - ignore
    TerminateRequest: {do: [Automaton.RTR(msg.id)]}
    TerminateAck: {do: [Automaton.RTA]}
    CodeReject:
      - {if: msg.rejected(0) >= 1 and msg.rejected(0) <= 7, do: [Automaton.RXJMinus]}
      - {do: [Automaton.RXJPlus]}
    ProtocolReject:
      - {if: Automaton.state == Opened and msg.protocol == 0xC021, do: [Automaton.RXJMinus]}
      - {if: Automaton.state == Opened, do: [Automaton.RXJPlus]}
      - ignore
    EchoRequest, EchoReply, DiscardRequest: {do: [Automaton.RXR(msg)]}
    Unknown: {do: [Automaton.RUC(msg)]}
