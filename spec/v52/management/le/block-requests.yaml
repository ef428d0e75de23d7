machine: BlockRequests
doc: Grants the AN's request to block a port once the port carries no call.
ref: EN 300 324-1, 14.1 and 14.2
standing: reconstructed
states: [Ready]
events:
  MPH_BR(port UserPort): reports the AN's request.
  Withdrawn(port UserPort): reports that the AN no longer asks, or that the port is blocked.
  CallEnded(port UserPort): reports the end of a call on a port that waits.
vars:
  waiting: {type: "map(UserPort, bool, MostPorts)", doc: has an entry for each port that waits for its calls to end.}
functions:
  pending(port UserPort) bool: has(waiting(port))
invariants:
  a block request waits only for a call: every(port in waiting, isOperational(port) and portInUse(port))
table:
  Ready:
    MPH_BR:
      - {if: portInUse(port), do: [waiting(port) = true]}
      - {do: [Port(port).MPH_BI], ref: TP1326SM_09, standing: confirmed}
    Withdrawn: {do: [waiting.remove(port)]}
    CallEnded:
      - {if: pending(port) and not portInUse(port), do: [waiting.remove(port), Port(port).MPH_BI]}
      - ignore
