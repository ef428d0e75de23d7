machine: ProtectionManager
doc: Decides which logical C-channel moves where.
ref: EN 300 347-1, 18.1
standing: reconstructed
states:
  Watching: has no switch-over running.
  Switching: waits for the outcome of one.
events:
  Review: moves a logical C-channel that has lost its physical one, or else serves the next order.
  Order(id int, channel int, byOperator bool): is the switch's own request.
  Request(msg Protection): is the AN's request.
  StrayAck(msg Protection): reports an acknowledgement that nothing asked for.
  Switched: reports that the AN has moved the channel.
  Failed: reports that it refused, or did not answer.
  Abandoned: reports that a sequence number reset ended the switch-over.
  Refused: follows Failed if the AN has rejected the command.
  Unanswered(command Protection): reports a command that the AN may or may not have carried out.
  Restored: reports that a link has come back, or is unblocked.
  Ailing(id int, on bool): says whether a data link of a logical C-channel has failed on a working link.
  Reconnected: reports that a Protection data link is established.
  Reset: forgets everything, because the interface stops.
timers:
  Retry: {}
  Realign: {}
vars:
  logical: {type: int, doc: is the logical C-channel being moved.}
  target: {type: int, doc: is the line channel that it moves to.}
  orders: {type: "queue(Protection, 8)", doc: holds the commands that the switch has asked for.}
  doubtful: {type: "map(Protection, 48)", doc: "has an entry for each logical C-channel that the AN may have elsewhere: the command that the AN has acknowledged unasked, or one with no target."}
  ailing: map(bool, 48)
  refused: {type: "map(bool, 48)", doc: has an entry for each logical C-channel that the AN will not move off a blocked link.}
  barred: {type: "map(bool, 48 * 48)", doc: "has an entry for each move that failed lately, by logical C-channel * 512 + line channel."}
functions:
  usable(channel int) bool: channelWorks(channel) and Link(linkID(channel / 32)).operational()
  spare(channel int, group int) bool: channel % 32 in (15, 16, 31) and groupOfSlot(linkID(channel / 32), channel % 32) == group and Envelope.logicalOn(channel) < 0
  standbyFor(id int) int: >-
    first(c in range(0, len(config.links) * 32), movable(id) and spare(c, groupOfLogical(id)) and usable(c) and not has(barred(id * 512 + c)), -1)
  # Group 1 may have to move before start-up can go on; group 2 waits until both ends are known to agree on it.
  movable(id int) bool: groupOfLogical(id) == 1 or groupOfLogical(id) == 2 and System.verified()
  # Links never come up in the same instant, so one that is in its persistence check is waited for.
  returning(channel int) bool: channel >= 0 and not layer1Up(channel) and Layer1(linkID(channel / 32)).state in (Normal, IDReceived)
  broken(id int) bool: has(ailing(id)) or not channelWorks(Envelope.channelOf(id))
  onBlockedLink(id int) bool: channelWorks(Envelope.channelOf(id)) and not usable(Envelope.channelOf(id))
  needy(id int) bool: >-
    movable(id) and (broken(id) or onBlockedLink(id) and not has(refused(id))) and not returning(Envelope.channelOf(id)) and standbyFor(id) >= 0
  neediest() int: first(i in range(0, len(config.channels)), needy(config.channels(i).id), -1)
  carried(link int, group int) int: >-
    count(c in config.channels, groupOfLogical(c.id) == group and Envelope.channelOf(c.id) >= 0 and Envelope.channelOf(c.id) / 32 == linkIndex(link))
  canVacate(link int) bool: >-
    carried(link, 0) == 0 and every(g in range(1, 3),
    carried(link, g) <= count(c in range(0, len(config.links) * 32), c / 32 != linkIndex(link) and spare(c, g) and usable(c)))
  named(msg Protection) int: when(isCChannel(msg.physical.link, msg.physical.slot), lineChannel(msg.physical.link, msg.physical.slot), -1)
  fits(id int, channel int) bool: channel >= 0 and movable(id) and spare(channel, groupOfLogical(id)) and usable(channel)
  feasible(command Protection) bool: usable(named(command)) and (command.kind == OSSwitchOverCom or Envelope.logicalOn(named(command)) < 0)
  objection(id int, channel int) SwitchRejection: >-
    when(channel < 0, TargetNotProvisioned, when(Envelope.channelOf(id) == channel, AlreadyAllocated,
    when(groupOfLogical(id) == 0 or groupOfSlot(linkID(channel / 32), channel % 32) != groupOfLogical(id), GroupMismatch,
    when(Envelope.logicalOn(channel) >= 0, TargetInUse, TargetNotOperational))))
  anyStandby(id int) int: first(c in range(0, len(config.links) * 32), groupOfLogical(id) != 0 and spare(c, groupOfLogical(id)), -1)
  physical(channel int) PhysicalChannel: PhysicalChannel(link=linkID(channel / 32), slot=channel % 32)
  commandFor(id int, channel int, byOperator bool) Protection: >-
    when(byOperator, OSSwitchOverCom(logical=id, physical=physical(channel)), SwitchOverCom(logical=id, physical=physical(channel)))
