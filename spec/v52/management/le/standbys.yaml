# Where the LE may move a logical C-channel.
part: standbys

records:
  ChannelMove:
    logical: {type: int, doc: is the logical C-channel.}
    link: {type: int, doc: identifies the link that it moves to.}
    slot: {type: int, doc: is the time slot that it moves to.}

functions:
  usable(channel PhysicalChannel) bool: channelWorks(channel) and Link(channel.link).operational()
  isSpare(channel PhysicalChannel, group int) bool: group != Unprotected and groupOf(channel) == group and Envelope.isFree(channel)
  anyStandby(logical int) PhysicalChannel: first(c in Envelope.physical, isSpare(c, groupOfLogical(logical)), nowhere())
  # Group 1 may have to move before start-up can go on; group 2 waits until both ends are known to agree on it.
  movable(logical int) bool: groupOfLogical(logical) == 1 or groupOfLogical(logical) == 2 and System.verified()
  canTakeOver(channel PhysicalChannel, logical int) bool: movable(logical) and isSpare(channel, groupOfLogical(logical)) and usable(channel)
  objectionTo(channel PhysicalChannel, logical int) SwitchRejection:
    - {if: "not isCChannel(channel.link, channel.slot)", is: TargetNotProvisioned}
    - {if: Envelope.channelOf(logical) == channel, is: AlreadyAllocated}
    - {if: groupOfLogical(logical) == Unprotected or groupOf(channel) != groupOfLogical(logical), is: GroupMismatch}
    - {if: not Envelope.isFree(channel), is: TargetInUse}
    - TargetNotOperational

  carriedBy(link int, group int) int: count(c in config.channels, groupOfLogical(c.id) == group and isOnLink(Envelope.channelOf(c.id), link))
  canVacateGroup(link int, group int) bool: carriedBy(link, group) <= count(c in Envelope.physical, c.link != link and isSpare(c, group) and usable(c))
  canVacate(link int) bool: carriedBy(link, Unprotected) == 0 and canVacateGroup(link, 1) and canVacateGroup(link, 2)
