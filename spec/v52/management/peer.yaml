# The standard has a restarting end stay silent until its peer gives up, for a minute and a half. An end that lost power
# cannot know to, so the survivor reads the signs of a start-up instead.
machine: Peer
doc: Tells a request for the variant that is part of the peer's start-up from one that an operator asked for.
ref: EN 300 347-1, annex C
standing: reconstructed
states: [Watching]
events:
  ControlEstablished: reports that the Control data link was established anew.
  NumbersReset: reports a RESET SN COM.
  Trust: forgets the signs so far, which belong to a start-up that both ends know of.
timers:
  ControlSign: {}
  NumbersSign: {}
functions:
  # The peer may have the default timers, or the same as this end.
  resetAndVariant() duration: max(70s, 2 * period(TSO4) + 2 * period(TV1))
  restarted() bool: running(ControlSign) and (running(NumbersSign) or not multiLink())
table:
  Watching:
    # A sign must outlast the peer's two tries at each later step: TSO4 for the reset, and TV1 for the variant.
    ControlEstablished: {do: ["start ControlSign for when(multiLink(), resetAndVariant(), max(30s, 2 * period(TV1)))"]}
    NumbersReset: {do: [start NumbersSign for resetAndVariant()]}
    Trust: {do: [stop ControlSign NumbersSign]}
    ControlSign, NumbersSign: ignore