procedures:
  Command(id int, channel int, byOperator bool): [logical = id, target = channel, SwitchOver.Command(commandFor(id, channel, byOperator))]
  # The AN finds a C-channel that has a V5 data link by that link's frames.
  Suspect(id int):
    - if: id >= 0 and id != mainLogical() and not (usesLink(PSTNLink) and id == config.pstnChannel) and not has(doubtful(id))
      do: [doubtful(id) = SwitchOverCom(logical=id), start Realign for period(TRecover)]
  # A command to the present place undoes a move, in case the AN has made it.
  Resolve(id int):
    - if: feasible(doubtful(id))
      do: [orders.push(doubtful(id))]
      else: [{if: usable(Envelope.channelOf(id)), do: ["orders.push(commandFor(id, Envelope.channelOf(id), true))"]}]
invariants:
  it waits exactly while the protocol does: (state == Switching) == (SwitchOver.state == Commanded)
  the retry timer runs exactly while a move is barred: running(Retry) == (len(barred) > 0)
table:
  Watching:
    Review:
      - {if: Numbering.resetting() or not protectionUp(), ref: TP53_SM_14, standing: confirmed}
      - if: neediest() >= 0
        do: [let id = config.channels(neediest()).id, Command(id, standbyFor(id), false)]
        next: Switching
        ref: TP53_SM_03
        standing: confirmed
      - if: len(orders) > 0 and feasible(orders(0))
        do: [Command(orders(0).logical, named(orders(0)), orders(0).kind == OSSwitchOverCom), orders.drop(1)]
        next: Switching
        ref: TP53_SM_07
        standing: confirmed
      - {if: len(orders) > 0, do: [user.Alarm(SwitchOverFailed, orders(0).logical), orders.drop(1), self.Review]}
      - ignore
    # No physical C-channel, or one of all zeros, leaves the choice to the LE.
    Request:
      - {if: msg.physical.slot != 0 and fits(msg.logical, named(msg)), do: [Command(msg.logical, named(msg), false)], next: Switching, ref: "EN 300 347-5, 4.3.1.9"}
      - {if: msg.physical.slot != 0, do: [SwitchOver.Refuse(msg.logical, msg.physical, objection(msg.logical, named(msg)))]}
      - {if: anyStandby(msg.logical) < 0, do: [SwitchOver.Refuse(msg.logical, msg.physical, NoStandby)]}
      - {if: standbyFor(msg.logical) < 0, do: [SwitchOver.Refuse(msg.logical, physical(anyStandby(msg.logical)), TargetNotOperational)], ref: TP53_SM_08, standing: confirmed}
      - {do: [Command(msg.logical, standbyFor(msg.logical), false)], next: Switching, ref: TP53_SM_01, standing: confirmed}
    # The AN may have moved the channel, so a command brings the two ends together again.
    StrayAck:
      - {if: fits(msg.logical, named(msg)), do: [Command(msg.logical, named(msg), false)], next: Switching, ref: TP53_SM_16, standing: confirmed}
      - if: not System.verified() and named(msg) >= 0 and groupOfLogical(msg.logical) == 2 and spare(named(msg), 2)
        do: ["doubtful(msg.logical) = commandFor(msg.logical, named(msg), false)", start Realign for period(TRecover)]
      - ignore
  Switching:
    Switched:
      do:
        - {if: Envelope.channelOf(logical) != target, do: ["Envelope.Move(logical, target)", "user.SwitchedOver(logical, linkID(target / 32), target % 32)"]}
        - [ailing.remove(logical), doubtful.remove(logical), refused.remove(logical), self.Review]
      next: Watching
    Failed:
      do:
        - user.Alarm(SwitchOverFailed, logical)
        # The refusal of one move says nothing of an earlier one to another place.
        - {if: named(doubtful(logical)) == target, do: [doubtful.remove(logical)]}
        - [barred(logical * 512 + target) = true, start Retry for period(TRecover), self.Review]
      next: Watching
    Abandoned: {do: [user.Alarm(SwitchOverFailed, logical), self.Review], next: Watching, ref: TP56_S1_07, standing: confirmed}
  any:
    Order: {do: [orders.push(commandFor(id, channel, byOperator)), self.Review]}
    Ailing:
      - {if: on, do: [ailing(id) = true, self.Review], ref: TP53_SM_05, standing: confirmed}
      - {do: [ailing.remove(id)]}
    # The C-channel still works where it is, so the AN is not asked again until something changes.
    Refused:
      - {if: onBlockedLink(logical) and standbyFor(logical) < 0, do: [refused(logical) = true], ref: TP53_S1_13, standing: confirmed}
      - ignore
    Restored: {do: [refused.clear, self.Review]}
    # The command is not repeated. No failing data link shows where the AN has a C-channel of ISDN ports alone, so
    # such a one is commanded to its present place until the AN answers.
    Unanswered: {do: [Suspect(command.logical), Suspect(Envelope.logicalOn(named(command)))]}
    Realign:
      - if: len(doubtful) > 0
        do:
          - {for: id in doubtful, if: state == Watching and len(orders) == 0 and movable(id), do: [Resolve(id)]}
          - start Realign for period(TRecover)
          - self.Review
      - ignore
    Retry, Reconnected: {do: [stop Retry, barred.clear, self.Review]}
    # Both ends put group 2 back at a start-up, but the AN's sign to do so can be lost.
    Reset:
      do:
        - [stop Retry, barred.clear, refused.clear, ailing.clear, orders.clear]
        - {for: id in doubtful, do: [doubtful(id) = SwitchOverCom(logical=id)]}
        - {for: c in config.channels, if: Envelope.channelOf(c.id) != homeChannel(c.id), do: [Suspect(c.id)]}
        - {if: state == Switching, do: [Suspect(logical), Suspect(Envelope.logicalOn(target))]}
      next: Watching
    otherwise: ignore
