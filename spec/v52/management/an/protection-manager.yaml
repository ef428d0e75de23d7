machine: ProtectionManager
doc: Judges the LE's switch-over commands, and asks for one when a C-channel fails.
ref: EN 300 347-1, 18.1
standing: reconstructed
states: [Watching]
events:
  Command(msg Protection): is the LE's SWITCH-OVER COM or OS-SWITCH-OVER COM.
  Review: asks the LE to move a logical C-channel that has lost its physical one.
  Stray(logical int, channel PhysicalChannel): reports a frame for a data link that is down, on a C-channel that does not carry it.
  Reset: forgets everything, because the interface stops.
timers:
  Retry: {}
vars:
  asked: {type: "map(bool, 48)", doc: has an entry for each logical C-channel whose move was asked for lately.}
functions:
  usable(channel PhysicalChannel) bool:
    # The LE's persistence check may end a moment sooner, so a link counts from the moment that it is sound.
    - {if: "not (Layer1(channel.link).state in (Normal, SendingID, IDReceived))", is: false}
    - {if: CChannel(channel).state == Failed, is: false}
    # The command may overtake the FE301 that the AN waits for.
    - not LinkManager(channel.link).reportedBlocked or Link(channel.link).state == LocalUnblock
  inGroup(logical int, channel PhysicalChannel) bool: groupOfLogical(logical) != Unprotected and groupOf(channel) == groupOfLogical(logical)
  hasStandby(logical int) bool: some(c in Envelope.physical, inGroup(logical, c) and Envelope.isFree(c) and usable(c))
  mustMove(logical int) bool:
    - let channel = Envelope.channelOf(logical)
    - exists(channel) and not channelWorks(channel) and hasStandby(logical) and not has(asked(logical))
  # The channels are taken in their order, which puts the Control path first.
  nextToMove() int:
    - let index = first(i in range(0, len(config.channels)), mustMove(config.channels(i).id), -1)
    - {if: index < 0, is: -1}
    - config.channels(index).id
  mayAsk() bool: System.verified() and SwitchOver.state == Null and protectionUp() and not Numbering.resetting()
procedures:
  Move(logical int, channel PhysicalChannel):
    - Envelope.Move(logical, channel)
    - asked.remove(logical)
    - user.SwitchedOver(logical, channel.link, channel.slot)
  Ask(logical int): [asked(logical) = true, start Retry for period(TRecover), SwitchOver.Request(logical, nowhere())]
  Refuse(msg Protection, cause SwitchRejection): [SwitchOver.Answer(SwitchOverReject(logical=msg.logical, physical=msg.physical, rejection=cause))]
invariants:
  the retry timer runs while a request is held back: running(Retry) or len(asked) == 0
table:
  Watching:
    Command:
      - {if: not isCChannel(msg.physical.link, msg.physical.slot), do: [Refuse(msg, TargetNotProvisioned)]}
      - {if: Envelope.channelOf(msg.logical) == msg.physical, do: [Refuse(msg, AlreadyAllocated)]}
      - {if: not inGroup(msg.logical, msg.physical), do: [Refuse(msg, GroupMismatch)]}
      - {if: not usable(msg.physical), do: [Refuse(msg, TargetNotOperational)]}
      - {if: msg.kind == SwitchOverCom and not Envelope.isFree(msg.physical), do: [Refuse(msg, TargetInUse)]}
      - {do: [Move(msg.logical, msg.physical), SwitchOver.Answer(SwitchOverAck(logical=msg.logical, physical=msg.physical))]}
    Review:
      - {if: mayAsk() and nextToMove() >= 0, do: [Ask(nextToMove())]}
      - ignore
    # A restart of either end, or a lost SWITCH-OVER ACK, leaves the two apart, and the LE's view is the one that counts.
    # Group 2 waits for the variant, because the LE puts it back when it learns of a start-up.
    # A slot that is taken stays so: the LE goes on using it for a displaced C-channel until it hears the ACK.
    Stray:
      - {if: inGroup(logical, channel) and Envelope.isFree(channel) and (logical == mainLogical() or System.verified()), do: [Move(logical, channel)]}
      - ignore
    Retry: {do: [asked.clear, self.Review]}
    Reset: {do: [asked.clear]}
