machine: LinkManager
doc: Takes the decisions that the link control FSM leaves to system management.
ref: EN 300 347-1, 16.2.4
standing: reconstructed
per: link
limit: 16
states:
  Open: agrees when the LE asks to unblock the link.
  Held: refuses, because the operator has blocked it.
events:
  Block: is the operator's block.
  Unblock: is the operator's unblock.
  MDU_LAI: reports that layer 1 is back.
  MDU_LBI: reports that the link is blocked.
  MDU_LUBI: reports that the link is unblocked.
  MDU_LUBR: reports the LE's wish to unblock.
  IdentificationBegun: reports that either side is identifying the link.
  IdentificationOver: reports that it has stopped.
  UnblockLater: notes that only a failure keeps the link blocked.
  Unanswered(function LinkFunction): reports a LINK CONTROL that went unacknowledged.
  DataLinkBack: reports that the Link control data link is established while Retry runs.
  PowerOn: gives the link its first state.
  Reset: starts afresh with the interface.
  Resume: restores the operator's block after a start-up.
  InService: reports the end of a start-up.
  Mentioned: reports a LINK CONTROL that shows what the LE thinks of the link.
timers:
  TIdentify: {default: 25s, range: [1s, 120s], doc: is the longest that the identification of a link may take.}
  Retry: {}
  Unmentioned: {}
  Asked: {}
vars:
  reportedBlocked: {type: bool, doc: is what the user was last told.}
  identificationDue: {type: bool, doc: says that an identification is due.}
  unblockDue: {type: bool, doc: says that one end wants the link unblocked and could not have it.}
  blockUnheard: {type: bool, doc: says that the LE may not have heard of a block.}
  mentioned: {type: bool, doc: says that the LE has spoken of the link since the interface last stopped.}
  checking: {type: bool, doc: says that management is identifying the link unasked.}
functions:
  due() bool: identificationDue and Link(link).state == Operational
  identifies() bool: config.identifyLinks and identifiable(link)
  isHeld() bool: state == Held
  # At start-up the LE's block is its operator's.
  expectsUnblocked() bool: state == Open and inService() and (checking or running(Asked))
  delaysStartUp() bool: identificationDue and Link(link).operational()
procedures:
  FirstState: [{if: config.habits.linksStartBlocked and not isV51(), do: [Link(link).Close]}]
  RetryLater: [start Retry for period(TRecover)]
  Afresh: [stop TIdentify Retry Unmentioned Asked, checking = false, mentioned = false, FirstState, unblockDue = false, identificationDue = identifies()]
invariants:
  TIdentify runs exactly during an identification: running(TIdentify) == Link(link).identifying()
  a held link is blocked: state != Held or not System.verified() or not Link(link).operational()
table:
  Open:
    MDU_LUBR: {do: [Link(link).MDU_LUBR]}
    UnblockLater: {do: [unblockDue = true]}
    # The LE may have learnt of the start-up only after a block, and forgotten it.
    Resume:
      - {if: reportedBlocked, do: [Link(link).MDU_LBI]}
      - ignore
  Held:
    MDU_LUBR, Resume: {do: [Link(link).MDU_LBI]}
  any:
    Block: {do: [unblockDue = false, LinkUnblocking(link).End, Link(link).MDU_LBI], next: Held}
    Unblock: {do: [Link(link).MDU_LUBR], next: Open}
    MDU_LBI: {do: [unblockDue = false, {if: not reportedBlocked, do: [reportedBlocked = true, user.LinkBlocked(link)]}, System.IdentifyNext]}
    MDU_LUBI: {do: [reportedBlocked = false, unblockDue = false, LinkUnblocking(link).End, user.LinkUnblocked(link), System.IdentifyNext]}
    MDU_LAI: {do: [identificationDue = identifies(), {if: unblockDue, do: [RetryLater]}, System.IdentifyNext]}
    IdentificationBegun: {do: [start TIdentify, {if: Link(link).state == LocalID, do: [checking = identificationDue, identificationDue = false]}]}
    IdentificationOver: {do: [stop TIdentify, checking = false, System.IdentifyNext]}
    TIdentify: {do: [Link(link).Abandon]}
    Unanswered:
      do:
        - user.Alarm(LinkUnanswered, link)
        - {if: function == LinkBlock, do: [blockUnheard = true]}
        - {if: function == IDReq and checking and DataLink(LinkControlLink).state != Established, do: [identificationDue = true]}
        - {if: function in (IDReq, IDAck), do: [Link(link).Abandon]}
        - {if: function in (LinkUnblock, LinkBlock), do: [RetryLater]}
    DataLinkBack: {do: [start Retry for 1ms]}
    Mentioned: {do: [mentioned = true, stop Unmentioned Asked]}
    # An LE that says nothing of a link may have it blocked, and wait to be asked.
    InService:
      - {if: not mentioned, do: [start Unmentioned for period(TAnswer)]}
      - ignore
    Unmentioned:
      - {if: Link(link).state == Operational, do: [Link(link).MDU_LUBR, start Asked for period(TAnswer)]}
      - {if: Link(link).state == Failed, do: [start Unmentioned for period(TAnswer)]}
      - ignore
    Asked: ignore
    PowerOn: {do: [FirstState]}
    # Says again where this end stands, since the LE may not know.
    # One that has missed the block would not answer FE302 alone.
    Retry:
      - {if: blockUnheard and (Link(link).state == LocalUnblock or unblockDue and Link(link).state == Blocked), do: [blockUnheard = false, SendLink(link, LinkBlock), Link(link).MDU_LUBR]}
      - {if: reportedBlocked and not unblockDue and Link(link).state != LocalUnblock, do: [blockUnheard = false, Link(link).MDU_LBI]}
      - {if: Layer1(link).up, do: [Link(link).MDU_LUBR]}
      - {do: [RetryLater]}
    # The LE answers the block of its only link with a new start-up, so to restore that block would never end.
    Reset:
      - {if: state == Held and multiLink(), do: [Afresh]}
      - {do: [Afresh, {if: reportedBlocked, do: [reportedBlocked = false, user.LinkUnblocked(link)]}], next: Open}
    otherwise: ignore
