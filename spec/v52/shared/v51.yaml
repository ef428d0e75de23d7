# A V5.1 interface is a V5.2 interface of one link without the BCC, Link control and Protection protocols.
part: v51

enums:
  Version:
    V52: is V5.2 (EN 300 347-1), which gives a time slot to each call.
    V51: is V5.1 (EN 300 324-1), whose ports have fixed time slots.

records:
  FixedSlots:
    port: {type: int, range: [0, 32767], doc: is the address of the first user port.}
    isdn: {type: bool, capitals: true, doc: says that it is an ISDN port.}
    channel: {type: int, range: [0, 2], doc: is the B-channel of an ISDN port.}
    slot: {type: int, range: [1, 31], doc: is the time slot of the first port.}
    count: {type: int, default: 1, range: [1, 15], doc: "is the number of neighbouring ports, which take neighbouring time slots."}

config:
  version: {type: Version, doc: tells V5.2 from V5.1.}
  fixedSlots:
    type: list(FixedSlots)
    doc: give the PSTN ports and the B-channels of a V5.1 interface their time slots.

functions:
  isV51() bool: config.version == V51
  hasFixedPort(entry FixedSlots, port int, isdn bool, channel int) bool: >-
    entry.isdn == isdn and entry.channel == channel and port >= entry.port and port < entry.port + entry.count
  # It is 0 for a channel that has none.
  fixedSlot(port int, isdn bool, channel int) int:
    - let i = first(n in range(0, len(config.fixedSlots)), hasFixedPort(config.fixedSlots(n), port, isdn, channel), -1)
    - {if: i < 0, is: 0}
    - config.fixedSlots(i).slot + port - config.fixedSlots(i).port

rules:
  - {require: isV51() or len(config.fixedSlots) == 0, else: "only a V5.1 interface has fixed time slots; set version to V51"}
  - {require: not isV51() or len(config.links) == 1, else: "a V5.1 interface has one link, not {len(config.links)}"}
  - {require: len(config.fixedSlots) <= 30, else: "a link has no room for {len(config.fixedSlots)} fixed time slots"}
  - {for: r in config.isdn, require: not isV51() or r.access == Basic, else: "the ISDN ports from {r.first} are primary rate accesses, which V5.1 cannot carry"}
  - for: [f in config.fixedSlots, "n in range(0, f.count)"]
    require: hasPort(f.port + n, f.isdn)
    else: "time slot {f.slot + n} is given to port {f.port + n}, which is not among the ports of its kind"
  - {for: f in config.fixedSlots, require: f.isdn == (f.channel != 0), else: "port {f.port} has no channel {f.channel}: a basic access has 1 and 2, and a PSTN port 0"}
  - for: [f in config.fixedSlots, "n in range(0, f.count)"]
    require: isBearerSlot(primaryLink(), f.slot + n)
    else: "port {f.port + n} is given time slot {f.slot + n}, which is a C-channel or beyond 31"
  - for: [f in config.fixedSlots, "n in range(0, f.count)"]
    require: count(o in config.fixedSlots, f.slot + n >= o.slot and f.slot + n < o.slot + o.count) == 1
    else: "time slot {f.slot + n} is given twice"
  - for: [f in config.fixedSlots, "n in range(0, f.count)"]
    require: count(o in config.fixedSlots, hasFixedPort(o, f.port + n, f.isdn, f.channel)) == 1
    else: "port {f.port + n} is given two time slots for one channel"
  - if: isV51()
    for: [r in config.pstn, "port in range(r.first, r.first + r.count)"]
    require: fixedSlot(port, false, 0) != 0
    else: "PSTN port {port} has no time slot in fixedSlots"
