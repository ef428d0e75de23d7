# A peer that already has the port operational acknowledges the request and does not answer it. A block first makes it.
machine: PortUnblocking
doc: Waits for the answer to an acknowledged request to unblock a port, and asks again until there is one.
ref: EN 300 324-1, 14.1 and 14.2
standing: reconstructed
per: port UserPort
states:
  Idle: waits for nothing.
  Waiting: gives the peer TAnswer.
  Overdue: has raised the alarm, and gives the peer TRecover each time.
events:
  Acknowledged: reports that the peer has the request.
  End: reports that no answer is due any more.
timers:
  Answer: {}
procedures:
  AskAgain: [PortManager.BlockUnheard(port), "PortQueue.Add(port, true)", start Answer for period(TRecover)]
invariants:
  no wait lingers: running(Answer)
table:
  Idle, Waiting:
    Acknowledged: {do: [start Answer for period(TAnswer)], next: Waiting}
  Waiting:
    Answer:
      - {if: Port(port).state == LocalUnblock, do: [user.Alarm(PortNotUnblocked, port.address), AskAgain], next: Overdue}
      - {do: [forget]}
  Overdue:
    Acknowledged: {do: [start Answer for period(TRecover)]}
    Answer:
      - {if: Port(port).state == LocalUnblock, do: [AskAgain]}
      - {do: [forget]}
  any:
    End: {do: [forget]}
    otherwise: unexpected
