machine: System
doc: Starts the interface, and starts it again when it fails or the peer restarts.
ref: EN 300 347-1, annex C; EN 300 347-5, 4.3.1.1
standing: reconstructed
states:
  Down: keeps the data links silent, so that the peer notices.
  Establishing: waits for the data links.
  Resetting: waits for RESET SN ACK.
  Verifying: waits for the peer's variant and interface identifier.
  Mismatched: has had the wrong ones, and asks again from time to time.
  Identifying: identifies the links one after another, and unblocks those that the peer has blocked.
  Restarting: waits for the PSTN restart.
  InService: has finished start-up.
events:
  PowerOn: begins the first start-up.
  StartAgain: stops the interface and starts it again.
  ChangeVariant(to int): takes a new provisioning variant.
  OnlyLinkBlocked: reports that the peer has blocked the link of a single-link interface.
  DataLinkUp: reports that a data link is established.
  Fail: reports a failure that only a new start-up can mend.
  NumbersReady: reports the end of a sequence number reset.
  NumbersFailed: reports that it went unanswered.
  VariantAsked: reports the peer's request for the variant and interface identifier.
  PeerRestarted: reports that the peer unblocks operational ports, after a request for the variant that left a doubt.
  VariantGiven(theirs int, interfaceID int): gives the peer's.
  IdentifyNext: starts the next link identification that is due.
  Restarted: reports the end of a PSTN restart.
