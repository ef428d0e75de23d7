machine: LinkCongestion
doc: tells the user parts that their messages meet a congested link.
ref: Q.704, 3.8 and 11.2.3
standing: reconstructed
per: link
states: [Clear, Congested]
events:
  Onset: says that level 2's buffer is filling.
  Abatement: says that it has drained.
  Status(congestion int, discarding int): gives the levels of an ANSI MTP2 link.
  Offered(dpc int): says that a user part has sent a message for the link.
vars:
  offered: {type: int, doc: counts those messages.}
  level: {type: int, doc: is the congestion status that user parts are told.}
  discard: {type: int, doc: is the lowest priority that may be sent.}
invariants:
  only a congested link refuses a priority: discard == 0 or state == Congested
table:
  Clear:
    Onset: {do: [offered = 0, level = int(ansi())], next: Congested}

  Congested:
    Offered:
      - {if: offered == 0, do: ["user.Congested(dpc, level)", offered = 1]}
      - {do: [offered = (offered + 1) % 8]}
    Status: {do: [level = congestion, discard = discarding]}
    Abatement:
      do: [discard = 0, {for: f in Flow, if: Flow(f).link == link and len(Flow(f).waiting) > 0, do: Flow(f).Room}]
      next: Clear

  any:
    otherwise: ignore
