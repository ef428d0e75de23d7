# What an ALLOCATION or DE-ALLOCATION names, in one form for a single slot and for a multi-slot map.
part: connections

records:
  Connection:
    port: {type: int, doc: is the address of the user port.}
    channels: {type: int, doc: has bit n set for channel n of the port; a PSTN port has channel 0.}
    link: {type: int, doc: is the link identifier.}
    slots: {type: int, doc: has bit n set for time slot n.}
    isdn: {type: bool, capitals: true, doc: says that the port is an ISDN port.}

constants:
  References: 8192

functions:
  channelIn(msg BCC) int: when(msg.port.isdn, msg.channel, 0)
  connectionIn(msg BCC) Connection:
    - if: has(msg.multiSlot)
      is: Connection(port=msg.port.address, isdn=msg.port.isdn, channels=msg.multiSlot.channels, link=msg.multiSlot.link, slots=msg.multiSlot.slots)
    - Connection(port=msg.port.address, isdn=msg.port.isdn, channels=only(channelIn(msg)), link=msg.slot.link, slots=only(msg.slot.number))
  bearerIn(named Connection, channel int) PortChannel: portChannel(userPort(named.port, named.isdn), channel)
  slotIn(named Connection, channel int) TimeSlot: timeSlot(named.link, slotPairedWith(channel, named.channels, named.slots))
  # Unspecified stands for no flaw.
  flawIn(named Connection) RejectCause:
    - {if: "not hasPort(named.port, named.isdn)", is: PortNotProvisioned}
    - {if: not hasLink(named.link), is: InvalidLink}
    - {if: "not isSlotSet(named.slots) or contains(named.slots, 0)", is: InvalidSlot}
    - {if: "some(s in range(1, SlotsPerLink), contains(named.slots, s) and isCChannel(named.link, s))", is: SlotIsCChannel}
    - {if: size(named.channels) != size(named.slots), is: InvalidChannel}
    - {if: "some(c in range(0, SlotsPerLink), contains(named.channels, c) and not hasChannel(named.port, named.isdn, c))", is: InvalidChannel}
    - Unspecified

  connected(port int, isdn bool, channel int) bool: has(Bearer(isdn, port, channel))
