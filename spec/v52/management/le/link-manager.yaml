machine: LinkManager
doc: Takes the decisions that the link control FSM leaves to system management.
ref: EN 300 347-1, 16.2.4; EN 300 347-5, 5.1.6
standing: reconstructed
per: link
limit: 16
states:
  Serving: lets the link take new bearers whenever it is operational.
  Draining: owes the AN a block, once the calls and any identification have ended.
events:
  Block: is the operator's block.
  Unblock: is the operator's unblock.
  MDU_LAI: reports that layer 1 is back.
  MDU_DI: reports that layer 1 has failed.
  MDU_LBI: reports that the link is blocked.
  MDU_LUBI: reports that the link is unblocked.
  MDU_LUBR: reports the AN's wish to unblock.
  MDU_LBR: reports the AN's deferred block request.
  MDU_LBRN: reports the AN's non-deferred block request.
  MDU_IDReq: reports the AN's wish to identify the link.
  IdentificationBegun: reports that either side is identifying the link.
  IdentificationOver: reports that it has stopped.
  UnblockLater: notes that only a failure keeps the link blocked.
  Unanswered(function LinkFunction): reports a LINK CONTROL that went unacknowledged.
  Disputed: reports that the AN treats the operational link as blocked.
  Review: sees whether a deferred block can be granted.
  DataLinkBack: reports that the Link control data link is established while Retry runs.
  PowerOn: gives the link its first state.
  Reset: starts afresh with the interface.
  Resume: restores the operator's block after a start-up.
  InService: reports the end of a start-up.
timers:
  TIdentify: {default: 25s, range: [1s, 120s], doc: is the longest that the identification of a link may take.}
  Retry: {}
vars:
  held: {type: bool, doc: says that the operator has blocked the link.}
  reportedBlocked: {type: bool, doc: is what the user was last told.}
  identificationDue: {type: bool, doc: says that an identification is due.}
  unblockDue: {type: bool, doc: says that one end wants the link unblocked and could not have it.}
  blockUnheard: {type: bool, doc: says that the AN may not have heard of a block.}
  checking: {type: bool, doc: says that management is identifying the link unasked.}
functions:
  due() bool: identificationDue and Link(link).state == Operational
  isHeld() bool: held
  expectsUnblocked() bool: not held and (checking or not inService() or unblockDue and Link(link).state == LocalUnblock)
  delaysStartUp() bool: identificationDue and Link(link).operational() or LinkUnblocking(link).onFirstTry()
  # Blocking must not leave a logical C-channel with nowhere to go.
  mayBlock() bool: multiLink() and canVacate(link)
procedures:
  Withdraw: [Resources.LinkLost(link), ProtectionManager.Review, System.IdentifyNext]
  Refuse: [Link(link).MDU_LUBR]
  FirstState: [{if: config.habits.linksStartBlocked and not isV51(), do: [Link(link).Close]}]
  RetryLater: [start Retry for period(TRecover)]
invariants:
  TIdentify runs exactly during an identification: running(TIdentify) == Link(link).identifying()
  only an operational link drains: state != Draining or Link(link).operational()
