machine: Supervision
doc: Keeps one LAPV5 data link established, and times its absence for system management.
ref: EN 300 347-1, annex C
standing: reconstructed
per: dl
limit: 6
states:
  Stopped: does not want the data link.
  Starting: waits for it to come up for the first time.
  Up: has it established.
  Lost: has missed it for less than TC1, TC3, TC4 or TC6.
  Failed: has missed it for longer.
events:
  Start: asks for the data link.
  Stop: gives it up without a word to the peer.
  Renew: establishes it again, because its C-channel has changed.
  LinkBack: tries at once if it is down, because its link is back.
  Established: is MDL-ESTABLISH, confirmation or indication.
  Released: is MDL-RELEASE indication.
  Disturbed(code LinkError): is an MDL-ERROR indication that comes with a re-establishment.
timers:
  Retry: {}
  Outage: {}
periods:
  TC1: {default: 15s, range: [1s, 120s], doc: is how long the Control data link may be down before it counts as failed.}
  TC2: {default: 60s, range: [1s, 600s], doc: is how long the Control data link may stay failed before the interface starts again.}
  TC3: {default: 15s, range: [1s, 120s], doc: is how long the PSTN data link may be down before it counts as failed.}
  TC4: {default: 15s, range: [1s, 120s], doc: is how long the Link Control data link may be down before it counts as failed.}
  TC5: {default: 60s, range: [1s, 600s], doc: is how long the Link Control data link may stay failed before the interface starts again.}
  TC6: {default: 15s, range: [1s, 120s], doc: is how long the BCC data link may be down before it counts as failed.}
  TC7: {default: 60s, range: [1s, 600s], doc: is how long the BCC data link may stay failed before the interface starts again.}
functions:
  untilFailed() duration:
    - {if: dl == ControlLink, is: period(TC1)}
    - {if: dl == PSTNLink, is: period(TC3)}
    - {if: dl == BCCLink, is: period(TC6)}
    - period(TC4)
  untilAbandoned() duration:
    - {if: dl == ControlLink, is: period(TC2)}
    - {if: dl == BCCLink, is: period(TC7)}
    - period(TC5)
procedures:
  Try: [stop Retry, {if: carrierUp(dl) and not config.habits.leavesDataLinks, do: [DataLink(dl).Establish]}]
  # The pause keeps a peer that answers DM from drawing SABMEs at line rate.
  TryLater: [start Retry for 1s]
  Reestablish:
    - stop Retry
    # The SABMEs that went unanswered on the old C-channel must not count against the new one.
    - {if: carrierUp(dl) and not DataLink(dl).established(), do: [DataLink(dl).Remove]}
    - {if: carrierUp(dl), do: [DataLink(dl).Establish], else: [DataLink(dl).Layer1Down]}
  NoteEstablished: [stop Retry Outage, "Peer.Established(dl, state != Up)", ResumeWork(dl)]
invariants:
  no outage is timed while the data link is up or unwanted: not (state in (Stopped, Up) and running(Outage))
table:
  Stopped:
    Start:
      - {if: startingDelay(dl) > 0s, do: [start Retry for startingDelay(dl)]}
      - {do: [Try], next: Starting}
    Retry: {do: [Try], next: Starting}
  Starting, Lost, Failed:
    Established: {do: [NoteEstablished, DataLinkUp(dl)], next: Up}
    Released: {do: [TryLater]}
    Retry, LinkBack: {do: [Try]}
    Renew: {do: [DataLink(dl).Remove, Try]}
  Up:
    Established: {do: [NoteEstablished]}
    Disturbed:
      - {if: code == PeerReestablished, do: [NoteEstablished]}
      # This drops what waits: the other Protection data link has carried it.
      - {if: isProtectionLink(dl) and code == EnquiryUnanswered, do: [DataLink(dl).Establish]}
      - {do: ["Peer.Established(dl, code == EnquiryUnanswered)"]}
    # The AN moves first, and a SABME sent at once would arrive before the LE listens there.
    Renew:
      - {if: IsLE, do: [Reestablish]}
      - {do: [start Retry for 100ms]}
    Retry: {do: [Reestablish]}
    Released:
      - {if: isProtectionLink(dl), do: [TryLater, DataLinkDown(dl)], next: Failed}
      - {do: [TryLater, start Outage for untilFailed(), DataLinkDown(dl)], next: Lost}
  Lost:
    Outage:
      - {if: dl == PSTNLink, do: [DataLinkFailed(dl)], next: Failed}
      - {do: [start Outage for untilAbandoned(), DataLinkFailed(dl)], next: Failed}
  Failed:
    Outage: {do: [DataLinkAbandoned(dl)]}
  any:
    Stop: {do: [stop Retry Outage, DataLink(dl).Remove], next: Stopped}
    otherwise: ignore
