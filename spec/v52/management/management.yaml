# System management and its wiring, as far as they are alike at both ends. Each end supplies the machines Link,
# LinkManager, Port, Path, Bearer, BCCProcess, Resources, SwitchOver and ProtectionManager.
part: management

include: [alignment-codes.yaml]
machines: [system.yaml, peer.yaml, restart.yaml, alignment.yaml, reprovisioning.yaml, port-manager.yaml, port-queue.yaml]

functions:
  inService() bool: System.state == InService
  protectionUp() bool: dataLinkUp(ProtectionLink) or dataLinkUp(SecondProtectionLink)
  isOperational(port UserPort) bool: Port(port).state == Operational

procedures:
  Install:
    - Envelope.Start
    - {for: l in config.links, do: [Layer1(l.id).PowerOn]}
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
  DataLinkFailed(dl int):
    - user.Alarm(DataLinkLost, dl)
    - {if: dl == PSTNLink and System.verified(), do: [PSTNRestart.LinkFailed]}
  DataLinkAbandoned(dl int): [System.Fail]

  TakePortControl(port UserPort, msg Control):
    - PortControlReceived(port, msg)
    - if: msg.element in (Block, Unblock)
      do: [{for: scope in Alignment, if: Alignment(scope).state != Idle, do: [Alignment(scope).PortChanged(port)]}]
  PortControlFailed(port UserPort, msg Control):
    - {if: msg.element == Block, do: [PortManager.BlockUnheard(port)]}
    - PortManager.Unacknowledged(port)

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
    - AlignmentReceived(msg.function)
  CommonControlFailed(key int, msg Control): ["user.Alarm(CommonUnanswered, 0)"]

  IdentificationReceived(link int, msg LinkControl):
    - {if: msg.function == IDReq, do: [Link(link).FE_IDReq]}
    - {if: msg.function == IDAck, do: [Link(link).FE_IDAck]}
    - {if: msg.function == IDRel, do: [Link(link).FE_IDRel]}
    - {if: msg.function == IDRej, do: [Link(link).FE_IDRej]}
  LinkControlFailed(link int, msg LinkControl): [LinkManager(link).Unanswered(msg.function)]

  SequenceFailed(port int): [Path(port).SequenceError]

  ProtectionAccepted(msg Protection): [SwitchOver.Receive(msg)]
  NumberingReset: [SwitchOver.Abandon]
  NumberingReady: [System.NumbersReady, ProtectionManager.Review]
  NumberingFailed:
    - user.Alarm(NumberingFailed, 0)
    - {if: System.state == Resetting, do: [System.NumbersFailed], else: [ProtectionManager.Review]}
