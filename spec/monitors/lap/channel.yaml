machine: Channel
doc: keeps what holds for all data links of the channel.
ref: Q.921, 3.3.2
standing: reconstructed
states: [Watching]
events:
  Heard(from Direction, key LinkKey, kind FrameKind, cr int): notes a good frame.
  Hears(from Direction): says that an end has shown that it hears the other.
vars:
  lastHeard: "map(Direction, duration, 3)"
  lastLink: {type: "map(Direction, LinkKey, 3)", doc: has the data link of each end's last frame.}
  lastHearing: "map(Direction, duration, 3)"
  commandBit: {type: "map(Direction, int, 3)", doc: is the C/R bit of each end's commands. A tap does not know which side is which.}
functions:
  bothHeard() bool: has(lastHeard(Sent)) and has(lastHeard(Received))
table:
  Watching:
    Heard:
      do:
        - lastHeard(from) = now
        - {if: "not (kind in (UI, XID))", do: lastLink(from) = key}
        - {if: "kind in (I, SABME, DISC)", do: commandBit(from) = cr}
    Hears: {do: [lastHearing(from) = now]}