table:
  Serving:
    MDU_LBR:
      - {if: mayBlock(), do: [self.Review], next: Draining, ref: TP33_7SM_20, standing: confirmed}
      - {do: [Refuse], ref: TP33_7S2023, standing: confirmed}
  Draining:
    Review:
      - {if: Link(link).identifying() or Resources.hasCalls(link), ref: TP33_7SM_27, standing: confirmed}
      - {do: [Link(link).MDU_LBI], next: Serving}
  any:
    Block: {do: [held = true, unblockDue = false, LinkUnblocking(link).End, Link(link).MDU_LBI]}
    Unblock: {do: [held = false, Link(link).MDU_LUBR], next: Serving}
    MDU_LBRN:
      - {if: mayBlock() and Link(link).state != LocalID, do: [Link(link).MDU_LBI], ref: TP33_7SM_21, standing: confirmed}
      - {do: [Refuse], next: Serving, ref: TP33_7S2226, standing: confirmed}
    MDU_LUBR:
      - {if: held and config.keepBlocks, do: [Link(link).MDU_LBI]}
      - {do: [held = false, Link(link).MDU_LUBR], ref: TP33_7SM_17, standing: confirmed}
    MDU_LBI:
      - {if: not multiLink() and not held and inService() and LinkUnblocking(link).state == Idle, do: [System.OnlyLinkBlocked], ref: TP33_7SM_18, standing: confirmed}
      - do:
          - unblockDue = false
          - {if: not reportedBlocked, do: [reportedBlocked = true, user.LinkBlocked(link)]}
          - Withdraw
        next: Serving
    MDU_LUBI: {do: [reportedBlocked = false, unblockDue = false, LinkUnblocking(link).End, user.LinkUnblocked(link), ProtectionManager.Restored, System.IdentifyNext]}
    MDU_DI: {do: [Withdraw], next: Serving}
    MDU_LAI:
      do:
        - identificationDue = identifiable(link)
        - {if: unblockDue, do: [RetryLater]}
        - ProtectionManager.Restored
        - System.IdentifyNext
      ref: TP33_7SM_06
      standing: confirmed
    UnblockLater: {do: [unblockDue = true]}
    Disputed:
      - {if: not running(Retry), do: [start Retry for period(TAnswer)]}
      - ignore
    MDU_IDReq:
      - {if: identifiable(link), do: [Link(link).MDU_IDAck], ref: TP33_7S2244, standing: confirmed}
      - {do: [Link(link).MDU_IDRej]}
    IdentificationBegun: {do: [start TIdentify, {if: Link(link).state == LocalID, do: [checking = identificationDue, identificationDue = false]}]}
    IdentificationOver: {do: [stop TIdentify, checking = false, self.Review, System.IdentifyNext]}
    TIdentify: {do: [Link(link).Abandon]}
    Unanswered:
      do:
        - user.Alarm(LinkUnanswered, link)
        - {if: function == LinkBlock, do: [blockUnheard = true]}
        - {if: function == IDReq and checking and DataLink(LinkControlLink).state != Established, do: [identificationDue = true]}
        - {if: function in (IDReq, IDAck), do: [Link(link).Abandon]}
        - {if: function in (LinkUnblock, LinkBlock), do: [RetryLater]}
    DataLinkBack: {do: [start Retry for 1ms]}
    InService: ignore
    PowerOn: {do: [FirstState]}
    # Says again where this end stands, since the AN may not know.
    # One that has missed the block would not answer FE301 alone.
    Retry:
      - {if: blockUnheard and (Link(link).state == LocalUnblock or unblockDue and Link(link).state == Blocked), do: [blockUnheard = false, SendLink(link, LinkBlock), Link(link).MDU_LUBR]}
      - {if: unblockDue and Link(link).state == Blocked or Link(link).state in (LocalUnblock, Operational), do: [Link(link).MDU_LUBR]}
      - {if: not unblockDue and reportedBlocked, do: [blockUnheard = false, Link(link).MDU_LBI]}
      - ignore
    Reset:
      do:
        - stop TIdentify Retry
        - checking = false
        - FirstState
        - unblockDue = false
        - identificationDue = identifiable(link)
        - {if: reportedBlocked and not held, do: [reportedBlocked = false, user.LinkUnblocked(link)]}
      next: Serving
    Resume:
      do:
        - {if: not config.identifyAtStartUp and Layer1(link).up, do: [identificationDue = false]}
        # The AN may have learnt of the start-up only after a block, and forgotten it.
        - {if: held or reportedBlocked and LinkUnblocking(link).state == Idle, do: [Link(link).MDU_LBI]}
        # An AN that has the link blocked says so when it is asked to identify it, and otherwise never.
        - {if: not held and not identificationDue and Link(link).state == Operational, do: [Link(link).MDU_LUBR]}
    otherwise: ignore
