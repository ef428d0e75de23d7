# Every path restarts within the step that asks it to, so TR1 would have nothing to time.
machine: PSTNRestart
doc: Brings every PSTN path at both ends back to null.
ref: EN 300 324-1, 14.5 and annex C
standing: reconstructed
states:
  Idle: leaves the paths alone.
  Suspended: holds the paths out of service until the PSTN and Control data links are both up.
  Requested: holds them until the peer has completed its restart.
events:
  Begin: starts a restart from this end.
  Request: is the peer's restart request.
  Complete: is the peer's restart complete.
  LinkFailed: reports that TC3 has run out.
  LinkBack: reports that the PSTN or the Control data link is established.
  Unacknowledged: reports a request or a completion that went unacknowledged.
  Reset: ends the procedure, because the interface stops.
timers:
  TR2: {default: 120s, range: [1s, 600s], doc: is the wait for the peer to complete the PSTN restart.}
  Retry: {}
vars:
  doneByPeer: {type: bool, doc: says that the peer has restarted the paths since the interface last stopped.}
functions:
  linksUp() bool: dataLinkUp(PSTNLink) and dataLinkUp(ControlLink)
  hasWork() bool: state == Suspended or running(Retry)
procedures:
  StopPaths: [{for: p in Path, if: Path(p).state != PortBlocked, do: [Path(p).RestartRequest]}]
  StartPaths: [{for: p in Path, if: Path(p).state != PortBlocked, do: [Path(p).RestartComplete]}, user.PSTNRestarted]
  Ask: [stop Retry, SendCommon(RestartRequest), SendCommon(RestartComplete), start TR2]
invariants:
  TR2 runs exactly while the peer's completion is due: running(TR2) == (state == Requested)
table:
  Idle:
    Begin:
      - {if: linksUp(), do: [StopPaths, Ask], next: Requested, ref: TP11_SM_01}
      - {if: usesLink(PSTNLink), do: [StopPaths], next: Suspended}
      - {do: [user.PSTNRestarted]}
    Request: {do: [doneByPeer = true, StopPaths, SendCommon(RestartComplete), StartPaths]}
    Retry: {do: [SendCommon(RestartComplete)]}
    LinkFailed: {do: [StopPaths], next: Suspended}
  Suspended:
    LinkBack:
      - {if: linksUp(), do: [Ask], next: Requested}
      - ignore
  Requested:
    Complete: {do: [stop TR2, StartPaths, System.Restarted], next: Idle}
    TR2: {do: [user.Alarm(RestartOverdue, 0), Ask]}
    LinkFailed: {do: [stop TR2], next: Suspended}
    Retry:
      - {if: linksUp(), do: [Ask]}
      - {do: [stop TR2], next: Suspended}
  Idle, Requested:
    Unacknowledged: {do: [start Retry for period(TAnswer)]}
    LinkBack:
      - {if: dataLinkUp(ControlLink), do: [start Retry for 1ms]}
      - ignore
  Suspended, Requested:
    Request: {do: [SendCommon(RestartComplete)]}
  any:
    Reset: {do: [stop TR2 Retry, doneByPeer = false], next: Idle}
    otherwise: ignore
