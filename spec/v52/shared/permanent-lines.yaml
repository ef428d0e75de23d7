# A permanent line is a B-channel that the AN connects to a leased line network, past the V5 interface and the LE.
part: permanent-lines

records:
  PermanentLine:
    port: {type: int, range: [0, 8175], doc: is the address of the ISDN port.}
    channel: {type: int, range: [1, 31], doc: is the B-channel.}

config:
  permanentLines:
    type: list(PermanentLine)
    doc: are the B-channels that bypass the interface. A basic access that has one is kept activated.

functions:
  isPermanent(port int, channel int) bool: some(p in config.permanentLines, p.port == port and p.channel == channel)
  staysActivated(port int) bool: some(p in config.permanentLines, p.port == port) and not isPrimaryRate(port)

rules:
  # They are searched for each call, so their number is bounded.
  - {require: len(config.permanentLines) <= 1024, else: "there are more than 1024 permanent lines"}
  - {for: p in config.permanentLines, require: hasISDN(p.port), else: "a permanent line is on port {p.port}, which is not among the ISDN ports"}
  - {for: p in config.permanentLines, require: "accessHas(p.port, p.channel)", else: "port {p.port} has no B-channel {p.channel} for a permanent line"}
  - for: p in config.permanentLines
    require: count(o in config.permanentLines, o == p) == 1
    else: "the permanent line on channel {p.channel} of port {p.port} is given twice"
  - for: p in config.permanentLines
    require: fixedSlot(p.port, true, p.channel) == 0
    else: "channel {p.channel} of port {p.port} is a permanent line, and so cannot have a time slot"
