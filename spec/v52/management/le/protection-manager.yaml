machine: ProtectionManager
doc: Decides which logical C-channel moves where.
ref: EN 300 347-1, 18.1
standing: reconstructed
states:
  Watching: has no switch-over running.
  Switching: waits for the outcome of one.
events:
  Review: moves a logical C-channel that has lost its physical one, or else serves the next order.
  Order(id int, channel PhysicalChannel, byOperator bool): is the switch's own request.
  Request(msg Protection): is the AN's request.
  StrayAck(msg Protection): reports an acknowledgement that nothing asked for.
  Switched: reports that the AN has moved the channel.
  Failed: reports that it refused, or did not answer.
  Abandoned: reports that a sequence number reset ended the switch-over.
  Refused: follows Failed if the AN has rejected the command.
  Unanswered(command Protection): reports a command that the AN may or may not have carried out.
  Restored: reports that a link has come back, or is unblocked.
  DataLinkDown(id int): reports that a data link of a logical C-channel has failed on a working link.
  DataLinkUp(id int): reports that one is established.
  Reconnected: reports that a Protection data link is established.
  Reset: forgets everything, because the interface stops.
timers:
  Retry: {}
  Realign: {}
vars:
  logical: {type: int, doc: is the logical C-channel being moved.}
  target: {type: PhysicalChannel, doc: is where it moves to.}
  orders: {type: "queue(Protection, 8)", doc: holds the commands that the switch has asked for.}
  placeInDoubt:
    type: map(PhysicalChannel, 48)
    doc: "has an entry for each logical C-channel that the AN may have elsewhere: the place that the AN has acknowledged unasked, or nowhere."
  dataLinkFailed: {type: "map(bool, 48)", doc: has an entry for each logical C-channel that has lost a data link on a working link.}
  keptByAN: {type: "map(bool, 48)", doc: has an entry for each logical C-channel that the AN will not move off a blocked link.}
  failedMoves: {type: "map(ChannelMove, bool, 48 * 48)", doc: has an entry for each move that has failed since Retry began.}
functions:
  failedLately(id int, channel PhysicalChannel) bool: has(failedMoves(id, channel.link, channel.slot))
  standbyFor(id int) PhysicalChannel: first(c in Envelope.physical, canTakeOver(c, id) and not failedLately(id, c), nowhere())
  inPersistenceCheck(channel PhysicalChannel) bool: exists(channel) and not layer1Up(channel) and Layer1(channel.link).state in (Normal, IDReceived)
  onBlockedLink(id int) bool: channelWorks(Envelope.channelOf(id)) and not usable(Envelope.channelOf(id))
  mustMove(id int) bool:
    - let channel = Envelope.channelOf(id)
    # Links never come up in the same instant, so one that is about to is waited for.
    - {if: inPersistenceCheck(channel), is: false}
    - {if: has(dataLinkFailed(id)) or not channelWorks(channel), is: true}
    - onBlockedLink(id) and not has(keptByAN(id)) and not LinkUnblocking(channel.link).onFirstTry()
  # The channels are taken in their order, which puts the Control path first.
  nextToMove() int:
    - let index = first(i in range(0, len(config.channels)), mustMove(config.channels(i).id) and exists(standbyFor(config.channels(i).id)), -1)
    - {if: index < 0, is: -1}
    - config.channels(index).id
  feasible(command Protection) bool: usable(command.physical) and (command.kind == OSSwitchOverCom or Envelope.isFree(command.physical))
  automatic(id int, channel PhysicalChannel) Protection: SwitchOverCom(logical=id, physical=channel)
  byOperatorTo(id int, channel PhysicalChannel) Protection: OSSwitchOverCom(logical=id, physical=channel)
  hasV5DataLink(id int) bool: id == mainLogical() or usesLink(PSTNLink) and id == config.pstnChannel
procedures:
  Command(command Protection): [logical = command.logical, target = command.physical, SwitchOver.Command(command)]
  MoveToStandby(id int): [Command(automatic(id, standbyFor(id)))]
  # The AN finds a C-channel that has a V5 data link by that link's frames.
  Doubt(id int):
    - if: id >= 0 and not hasV5DataLink(id) and not has(placeInDoubt(id))
      do: [placeInDoubt(id) = nowhere(), start Realign for period(TRecover)]
  # A command to the present place undoes a move, in case the AN has made it.
  Resolve(id int):
    - if: feasible(automatic(id, placeInDoubt(id)))
      do: ["orders.push(automatic(id, placeInDoubt(id)))"]
      else: [{if: usable(Envelope.channelOf(id)), do: ["orders.push(byOperatorTo(id, Envelope.channelOf(id)))"]}]
invariants:
  it waits exactly while the protocol does: (state == Switching) == (SwitchOver.state == Commanded)
  the retry timer runs exactly while a failed move is remembered: running(Retry) == (len(failedMoves) > 0)
