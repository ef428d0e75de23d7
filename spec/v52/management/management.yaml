# System management and its wiring, as far as they are alike at both ends. Each end supplies the machines Link,
# LinkManager, Port, Path, Bearer, BCCProcess, Resources, SwitchOver and ProtectionManager.
part: management

machines: [system.yaml, restart.yaml, alignment.yaml, reprovisioning.yaml, port-manager.yaml]

constants:
  PortKeys: 40944

functions:
  inService() bool: System.state == InService
  protectionUp() bool: dataLinkUp(ProtectionLink) or dataLinkUp(SecondProtectionLink)
  isBasic(key int) bool: isISDN(key) and not isPrimaryRate(portAddress(key))
  hasChannel(port int, isdn bool, channel int) bool: hasPort(port, isdn) and when(isdn, isBChannel(port, channel), channel == 0)
  bearerKey(key int, channel int) int: key * 32 + channel

  isSet(mask int, bit int) bool: mask >> bit & 1 == 1
  countSet(mask int) int: when(mask & (mask - 1) == 0, int(mask != 0), count(bit in range(0, 32), isSet(mask, bit)))
  lowestSet(mask int) int: first(bit in range(0, 32), isSet(mask, bit), 0)
  highestSet(mask int) int: first(bit in range(0, 32), mask >> bit <= 1, 0)

procedures:
  Install:
    - Envelope.Start
    - {for: l in config.links, do: [Layer1(l.id).PowerOn]}
    # Alignment finds the ports by their instances.
    - {for: r in config.pstn, do: [{for: a in range(r.first, r.first + r.count), do: [Port(a).Hold(false)]}]}
    - {for: r in config.isdn, do: [{for: a in range(r.first, r.first + r.count), do: [Port(ISDNBase + a).Hold(false)]}]}

  Layer1Up(link int):
    - {if: "Link(link).state in (Failed, FailedBlocked)", do: [user.LinkUp(link)]}
    - Link(link).MPH_AI
  Layer1Down(link int):
    - {if: "not (Link(link).state in (Failed, FailedBlocked))", do: [user.LinkDown(link)]}
    - Link(link).MPH_DI
    - ProtectionManager.Review
  IDSeen(link int): [Link(link).MPH_IDI]
  IDMissing(link int): [Link(link).MPH_EIg]
  FlagsLost(channel int): ["user.Alarm(NoFlags, linkID(channel / 32))", ProtectionManager.Review]
  FlagsBack(channel int): [ProtectionManager.Review]
  DataLinkFailed(dl int):
    - user.Alarm(DataLinkLost, dl)
    - {if: dl == PSTNLink and System.verified(), do: [PSTNRestart.LinkFailed]}
  DataLinkAbandoned(dl int): [System.Fail]

  PortControlFailed(key int, msg Control): [{if: msg.element == Block, do: [Port(key).BlockMissed]}, PortManager.Unanswered(key)]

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
    - {if: msg.function == CannotReprovision, do: ["Reprovisioning.Cannot(msg.variant, msg.rejection)"]}
    # Each scope of alignment has four codes in a row, in the order of those of the first.
    - if: int(msg.function) >= int(UnblockAllRequest)
      do:
        - let scope = (int(msg.function) - int(UnblockAllRequest)) / 4
        - let step = CommonFunction(int(msg.function) - 4 * scope)
        - {if: step == UnblockAllRequest, do: [Alignment(scope).Request]}
        - {if: step == UnblockAllAccepted, do: [Alignment(scope).Accepted]}
        - {if: step == UnblockAllRejected, do: [Alignment(scope).Rejected]}
        - {if: step == UnblockAllCompleted, do: [Alignment(scope).Completed]}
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
