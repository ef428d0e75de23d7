# The values by which tables pick a port, a channel, a time slot or a C-channel. Most are the records that messages carry.
part: keys

records:
  PortChannel:
    isdn: {type: bool, capitals: true, doc: says that the port is an ISDN port.}
    address: {type: int, doc: is the address of the port.}
    channel: {type: int, doc: is the B-channel. A PSTN port has the one channel 0.}

constants:
  MostPorts: 40944

functions:
  userPort(address int, isdn bool) UserPort: UserPort(isdn=isdn, address=address)
  pstnPort(address int) UserPort: userPort(address, false)
  isdnPort(address int) UserPort: userPort(address, true)
  isBasic(port UserPort) bool: port.isdn and not isPrimaryRate(port.address)

  portChannel(port UserPort, channel int) PortChannel: PortChannel(isdn=port.isdn, address=port.address, channel=channel)
  portOf(bearer PortChannel) UserPort: userPort(bearer.address, bearer.isdn)
  hasChannel(port int, isdn bool, channel int) bool: hasPort(port, isdn) and when(isdn, isBChannel(port, channel), channel == 0)

  timeSlot(link int, number int) TimeSlot: TimeSlot(link=link, number=number)

  cChannel(link int, slot int) PhysicalChannel: PhysicalChannel(link=link, slot=slot)
  # As in the protection protocol, a physical C-channel of all zeros stands for none.
  nowhere() PhysicalChannel: cChannel(0, 0)
  exists(channel PhysicalChannel) bool: channel.slot != 0
  isOnLink(channel PhysicalChannel, link int) bool: exists(channel) and channel.link == link
  primaryChannel() PhysicalChannel: cChannel(primaryLink(), 16)
  secondaryChannel() PhysicalChannel: when(multiLink(), cChannel(config.secondaryLink, 16), nowhere())
  homeChannel(logical int) PhysicalChannel:
    - let provisioned = config.channels(logicalIndex(logical))
    - cChannel(provisioned.link, provisioned.slot)
  groupOf(channel PhysicalChannel) int: groupOfSlot(channel.link, channel.slot)

  # Only the line knows a C-channel by a number.
  toLine(channel PhysicalChannel) int: lineChannel(channel.link, channel.slot)
  fromLine(number int) PhysicalChannel: cChannel(linkID(number / SlotsPerLink), number % SlotsPerLink)
