machine: PortManager
doc: Takes the decisions that the port FSMs leave to system management.
ref: EN 300 347-1, annex C
standing: reconstructed
needs:
  functions:
    keepsBlocks() bool: says whether this end refuses to unblock what its operator has blocked.
    inService() bool: says whether start-up has finished.
    isOperational(port UserPort) bool: says whether the port FSM is in state 2.
  procedures:
    PortEntersService(port UserPort): starts what runs on an operational port.
    PortLeavesService(port UserPort): ends it.
    EndUnblocking(port UserPort): ends the wait for an answer to an unblock request.
    PortAgreed(port UserPort): starts what waits for the peer to have the port operational.
states: [Ready]
events:
  Block(port UserPort): is the operator's block.
  Unblock(port UserPort): is the operator's unblock.
  Hold(port UserPort, on bool): notes whether the operator wants the port blocked, and leaves the rest to an alignment.
  MPH_UBR(port UserPort): reports the peer's wish to unblock.
  MPH_UBI(port UserPort): reports that the port is unblocked.
  MPH_BI(port UserPort): reports that it is blocked.
  Align(port UserPort): brings the port to the state that the operator wants.
  Restate(port UserPort): tells the peer again where the port stands.
  BlockUnheard(port UserPort): notes that the peer may not know of a block.
  Unacknowledged(port UserPort): reports a PORT CONTROL that went unacknowledged.
  Disputed(port UserPort): reports that the peer treats an operational port as blocked.
  Review(port UserPort): reports the port as unblocked, if the peer now has it so.
  ReviewAll: does so for every port.
  Confirm(port UserPort): says that the peer has it so.
  ControlBack: reports that the Control data link is established.
  Reset: ends all retries, because the interface stops.
timers:
  Retry: {}
vars:
  held: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each port that the operator has blocked.}
  blockUnheard: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each port whose block the peer may not know of.}
  toRestate: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each port that waits for Retry.}
  unconfirmed: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each operational port that the peer may still have blocked.}
functions:
  isHeld(port UserPort) bool: has(held(port))
  isUnconfirmed(port UserPort) bool: has(unconfirmed(port))
  inAlignment(port UserPort) bool: some(scope in Alignment, Alignment(scope).state == Completing and Alignment(scope).covers(port))
  # The peer has heard all that this end has said of the port.
  agreed(port UserPort) bool: inService() and not has(PortTransport(port)) and not has(toRestate(port)) and not inAlignment(port)
procedures:
  Report(port UserPort): [user.PortUnblocked(port.address, port.isdn), PortAgreed(port)]
  ReportIfAgreed(port UserPort): [{if: isUnconfirmed(port) and agreed(port), do: [unconfirmed.remove(port), Report(port)]}]
  RestateLater(port UserPort): [toRestate(port) = true, {if: not running(Retry), do: [start Retry for period(TRecover)]}]
  SayBlocked(port UserPort): [blockUnheard.remove(port), Port(port).MPH_BI]
  # A peer that has the port operational would not answer the request alone.
  AskToUnblock(port UserPort): [{if: has(blockUnheard(port)), do: [SayBlocked(port)]}, Port(port).MPH_UBR]
invariants:
  only an operational port waits for the peer: every(port in unconfirmed, isOperational(port))
table:
  Ready:
    Block: {do: [held(port) = true, EndUnblocking(port), Port(port).MPH_BI]}
    Unblock: {do: [held.remove(port), Port(port).MPH_UBR]}
    Hold:
      - {if: on, do: [held(port) = true]}
      - {do: [held.remove(port)]}
    MPH_UBR:
      - {if: isHeld(port) and keepsBlocks(), do: [Port(port).MPH_BI]}
      - {if: System.verified() and config.habits.unblockDelay > 0s, do: [LateAnswer(port).Begin]}
      - {if: System.verified(), do: [Port(port).MPH_UBR], ref: TP1326SM_08}
      # The alignment at the end of start-up answers it.
      - ignore
    MPH_UBI:
      do:
        - held.remove(port)
        - EndUnblocking(port)
        - {if: agreed(port), do: [Report(port)], else: [unconfirmed(port) = true]}
        - PortEntersService(port)
    MPH_BI:
      - {if: isUnconfirmed(port), do: [unconfirmed.remove(port), PortLeavesService(port)]}
      - {do: [user.PortBlocked(port.address, port.isdn), PortLeavesService(port)]}
    Review: {do: [ReportIfAgreed(port)]}
    ReviewAll: {do: [{for: port in unconfirmed, do: [ReportIfAgreed(port)]}]}
    Confirm:
      - {if: isUnconfirmed(port), do: [unconfirmed.remove(port), Report(port)]}
      - ignore
    Align:
      - {if: isHeld(port), do: [Port(port).MPH_BI]}
      - {if: not isOperational(port), do: [AskToUnblock(port)]}
      - ignore
    Restate:
      - {if: isOperational(port), do: [Port(port).MPH_UBR]}
      - {if: Port(port).state == LocalUnblock, do: [AskToUnblock(port)]}
      - {do: [SayBlocked(port)]}
    BlockUnheard: {do: [blockUnheard(port) = true]}
    Unacknowledged: {do: [user.Alarm(PortUnanswered, port.address), RestateLater(port)]}
    Disputed: {do: [RestateLater(port)]}
    Retry, ControlBack: {do: [stop Retry, {for: port in toRestate, do: [PortQueue.Add(port, true)]}, toRestate.clear]}
    Reset: {do: [stop Retry, toRestate.clear, {for: port in PortUnblocking, do: [PortUnblocking(port).End]}]}
