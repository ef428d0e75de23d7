machine: ProtectionManager
doc: Judges the LE's switch-over commands, and asks for one when a C-channel fails.
ref: EN 300 347-1, 18.1
standing: reconstructed
states: [Watching]
events:
  Command(msg Protection): is the LE's SWITCH-OVER COM or OS-SWITCH-OVER COM.
  Review: asks the LE to move a logical C-channel that has lost its physical one.
  Stray(logical int, channel int): reports a frame for a data link that is down, on a line channel that does not carry it.
  Reset: forgets everything, because the interface stops.
timers:
  Retry: {}
vars:
  asked: {type: "map(bool, 48)", doc: has an entry for each logical C-channel whose move was asked for lately.}
functions:
  # The LE's persistence check may end a moment sooner, and its command may overtake the FE301 that the AN waits for.
  usable(channel int) bool: >-
    Layer1(linkID(channel / 32)).state in (Normal, SendingID, IDReceived) and CChannel(channel).state != Failed
    and (not LinkManager(linkID(channel / 32)).blocked or Link(linkID(channel / 32)).state == LocalUnblock)
  inGroup(logical int, channel int) bool: groupOfLogical(logical) != 0 and groupOfSlot(linkID(channel / 32), channel % 32) == groupOfLogical(logical)
  needy(logical int) bool: >-
    not has(asked(logical)) and Envelope.channelOf(logical) >= 0 and not channelWorks(Envelope.channelOf(logical))
    and some(c in range(0, len(config.links) * 32), inGroup(logical, c) and Envelope.logicalOn(c) < 0 and usable(c))
  neediest() int: first(i in range(0, len(config.channels)), needy(config.channels(i).id), -1)
  target(msg Protection) int: lineChannel(msg.physical.link, msg.physical.slot)
procedures:
  Move(logical int, channel int):
    - Envelope.Move(logical, channel)
    - asked.remove(logical)
    - user.SwitchedOver(logical, linkID(channel / 32), channel % 32)
  Refuse(msg Protection, cause SwitchRejection): [SwitchOver.Answer(SwitchOverReject(logical=msg.logical, physical=msg.physical, rejection=cause))]
invariants:
  the retry timer runs while a request is held back: running(Retry) or len(asked) == 0
table:
  Watching:
    Command:
      - {if: not isCChannel(msg.physical.link, msg.physical.slot), do: [Refuse(msg, TargetNotProvisioned)]}
      - {if: Envelope.channelOf(msg.logical) == target(msg), do: [Refuse(msg, AlreadyAllocated)]}
      - {if: not inGroup(msg.logical, target(msg)), do: [Refuse(msg, GroupMismatch)]}
      - {if: not usable(target(msg)), do: [Refuse(msg, TargetNotOperational)]}
      - {if: msg.kind == SwitchOverCom and Envelope.logicalOn(target(msg)) >= 0, do: [Refuse(msg, TargetInUse)]}
      - {do: [Move(msg.logical, target(msg)), SwitchOver.Answer(SwitchOverAck(logical=msg.logical, physical=msg.physical))]}
    Review:
      - if: System.verified() and SwitchOver.state == Null and protectionUp() and not Numbering.resetting() and neediest() >= 0
        do:
          - let logical = config.channels(neediest()).id
          - asked(logical) = true
          - start Retry for period(TRecover)
          - SwitchOver.Request(logical, PhysicalChannel(link=0, slot=0))
      - ignore
    # A restart of either end, or a lost SWITCH-OVER ACK, leaves the two apart, and the LE's view is the one that counts.
    # Group 2 waits for the variant, because the LE puts it back when it learns of a start-up.
    # A slot that is taken stays so: the LE goes on using it for a displaced C-channel until it hears the ACK.
    Stray:
      - {if: inGroup(logical, channel) and Envelope.logicalOn(channel) < 0 and (logical == mainLogical() or System.verified()), do: [Move(logical, channel)]}
      - ignore
    Retry: {do: [asked.clear, self.Review]}
    Reset: {do: [asked.clear]}
