# What both ends of an interface must be told alike. The default is two links with a few ports of each kind.
part: provisioning
include: [v51.yaml, permanent-lines.yaml]

enums:
  Access:
    Basic: is an ISDN basic access, with B-channels 1 and 2.
    Primary: is an ISDN primary rate access, with B-channels 1 to 15 and 17 to 31.

records:
  LinkConfig:
    id: {type: int, range: [0, 255], doc: is the link identifier.}
    noSaBits: {type: bool, doc: "says that this end cannot reach Sa7 on the link, and so takes no part in its identification."}
  ChannelConfig:
    id: {type: int, range: [0, 65535], doc: is the logical C-channel identifier.}
    link: {type: int, range: [0, 255], doc: identifies the link that it starts on.}
    slot: {type: int, range: [15, 31], doc: "is the time slot that it starts in: 15, 16 or 31."}
    unprotected: {type: bool, doc: keeps it out of protection group 2.}
  StandbyConfig:
    link: {type: int, range: [0, 255], doc: is the link identifier.}
    slot: {type: int, range: [15, 31], doc: "is the time slot: 15, 16 or 31."}
  PSTNPorts:
    first: {type: int, range: [0, 32767], doc: is the lowest layer 3 address.}
    count: {type: int, range: [1, 32768], doc: is the number of ports.}
  ISDNPorts:
    first: {type: int, range: [0, 8175], doc: is the lowest envelope function address.}
    count: {type: int, range: [1, 8176], doc: is the number of ports.}
    access: {type: Access, doc: tells basic from primary rate.}
    channel: {type: int, range: [0, 65535], doc: is the logical C-channel of their signalling.}
    packetChannel: {type: int, default: -1, range: [-1, 65535], doc: "is the logical C-channel of SAPI 16, or -1 for that of the signalling."}
    frameChannel: {type: int, default: -1, range: [-1, 65535], doc: "is the logical C-channel of SAPI 32 to 62, or -1 for that of the signalling."}
    multipoint: {type: bool, doc: "makes basic accesses point-to-multipoint: the LE assigns TEIs, and offers a call to every terminal."}
  LeasedLine:
    port: {type: int, range: [0, 32767], doc: is the address of the user port.}
    isdn: {type: bool, capitals: true, doc: says that it is an ISDN port.}
    channel: {type: int, range: [0, 31], doc: is the B-channel of an ISDN port.}

constants:
  SlotsPerLink: 32
  # The protection groups are 1 and 2.
  Unprotected: 0

