machine: Drain
doc: Blocks every port before a change of variant, each once its calls have ended.
ref: EN 300 324-1, 14.5
standing: reconstructed
states:
  Idle: has blocked nothing.
  Blocking: blocks a few idle ports at each tick.
  Blocked: has finished, and waits for the outcome of the change.
events:
  Begin: starts to block.
  Undo: unblocks the ports again, because the change will not happen.
  Reset: ends the procedure, because the interface stops.
timers:
  Tick: {}
  Limit: {}
procedures:
  # The bound keeps a large interface from swamping the Control data link.
  BlockSome:
    - let room = 64 - len(DataLink(ControlLink).pending)
    - {for: port in Port, if: room > 0 and isOperational(port) and not portInUse(port), do: [room -= 1, Port(port).MPH_BI]}
    - start Tick for 100ms
invariants:
  both timers run exactly while it blocks: running(Tick) == (state == Blocking) and running(Limit) == (state == Blocking)
table:
  Idle:
    Begin: {do: [BlockSome, start Limit for period(TDrain)], next: Blocking}
  Blocking:
    Tick:
      - {if: len(PortTransport) > 0 or some(port in Port, isOperational(port)), do: [BlockSome]}
      - {do: [stop Limit, Reprovisioning.Drained], next: Blocked}
    Limit: {do: [stop Tick, Reprovisioning.Drained], next: Blocked}
  Blocked:
    Undo: {do: [{for: port in Port, do: ["PortQueue.Add(port, false)"]}], next: Idle}
  any:
    Reset: {do: [stop Tick Limit], next: Idle}
    otherwise: ignore
