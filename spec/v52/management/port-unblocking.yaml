# A peer that already has the port operational acknowledges the request and does not answer it. A block first makes it.
# That would also undo a slow peer's work, so the request is first repeated by itself.
machine: PortUnblocking
doc: Waits for the answer to an acknowledged request to unblock a port, and asks again until there is one.
ref: EN 300 324-1, 14.1 and 14.2
standing: reconstructed
per: port UserPort
states:
  Idle: waits for nothing.
  Waiting: gives the peer TAnswer.
  Repeating: has raised the alarm, repeated the request, and gives the peer TAnswer again.
  Overdue: blocks the port before each further request, and gives the peer TRecover each time.
events:
  Acknowledged: reports that the peer has the request.
  End: reports that no answer is due any more.
timers:
  Answer: {}
  Prompt: {}
functions:
  # A sound peer answers as soon as it has the request.
  justAcknowledged() bool: running(Prompt)
procedures:
  AskAgain: [PortManager.BlockUnheard(port), "PortQueue.Add(port, true)", start Answer for period(TRecover)]
invariants:
  no wait lingers: running(Answer)
table:
  Idle, Waiting:
    Acknowledged: {do: [start Answer for period(TAnswer), start Prompt for 2 * period(T01)], next: Waiting}
  Waiting:
    Answer:
      - if: Port(port).state == LocalUnblock
        do: [user.Alarm(PortNotUnblocked, port.address), "PortQueue.Add(port, true)", start Answer for period(TAnswer)]
        next: Repeating
      - {do: [forget]}
  Repeating:
    Acknowledged: {do: [start Answer for period(TAnswer), start Prompt for 2 * period(T01)]}
  Overdue:
    Acknowledged: {do: [start Answer for period(TRecover), start Prompt for 2 * period(T01)]}
  Repeating, Overdue:
    Answer:
      - {if: Port(port).state == LocalUnblock, do: [AskAgain], next: Overdue}
      - {do: [forget]}
  Waiting, Repeating, Overdue:
    Prompt: ignore
  any:
    End: {do: [forget]}
    otherwise: unexpected