timers:
  TC8: {default: 20s, range: [1s, 120s], doc: is the silence before a new start-up that lets the peer notice it.}
  TC9: {default: 95s, range: [1s, 600s], doc: "is the silence before a start-up with holdOff, or after three that failed."}
  TC10: {default: 30s, range: [1s, 120s], doc: is the wait for the remaining data links at start-up.}
  TV1: {default: 15s, range: [1s, 60s], doc: is the wait for the peer's variant and interface identifier.}
periods:
  TRecover: {default: 30s, range: [1s, 600s], doc: is the pause before management tries again what a protocol has given up.}
  TAnswer: {default: 10s, range: [10s, 60s], doc: "is the wait for the peer's management to answer, where the standard sets none or a long one."}
vars:
  variant: int
  repeated: bool
  asked: {type: bool, doc: says that the peer has asked for the variant during this start-up.}
  failures: {type: int, doc: counts the start-ups that have failed since service or since TC9.}
functions:
  verified() bool: state in (Identifying, Restarting, InService)
  controlUp() bool: dataLinkUp(ControlLink) and (isV51() or dataLinkUp(LinkControlLink) and dataLinkUp(BCCLink)) and (protectionUp() or not multiLink())
  allUp() bool: controlUp() and (dataLinkUp(PSTNLink) or not usesLink(PSTNLink))
  matches(theirs int, interfaceID int) bool: theirs == variant and interfaceID == config.interfaceID
  # Two marks at once could not be told apart.
  marking() bool: some(l in Link, Link(l).state == LocalID)
  dueLink() int: first(i in range(0, len(config.links)), LinkManager(linkID(i)).due(), -1)
  linksReady() bool: not marking() and not lacksLink() and not some(l in config.links, LinkManager(l.id).delaysStartUp())
  # A second restart would clear the first calls of a peer that is already in service.
  restartDue() bool: usesLink(PSTNLink) and not (dataLinkUp(PSTNLink) and (PSTNRestart.doneByPeer or config.habits.leavesRestart))
procedures:
  Ask: [SendCommon(RequestVariant), start TV1]
  Answer: [SendCommonMessage(CommonControl(function=VariantAndInterface, variant=variant, interfaceID=config.interfaceID))]
  Complain(theirs int, interfaceID int):
    - {if: theirs != variant, do: [user.Alarm(WrongVariant, theirs)]}
    - {if: interfaceID != config.interfaceID, do: [user.Alarm(WrongInterface, interfaceID)]}
  WatchLinks:
    - {if: allUp(), do: [stop TC10], else: [{if: not running(TC10), do: [start TC10]}]}
  Trust: [stop TV1, Peer.Trust, {for: l in config.links, do: [LinkManager(l.id).Resume, LinkUnblocking(l.id).Resume]}, ProtectionManager.Review, self.IdentifyNext]
  Identify:
    - {if: not marking() and dueLink() >= 0 and dataLinkUp(LinkControlLink), do: [Link(linkID(dueLink())).MDU_IDReq]}
  Serve:
    - failures = 0
    - user.InService
    - PortManager.ReviewAll
    - {for: l in config.links, do: [LinkManager(l.id).InService]}
    - {if: not config.habits.leavesPorts, do: [Alignment(UnblockAll).StartUp]}
  # An event that can lead here is raised with no other, whose own signals would land behind these resets.
  # The bearers go first, so that the calls and ports find nothing left to de-allocate.
  DropService:
    - {if: state == InService, do: [user.OutOfService]}
    - stop TC8 TC9 TC10 TV1
    - asked = false
    - {for: p in BCCProcess, do: [BCCProcess(p).Reset]}
    - {for: b in Bearer, do: [Bearer(b).Reset]}
    - {for: p in Path, if: Path(p).state != PortBlocked, do: [Path(p).Reset]}
    - ReleaseWaitingCalls
    - {for: p in Port, if: Port(p).state != Blocked, do: [Port(p).Close]}
    - {for: l in config.links, do: [Link(l.id).Reset, LinkManager(l.id).Reset, LinkUnblocking(l.id).End]}
    - {for: s in Alignment, do: [Alignment(s).Reset]}
    - [PortManager.Reset, PortQueue.Reset, PSTNRestart.Reset, Reprovisioning.Reset, SwitchOver.Reset, ProtectionManager.Reset]
  # A peer that is left sending its mark would ignore the next FE-IDReq.
  ReleaseMarks: [{for: l in Link, if: Link(l).state == LocalID, do: ["SendLink(l, IDRel)"]}]
  # A message that still waits for its data link would connect a slot, or block a link, that this end has forgotten.
  FlushDataLinks:
    - {for: dl in Supervision, if: "dl in (BCCLink, LinkControlLink) and len(DataLink(dl).pending) > 0", do: [DataLink(dl).Establish]}
  FollowPeer: [DropService, FlushTransports, FlushDataLinks, ReleaseMarks, Peer.Trust, asked = true, Envelope.Home(false), repeated = false, Ask]
  # A peer that has not noticed the outage may be why start-up fails, and only TC9 is sure to make it.
  GiveUp:
    - [user.Alarm(StartUpFailed, 0), DropService, StopCarrier, failures += 1]
    - {if: config.holdOff or failures == 3, do: [failures = 0, start TC9], else: [start TC8]}
invariants:
  a hold-off runs exactly while the interface is down: (running(TC8) or running(TC9)) == (state == Down)
  TV1 runs exactly while the variant is awaited: running(TV1) == (state in (Verifying, Mismatched))
  no port is operational before the variant is verified: verified() or every(p in Port, Port(p).state != Operational)
table:
  Down:
    PowerOn:
      - {if: config.holdOff, do: [variant = config.variant, start TC9]}
      - {do: [variant = config.variant, StartCarrier], next: Establishing, ref: TP11_SM_01}
    TC8, TC9: {do: [StartCarrier], next: Establishing}
  Establishing:
    DataLinkUp:
      - {if: not controlUp(), do: [WatchLinks]}
      - {if: multiLink(), do: [WatchLinks, Numbering.Reset], next: Resetting, ref: TP11_SM_01, standing: confirmed}
      - {do: [WatchLinks, repeated = false, Ask], next: Verifying, ref: TP11_SM_01, standing: confirmed}
  Resetting:
    NumbersReady: {do: [repeated = false, Ask], next: Verifying, ref: TP11_SM_01, standing: confirmed}
    NumbersFailed: {do: [GiveUp], next: Down}
  Verifying:
    VariantGiven:
      - {if: matches(theirs, interfaceID), do: [Trust], next: Identifying, ref: TP11_SM_01, standing: confirmed}
      - {do: [Complain(theirs, interfaceID), start TV1], next: Mismatched}
    TV1:
      - {if: not repeated, do: [repeated = true, Ask]}
      - {do: [GiveUp], next: Down}
  Mismatched:
    VariantGiven:
      - {if: matches(theirs, interfaceID), do: [Trust], next: Identifying}
      - ignore
    TV1: {do: [Ask]}
  Identifying:
    IdentifyNext:
      - {if: not linksReady(), do: [Identify], ref: TP11_SM_01, standing: confirmed}
      - {if: restartDue(), do: [PSTNRestart.Begin], next: Restarting, ref: TP11_SM_01, standing: confirmed}
      - {do: [Serve], next: InService, ref: TP11_SM_01, standing: confirmed}
  Restarting:
    Restarted:
      - {if: lacksLink(), next: Identifying}
      - {do: [Serve], next: InService, ref: TP11_SM_01, standing: confirmed}
  Restarting, InService:
    IdentifyNext: {do: [Identify], ref: TP33_7SM_06, standing: confirmed}
  Establishing, Resetting, Verifying, Mismatched:
    # The peer may have moved group 2 before it learnt of this start-up, and has now put it back.
    # A repeat of its request says nothing of the kind.
    VariantAsked: {do: [{if: not asked, do: [asked = true, Envelope.Home(false)]}, Answer]}
  Identifying, Restarting, InService:
    VariantGiven: {do: [Complain(theirs, interfaceID)]}
    # Asking before answering lets the peer see our request as part of its own start-up.
    VariantAsked:
      - {if: Peer.restarted(), do: [FollowPeer, Answer], next: Verifying}
      - {if: Peer.mayHaveRestarted(), do: [Peer.Suspect, Answer]}
      - {do: [Answer]}
    PeerRestarted: {do: [FollowPeer], next: Verifying}
  Resetting, Verifying, Mismatched, Identifying, Restarting:
    DataLinkUp:
      - {if: dataLinkUp(PSTNLink) or not usesLink(PSTNLink), do: [stop TC10]}
      - ignore
  Establishing, Resetting, Verifying, Mismatched, Identifying, Restarting:
    TC10, Fail: {do: [GiveUp], next: Down}
  InService:
    # With TC1 and TC2, the peer has then had the silence of TC9.
    Fail: {do: [DropService, StopCarrier, start TC8], next: Down}
    OnlyLinkBlocked: {do: [self.StartAgain], ref: TP33_7SM_18, standing: confirmed}
  any:
    StartAgain:
      - {if: config.holdOff, do: [DropService, StopCarrier, start TC9], next: Down}
      - {do: [DropService, StopCarrier, StartCarrier], next: Establishing}
    ChangeVariant: {do: [variant = to]}
    otherwise: ignore