config:
  variant: {type: int, default: 0, range: [0, 127], doc: is the provisioning variant.}
  interfaceID: {type: int, default: 1, range: [0, 16777215], doc: identifies the interface.}
  links:
    type: list(LinkConfig)
    default: [{id: 1}, {id: 2}]
    doc: are the E1 links in line order.
  crc4: {type: bool, default: true, doc: switches the CRC-4 multiframe on.}
  channels:
    type: list(ChannelConfig)
    default: [{id: 1, link: 1, slot: 16}]
    doc: >-
      are the logical C-channels. The first carries the Control, Link control and BCC paths and makes its link
      the primary one; the others form protection group 2.
  secondaryLink: {type: int, default: 2, range: [0, 255], doc: is the link whose slot 16 stands by for the first C-channel; a single link has none.}
  standby:
    type: list(StandbyConfig)
    doc: are the standby C-channels of protection group 2.
  pstnChannel: {type: int, default: 1, range: [0, 65535], doc: is the logical C-channel of the PSTN path.}
  pstn:
    type: list(PSTNPorts)
    default: [{first: 1, count: 4}]
    doc: are the PSTN ports, as ranges.
  isdn:
    capitals: true
    type: list(ISDNPorts)
    default: [{first: 1, count: 1, access: Basic, channel: 1}, {first: 2, count: 1, access: Primary, channel: 1}]
    doc: are the ISDN ports, as ranges.
  leased:
    type: list(LeasedLine)
    doc: are the semi-permanent lines, which hold a bearer whenever their port is unblocked.
  originatingWins: {type: bool, doc: lets the subscriber's call win when both ends seize a PSTN port at once.}
  acceleratedAlignment: {type: bool, default: true, doc: unblocks all ports with one exchange of messages at start-up.}

functions:
  multiLink() bool: len(config.links) > 1
  primaryLink() int: config.channels(0).link
  hasLink(id int) bool: some(l in config.links, l.id == id)
  linkIndex(id int) int: first(i in range(0, len(config.links)), config.links(i).id == id, -1)
  linkID(index int) int: config.links(index).id
  identifiable(id int) bool: not isV51() and not config.links(linkIndex(id)).noSaBits
  accelerates() bool: config.acceleratedAlignment and not isV51()
  lineChannel(id int, slot int) int: linkIndex(id) * SlotsPerLink + slot
  hasLogical(id int) bool: some(c in config.channels, c.id == id)
  logicalIndex(id int) int: first(i in range(0, len(config.channels)), config.channels(i).id == id, -1)
  mainLogical() int: config.channels(0).id
  groupOfLogical(logical int) int:
    - {if: not multiLink() or config.channels(logicalIndex(logical)).unprotected, is: Unprotected}
    - {if: logical == mainLogical(), is: 1}
    - 2
  slotUses(id int, slot int) int: >-
    count(c in config.channels, c.link == id and c.slot == slot) + count(s in config.standby, s.link == id and s.slot == slot)
    + int(multiLink() and id == config.secondaryLink and slot == 16)
  isCChannel(id int, slot int) bool: slot in (15, 16, 31) and slotUses(id, slot) > 0
  groupOfSlot(id int, slot int) int:
    - {if: "not multiLink() or not isCChannel(id, slot)", is: Unprotected}
    - {if: "some(c in config.channels, c.link == id and c.slot == slot and c.unprotected)", is: Unprotected}
    - {if: slot == 16 and (id == primaryLink() or id == config.secondaryLink), is: 1}
    - 2
  isBearerSlot(id int, slot int) bool: slot >= 1 and slot <= 31 and not isCChannel(id, slot)
  hasPSTN(address int) bool: some(r in config.pstn, address >= r.first and address < r.first + r.count)
  isdnRange(address int) int: >-
    first(i in range(0, len(config.isdn)), address >= config.isdn(i).first and address < config.isdn(i).first + config.isdn(i).count, -1)
  hasISDN(address int) bool: isdnRange(address) >= 0
  isPrimaryRate(address int) bool: hasISDN(address) and config.isdn(isdnRange(address)).access == Access.Primary
  accessHas(address int, channel int) bool: channel >= 1 and channel != 16 and channel <= when(isPrimaryRate(address), 31, 2)
  # These are the B-channels that the interface can carry.
  isBChannel(address int, channel int) bool:
    - {if: isV51(), is: "fixedSlot(address, true, channel) != 0"}
    - accessHas(address, channel) and not isPermanent(address, channel)
  hasPort(address int, isdn bool) bool: when(isdn, hasISDN(address), hasPSTN(address))

rules:
  - {require: len(config.links) >= 1 and len(config.links) <= 16, else: "an interface has 1 to 16 links, not {len(config.links)}"}
  - {for: l in config.links, require: "count(o in config.links, o.id == l.id) == 1", else: "link {l.id} is given twice"}
  - {require: len(config.channels) >= 1, else: "at least one logical C-channel is needed"}
  - {for: c in config.channels, require: "count(o in config.channels, o.id == c.id) == 1", else: "logical C-channel {c.id} is given twice"}
  - {for: c in config.channels, require: hasLink(c.link), else: "logical C-channel {c.id} is on link {c.link}, which is not among the links"}
  - {for: c in config.channels, require: "c.slot in (15, 16, 31)", else: "logical C-channel {c.id} is in slot {c.slot}, not 15, 16 or 31"}
  - {require: config.channels(0).slot == 16, else: "the first logical C-channel carries the Control path and must be in slot 16"}
  - {require: not config.channels(0).unprotected, else: "the first logical C-channel forms protection group 1 and cannot be unprotected"}
  - {require: not multiLink() or hasLink(config.secondaryLink), else: "secondary link {config.secondaryLink} is not among the links"}
  - {require: not multiLink() or config.secondaryLink != primaryLink(), else: "link {config.secondaryLink} is both primary and secondary"}
  - {for: c in config.channels, require: "slotUses(c.link, c.slot) == 1", else: "slot {c.slot} of link {c.link} is given to logical C-channel {c.id} and to another C-channel or standby"}
  - {require: len(config.standby) <= 3, else: "protection group 2 has at most 3 standby C-channels, not {len(config.standby)}"}
  - {require: multiLink() or len(config.standby) == 0, else: "a single link has no protection, so no standby C-channel"}
  - {for: s in config.standby, require: hasLink(s.link), else: "a standby C-channel is on link {s.link}, which is not among the links"}
  - {for: s in config.standby, require: "s.slot in (15, 16, 31)", else: "a standby C-channel is in slot {s.slot}, not 15, 16 or 31"}
  - {for: s in config.standby, require: "slotUses(s.link, s.slot) == 1", else: "standby slot {s.slot} of link {s.link} is given twice"}
  - {require: len(config.pstn) == 0 or hasLogical(config.pstnChannel), else: "the PSTN path is on logical C-channel {config.pstnChannel}, which is not among the channels"}
  # Ranges are compared in pairs and searched for each message, so their number is bounded.
  - {require: len(config.pstn) <= 1024 and len(config.isdn) <= 1024, else: "there are more than 1024 ranges of one kind of port; join neighbouring ports into one range"}
  - {for: r in config.pstn, require: r.first + r.count <= 32768, else: "{r.count} PSTN ports from {r.first} pass the last address, 32767"}
  - for: r in config.pstn
    require: count(o in config.pstn, o.first < r.first + r.count and r.first < o.first + o.count) == 1
    else: "the PSTN ports from {r.first} overlap another range"
  - {for: r in config.isdn, require: r.first + r.count <= 8176, else: "{r.count} ISDN ports from {r.first} pass the last address, 8175"}
  - for: r in config.isdn
    require: count(o in config.isdn, o.first < r.first + r.count and r.first < o.first + o.count) == 1
    else: "the ISDN ports from {r.first} overlap another range"
  - {for: r in config.isdn, require: not r.multipoint or r.access == Basic, else: "the ISDN ports from {r.first} are primary rate accesses, which cannot be point-to-multipoint"}
  - {for: r in config.isdn, require: hasLogical(r.channel), else: "the ISDN ports from {r.first} use logical C-channel {r.channel}, which is not among the channels"}
  - {for: r in config.isdn, require: r.packetChannel < 0 or hasLogical(r.packetChannel), else: "the ISDN ports from {r.first} send packets on logical C-channel {r.packetChannel}, which is not among the channels"}
  - {for: r in config.isdn, require: r.frameChannel < 0 or hasLogical(r.frameChannel), else: "the ISDN ports from {r.first} send frames on logical C-channel {r.frameChannel}, which is not among the channels"}
  - require: len(config.leased) <= len(config.links) * 31 - len(config.channels) - len(config.standby) - int(multiLink())
    else: "{len(config.leased)} semi-permanent lines need more bearer slots than the links have"
  - {for: l in config.leased, require: "hasPort(l.port, l.isdn)", else: "a semi-permanent line is on port {l.port}, which is not among the ports of its kind"}
  - {for: l in config.leased, require: "when(l.isdn, isBChannel(l.port, l.channel), l.channel == 0)", else: "port {l.port} has no B-channel {l.channel} for a semi-permanent line"}
  - for: l in config.leased
    require: count(o in config.leased, o.port == l.port and o.isdn == l.isdn and o.channel == l.channel) == 1
    else: "the semi-permanent line on port {l.port} is given twice"
