machine: PortQueue
doc: Hands ports to PortManager a few at a time, so that aligning them one by one never swamps the Control data link.
ref: EN 300 347-1, annex C
standing: reconstructed
states:
  Idle: has no port waiting.
  Working: takes a few ports at each tick.
events:
  Add(port UserPort, restate bool): puts a port in line, to be aligned or only to have its state said again.
  Reset: forgets every port.
timers:
  Tick: {}
vars:
  waiting: queue(UserPort, MostPorts)
  restating: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each waiting port.}
invariants:
  the tick runs exactly while ports wait: running(Tick) == (len(waiting) > 0)
  no port waits twice: len(waiting) == len(restating)
procedures:
  Enqueue(port UserPort, restate bool):
    - {if: not has(restating(port)), do: [waiting.push(port)]}
    - restating(port) = restate
  Serve(ports int):
    - for: i in range(0, ports)
      do:
        - let port = waiting(0)
        - {if: restating(port), do: [PortManager.Restate(port)], else: [PortManager.Align(port)]}
        - restating.remove(port)
        - waiting.drop(1)
table:
  Idle:
    Add: {do: [Enqueue(port, restate), start Tick for 1ms], next: Working}
  Working:
    Add: {do: [Enqueue(port, restate)]}
    Tick:
      - {if: len(DataLink(ControlLink).pending) >= 8, do: [start Tick for 10ms]}
      - {if: len(waiting) > 8, do: [Serve(8), start Tick for 10ms]}
      - {do: [Serve(len(waiting))], next: Idle}
  any:
    Reset: {do: [stop Tick, waiting.clear, restating.clear], next: Idle}
    otherwise: unexpected
