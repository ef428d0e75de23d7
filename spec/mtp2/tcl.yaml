machine: TCL
doc: keeps ANSI's levels of transmit congestion. Level 2 does not read priorities, so it is level 3 that discards.
ref: T1.111.4, 3.8
standing: reconstructed
states: [Watching]
events:
  Occupancy: says that the transmission buffer has grown or shrunk.
vars:
  level: {type: int, doc: is the congestion status last reported.}
  discard: {type: int, doc: is the discard status last reported.}
functions:
  onsets() int: >-
    int(TXC.filledTo(config.level1.onset)) + int(TXC.filledTo(config.level2.onset)) + int(TXC.filledTo(config.level3.onset))
  abatements() int: >-
    int(TXC.drainedTo(config.level1.abatement)) + int(TXC.drainedTo(config.level2.abatement)) + int(TXC.drainedTo(config.level3.abatement))
  newLevel() int: {doc: keeps each level from its onset down to its abatement., is: "max(onsets(), min(level, 3 - abatements()))"}
  newDiscard() int: >-
    int(TXC.filledTo(config.level1.discard)) + int(TXC.filledTo(config.level2.discard)) + int(TXC.filledTo(config.level3.discard))
invariants:
  a level is reported exactly during transmit congestion: not ansi() or (level > 0) == TXC.congested
  no priority is discarded above the level: discard <= level
table:
  Watching:
    Occupancy:
      - if: newLevel() != level or newDiscard() != discard
        do: [level = newLevel(), discard = newDiscard(), "user.CongestionStatus(level, discard)"]
      - ignore
