machine: PortManager
doc: Takes the decisions that the port FSMs leave to system management.
ref: EN 300 347-1, annex C
standing: reconstructed
needs:
  functions:
    keepsBlocks() bool: says whether this end refuses to unblock what its operator has blocked.
    isOperational(port UserPort) bool: says whether the port FSM is in state 2.
  procedures:
    PortEntersService(port UserPort): starts what runs on an operational port.
    PortLeavesService(port UserPort): ends it.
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
  Reset: ends all retries, because the interface stops.
timers:
  Retry: {}
vars:
  held: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each port that the operator has blocked.}
  blockUnheard: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each port whose block the peer may not know of.}
  toRestate: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each port that waits for Retry.}
functions:
  isHeld(port UserPort) bool: has(held(port))
procedures:
  SayBlocked(port UserPort): [blockUnheard.remove(port), Port(port).MPH_BI]
  # A peer that has the port operational would not answer the request alone.
  AskToUnblock(port UserPort): [{if: has(blockUnheard(port)), do: [SayBlocked(port)]}, Port(port).MPH_UBR]
table:
  Ready:
    Block: {do: [held(port) = true, Port(port).MPH_BI]}
    Unblock: {do: [held.remove(port), Port(port).MPH_UBR]}
    Hold:
      - {if: on, do: [held(port) = true]}
      - {do: [held.remove(port)]}
    MPH_UBR:
      - {if: isHeld(port) and keepsBlocks(), do: [Port(port).MPH_BI]}
      - {if: System.verified(), do: [Port(port).MPH_UBR], ref: TP1326SM_08}
      # The alignment at the end of start-up answers it.
      - ignore
    MPH_UBI: {do: [held.remove(port), user.PortUnblocked(port.address, port.isdn), PortEntersService(port)]}
    MPH_BI: {do: [user.PortBlocked(port.address, port.isdn), PortLeavesService(port)]}
    Align:
      - {if: isHeld(port), do: [Port(port).MPH_BI]}
      - {if: not isOperational(port), do: [AskToUnblock(port)]}
      - ignore
    Restate:
      - {if: isOperational(port), do: [Port(port).MPH_UBR]}
      - {if: Port(port).state == LocalUnblock, do: [AskToUnblock(port)]}
      - {do: [SayBlocked(port)]}
    BlockUnheard: {do: [blockUnheard(port) = true]}
    Unacknowledged:
      do:
        - user.Alarm(PortUnanswered, port.address)
        - toRestate(port) = true
        - {if: not running(Retry), do: [start Retry for period(TRecover)]}
    Retry: {do: [{for: port in toRestate, do: [PortQueue.Add(port, true)]}, toRestate.clear]}
    Reset: {do: [stop Retry, toRestate.clear]}
