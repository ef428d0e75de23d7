machine: PortManager
doc: Aligns ports one by one, a few at a time so that the Control data link is never swamped.
ref: EN 300 347-1, annex C
standing: reconstructed
states:
  Idle: has no port waiting.
  Working: takes a few ports at each tick.
events:
  Add(key int, restate bool): puts a port in line, to be aligned or only to have its state said again.
  Unanswered(key int): reports a PORT CONTROL that went unacknowledged.
  Reset: forgets every port.
timers:
  Tick: {}
  Retry: {}
vars:
  waiting: queue(int, PortKeys)
  restating: {type: "map(bool, PortKeys)", doc: has an entry for each waiting port.}
  unanswered: map(bool, PortKeys)
invariants:
  the tick runs exactly while ports wait: running(Tick) == (len(waiting) > 0)
  no port waits twice: len(waiting) == len(restating)
procedures:
  Enlist(key int, restate bool):
    - {if: not has(restating(key)), do: [waiting.push(key)]}
    - restating(key) = restate
  Serve(ports int):
    - for: i in range(0, ports)
      do:
        - let key = waiting(0)
        - {if: restating(key), do: [Port(key).Restate], else: [Port(key).Align]}
        - restating.remove(key)
        - waiting.drop(1)
table:
  Idle:
    Add: {do: [Enlist(key, restate), start Tick for 1ms], next: Working}
  Working:
    Add: {do: [Enlist(key, restate)]}
    Tick:
      - {if: len(DataLink(ControlLink).pending) >= 8, do: [start Tick for 10ms]}
      - {if: len(waiting) > 8, do: [Serve(8), start Tick for 10ms]}
      - {do: [Serve(len(waiting))], next: Idle}
  any:
    Unanswered:
      do:
        - user.Alarm(PortUnanswered, portAddress(key))
        - unanswered(key) = true
        - {if: not running(Retry), do: [start Retry for period(TRecover)]}
    Retry: {do: [{for: key in unanswered, do: [self.Add(key, true)]}, unanswered.clear]}
    Reset: {do: [stop Tick Retry, waiting.clear, restating.clear, unanswered.clear], next: Idle}
    otherwise: unexpected
