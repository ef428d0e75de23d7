# The standard has a restarting end stay silent until its peer gives up, for a minute and a half. An end that lost power
# cannot know to, so the survivor reads the signs of a start-up instead.
machine: Peer
doc: Tells a request for the variant that is part of the peer's start-up from one that only checks the variant.
ref: EN 300 347-1, annex C
standing: reconstructed
states: [Watching]
events:
  Established(dl int, afterOutage bool): reports that a data link was established anew.
  NumbersReset: reports a RESET SN COM.
  Suspect: reports a request for the variant that may or may not be part of a start-up.
  Trust: forgets the signs so far, which belong to a start-up that both ends know of.
timers:
  ControlSign: {}
  LinkControlSign: {}
  BCCSign: {}
  NumbersSign: {}
  Suspicion: {}
vars:
  outage: {type: bool, doc: says that the Control data link was down before it was last established.}
functions:
  # A sign must outlast the peer's wait for its other data links, and its two tries at each later step.
  # The peer may have the default timers, or the same as this end.
  signLife() duration:
    - {if: multiLink(), is: "max(100s, period(TC10) + 2 * period(TSO4) + 2 * period(TV1))"}
    - max(60s, period(TC10) + 2 * period(TV1))
  allDataLinksNew() bool: running(ControlSign) and (running(LinkControlSign) or not dataLinkUp(LinkControlLink)) and (running(BCCSign) or not dataLinkUp(BCCLink))
  mayHaveRestarted() bool: allDataLinksNew() and (running(NumbersSign) or not multiLink()) and not config.habits.needsSilence
  hasCalls() bool: Link(primaryLink()).operational() and some(b in Bearer, Bearer(b).state == Connected)
  # A single link shows the same signs after an outage of its C-channel, so calls are not dropped on them alone.
  restarted() bool: mayHaveRestarted() and (multiLink() or not outage or not hasCalls())
  suspected() bool: running(Suspicion)
table:
  Watching:
    Established:
      - {if: dl == ControlLink, do: [outage = afterOutage or outage and running(ControlSign), start ControlSign for signLife()]}
      - {if: dl == LinkControlLink, do: [start LinkControlSign for signLife()]}
      - {if: dl == BCCLink, do: [start BCCSign for signLife()]}
      - ignore
    NumbersReset: {do: [start NumbersSign for signLife()]}
    Suspect: {do: [start Suspicion for signLife() + period(TR2)]}
    Trust: {do: [stop ControlSign LinkControlSign BCCSign NumbersSign Suspicion]}
    ControlSign, LinkControlSign, BCCSign, NumbersSign, Suspicion: ignore
