# System management and its wiring, as far as they are alike at both ends. Each end supplies the machines Link,
# LinkManager, Port, Path, Bearer, BCCProcess, Resources, SwitchOver and ProtectionManager.
part: management

include: [alignment-codes.yaml, habits.yaml]
machines: [system.yaml, peer.yaml, restart.yaml, alignment.yaml, reprovisioning.yaml, port-manager.yaml, port-queue.yaml,
           port-unblocking.yaml, link-unblocking.yaml]

functions:
  inService() bool: System.state == InService
  protectionUp() bool: dataLinkUp(ProtectionLink) or dataLinkUp(SecondProtectionLink)
  isOperational(port UserPort) bool: Port(port).state == Operational
  unblockUnacknowledged(link int) bool: some(m in LinkTransport(link).waiting, m.function == LinkUnblock)
  # The LE can serve no call without a link. Its operator must be able to lift a block, and so has service all the same.
  lacksLink() bool: IsLE and not inService() and not some(l in config.links, Link(l.id).operational() or LinkManager(l.id).isHeld())

procedures:
  Install:
    - Envelope.Start
    - {for: l in config.links, do: [Layer1(l.id).PowerOn, LinkManager(l.id).PowerOn]}
    # Alignment finds the ports by their instances.
    - {for: r in config.pstn, do: [{for: a in range(r.first, r.first + r.count), do: [Port(pstnPort(a)).Close]}]}
    - {for: r in config.isdn, do: [{for: a in range(r.first, r.first + r.count), do: [Port(isdnPort(a)).Close]}]}

  Layer1Up(link int):
    - {if: "Link(link).state in (Failed, FailedBlocked)", do: [user.LinkUp(link)]}
    - Link(link).MPH_AI
  Layer1Down(link int):
    - {if: "not (Link(link).state in (Failed, FailedBlocked))", do: [user.LinkDown(link)]}
    - Link(link).MPH_DI
    - ProtectionManager.Review
  IDSeen(link int): [Link(link).MPH_IDI]
  IDMissing(link int): [Link(link).MPH_EIg]
  FlagsLost(channel PhysicalChannel): ["user.Alarm(NoFlags, channel.link)", ProtectionManager.Review]
  FlagsBack(channel PhysicalChannel): [ProtectionManager.Review]
  # What fell due while a data link was down is done now, whichever comes back first.
  ResumeWork(dl int):
    - {if: "dl in (PSTNLink, ControlLink) and PSTNRestart.hasWork()", do: [PSTNRestart.LinkBack]}
    - {if: dl == PSTNLink, do: [{for: port in Sequence, do: [Sequence(port).Reassure]}]}
    - {if: dl == ControlLink and running(PortManager.Retry), do: [PortManager.ControlBack]}
    - {if: dl == ControlLink and config.habits.checksVariant and inService(), do: [SendCommon(RequestVariant)]}
    - if: dl == LinkControlLink
      do:
        - {for: l in config.links, if: running(LinkManager(l.id).Retry), do: [LinkManager(l.id).DataLinkBack]}
        - {if: System.dueLink() >= 0, do: [System.IdentifyNext]}
  DataLinkFailed(dl int):
    - user.Alarm(DataLinkLost, dl)
    - {if: dl == PSTNLink and System.verified(), do: [PSTNRestart.LinkFailed]}
  DataLinkAbandoned(dl int): [System.Fail]

  TakePortControl(port UserPort, msg Control):
    - if: msg.element == Unblock and isOperational(port) and Peer.suspected()
      do: [System.PeerRestarted]
      else:
        - PortControlReceived(port, msg)
        - {if: msg.element == Block, do: [EndUnblocking(port)]}
        - if: msg.element in (Block, Unblock)
          do: [{for: scope in Alignment, if: Alignment(scope).state != Idle, do: [Alignment(scope).PortChanged(port)]}]
  PortControlAcked(port UserPort, msg Control):
    - {if: msg.element == Unblock and Port(port).state == LocalUnblock, do: [PortUnblocking(port).Acknowledged]}
    - {if: PortManager.isUnconfirmed(port), do: [PortManager.Review(port)]}
  # A peer that uses a port has it operational.
  PortUsed(port UserPort): [{if: PortManager.isUnconfirmed(port), do: [PortManager.Confirm(port)]}]
  PortControlFailed(port UserPort, msg Control):
    - {if: msg.element == Block, do: [PortManager.BlockUnheard(port)]}
    - PortManager.Unacknowledged(port)
    - EndUnblocking(port)
  EndUnblocking(port UserPort): [{if: has(PortUnblocking(port)), do: [PortUnblocking(port).End]}]

  CommonControlReceived(key int, msg Control):
    - {if: msg.function == RequestVariant, do: [System.VariantAsked]}
    - {if: msg.function == VariantAndInterface, do: ["user.PeerVariant(msg.variant, msg.interfaceID)", "System.VariantGiven(msg.variant, msg.interfaceID)"]}
    - {if: msg.function == RestartRequest, do: [PSTNRestart.Request]}
    - {if: msg.function == RestartComplete, do: [PSTNRestart.Complete]}
    - {if: msg.function == VerifyReprovisioning, do: [Reprovisioning.PeerVerify(msg.variant)]}
    - {if: msg.function == ReadyForReprovisioning, do: ["user.VariantVerified(msg.variant, true)"]}
    - {if: msg.function == NotReadyForReprovisioning, do: ["user.VariantVerified(msg.variant, false)"]}
    - {if: msg.function == SwitchToNewVariant, do: [Reprovisioning.PeerChange(msg.variant)]}
    - {if: msg.function == ReprovisioningStarted, do: [Reprovisioning.Started(msg.variant)]}
    - {if: msg.function == CommonFunction.BlockingStarted and not IsLE, do: [Reprovisioning.PeerBlocks]}
    - {if: msg.function == CannotReprovision, do: ["Reprovisioning.Cannot(msg.variant, msg.rejection)"]}
    - if: msg.function in (UnblockAllRequest, UnblockPSTNRequest, UnblockISDNRequest) and Peer.suspected()
      do: [System.PeerRestarted]
      else: [{if: not config.habits.ignoresAlignment, do: [AlignmentReceived(msg.function)]}]
  CommonControlAcked(key int, msg Control): []
  CommonControlFailed(key int, msg Control):
    - user.Alarm(CommonUnanswered, 0)
    - {if: "msg.function in (RestartRequest, RestartComplete)", do: [PSTNRestart.Unacknowledged]}
    - {for: scope in Alignment, if: "isOfScope(msg.function, scope)", do: [Alignment(scope).Unacknowledged]}

  TakeLinkFunction(link int, msg LinkControl):
    - {if: msg.function == LinkBlock, do: [LinkUnblocking(link).BlockReceived]}
    - LinkControlReceived(link, msg)
    - {if: msg.function == IDReq, do: [Link(link).FE_IDReq]}
    - {if: msg.function == IDAck, do: [Link(link).FE_IDAck]}
    - {if: msg.function == IDRel, do: [Link(link).FE_IDRel]}
    - {if: msg.function == IDRej, do: [Link(link).FE_IDRej]}
  LinkControlAcked(link int, msg LinkControl):
    - {if: msg.function == LinkUnblock, do: [LinkUnblocking(link).Acknowledged, LinkAgreed(link)]}
  LinkControlFailed(link int, msg LinkControl): [LinkManager(link).Unanswered(msg.function)]

  SequenceFailed(port int): [Path(port).SequenceError]

  ProtectionAccepted(msg Protection): [SwitchOver.Receive(msg)]
  NumberingReset: [SwitchOver.Abandon]
  NumberingReady: [System.NumbersReady, ProtectionManager.Review]
  NumberingFailed:
    - user.Alarm(NumberingFailed, 0)
    - {if: System.state == Resetting, do: [System.NumbersFailed], else: [ProtectionManager.Review]}