table:
  Watching:
    Review:
      - {if: Numbering.resetting() or not protectionUp(), ref: TP53_SM_14, standing: confirmed}
      - {if: nextToMove() >= 0, do: [MoveToStandby(nextToMove())], next: Switching, ref: TP53_SM_03, standing: confirmed}
      - {if: len(orders) > 0 and feasible(orders(0)), do: [Command(orders(0)), orders.drop(1)], next: Switching, ref: TP53_SM_07, standing: confirmed}
      - {if: len(orders) > 0, do: [user.Alarm(SwitchOverFailed, orders(0).logical), orders.drop(1), self.Review]}
      - ignore
    # A request that names no physical C-channel leaves the choice to the LE.
    Request:
      - {if: canTakeOver(msg.physical, msg.logical), do: [Command(automatic(msg.logical, msg.physical))], next: Switching, ref: "EN 300 347-5, 4.3.1.9"}
      - {if: exists(msg.physical), do: [SwitchOver.Refuse(msg.logical, msg.physical, objectionTo(msg.physical, msg.logical))]}
      - {if: not exists(anyStandby(msg.logical)), do: [SwitchOver.Refuse(msg.logical, msg.physical, NoStandby)]}
      - {if: not exists(standbyFor(msg.logical)), do: [SwitchOver.Refuse(msg.logical, anyStandby(msg.logical), TargetNotOperational)], ref: TP53_SM_08, standing: confirmed}
      - {do: [MoveToStandby(msg.logical)], next: Switching, ref: TP53_SM_01, standing: confirmed}
    # The AN may have moved the channel, so a command brings the two ends together again.
    StrayAck:
      - {if: canTakeOver(msg.physical, msg.logical), do: [Command(automatic(msg.logical, msg.physical))], next: Switching, ref: TP53_SM_16, standing: confirmed}
      - if: not System.verified() and groupOfLogical(msg.logical) == 2 and isSpare(msg.physical, 2)
        do: [placeInDoubt(msg.logical) = msg.physical, start Realign for period(TRecover)]
      - ignore
  Switching:
    Switched:
      do:
        - {if: Envelope.channelOf(logical) != target, do: ["Envelope.Move(logical, target)", "user.SwitchedOver(logical, target.link, target.slot)"]}
        - [dataLinkFailed.remove(logical), placeInDoubt.remove(logical), keptByAN.remove(logical), self.Review]
      next: Watching
    Failed:
      do:
        - user.Alarm(SwitchOverFailed, logical)
        # The refusal of one move says nothing of an earlier one to another place.
        - {if: placeInDoubt(logical) == target, do: [placeInDoubt.remove(logical)]}
        - failedMoves(logical, target.link, target.slot) = true
        - start Retry for period(TRecover)
        - self.Review
      next: Watching
    Abandoned: {do: [user.Alarm(SwitchOverFailed, logical), self.Review], next: Watching, ref: TP56_S1_07, standing: confirmed}
  any:
    Order: {do: ["orders.push(when(byOperator, byOperatorTo(id, channel), automatic(id, channel)))", self.Review]}
    DataLinkDown: {do: [dataLinkFailed(id) = true, self.Review], ref: TP53_SM_05, standing: confirmed}
    DataLinkUp: {do: [dataLinkFailed.remove(id)]}
    # The C-channel still works where it is, so the AN is not asked again until something changes.
    Refused:
      - {if: onBlockedLink(logical) and not exists(standbyFor(logical)), do: [keptByAN(logical) = true], ref: TP53_S1_13, standing: confirmed}
      - ignore
    Restored: {do: [keptByAN.clear, self.Review]}
    # The command is not repeated. No failing data link shows where the AN has a C-channel of ISDN ports alone, so
    # such a one is commanded to its present place until the AN answers.
    Unanswered: {do: [Doubt(command.logical), Doubt(Envelope.logicalOn(command.physical))]}
    Realign:
      - if: len(placeInDoubt) > 0
        do:
          - {for: id in placeInDoubt, if: state == Watching and len(orders) == 0 and movable(id), do: [Resolve(id)]}
          - start Realign for period(TRecover)
          - self.Review
      - ignore
    Retry, Reconnected: {do: [stop Retry, failedMoves.clear, self.Review]}
    # Both ends put group 2 back at a start-up, but the AN's sign to do so can be lost.
    Reset:
      do:
        - [stop Retry, failedMoves.clear, keptByAN.clear, dataLinkFailed.clear, orders.clear]
        - {for: id in placeInDoubt, do: [placeInDoubt(id) = nowhere()]}
        - {for: c in config.channels, if: Envelope.channelOf(c.id) != homeChannel(c.id), do: [Doubt(c.id)]}
        - {if: state == Switching, do: [Doubt(logical), Doubt(Envelope.logicalOn(target))]}
      next: Watching
    otherwise: ignore
