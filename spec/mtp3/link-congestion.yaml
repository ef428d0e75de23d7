machine: LinkCongestion
doc: tells the user parts that their messages meet a congested link.
ref: Q.704, 3.8 and 11.2.3
standing: reconstructed
per: link
states: [Clear, Congested]
events:
  Onset: says that level 2's buffer is filling.
  Abatement: says that it has drained.
  Offered(dpc int): says that a user part has sent a message for the link.
vars:
  offered: {type: int, doc: counts those messages.}
table:
  Clear:
    Onset: {do: [offered = 0], next: Congested}

  Congested:
    Offered:
      - {if: offered == 0, do: ["user.Congested(dpc, int(ansi()))", offered = 1]}
      - {do: [offered = (offered + 1) % 8]}
    Abatement: {do: [{for: f in Flow, if: Flow(f).link == link and len(Flow(f).waiting) > 0, do: Flow(f).Room}], next: Clear}

  any:
    otherwise: ignore
