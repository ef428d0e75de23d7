machine: EIM
doc: is the errored interval monitor, which takes the place of the SUERM on a high-speed link.
ref: Q.703, A.10.2
standing: reconstructed
states:
  Idle: does nothing.
  Silent: has seen no unit in this interval, which makes it an errored one.
  Clean: has seen only correct units.
  Errored: has seen an error.
events: [Start, Stop, CorrectUnits, Errors]
timers:
  T8: {doc: ends an interval.}
vars:
  ce: {type: int, doc: estimates the backlog that errors have caused.}
# Annex A has figures for 1.5 and 2.0 Mbit/s. Other multiples of 64 kbit/s take those of the next rate up.
functions:
  te() int: {doc: is the count above which the link fails., is: "when(config.rate <= 1536000, 577169, 793544)"}
  ue() int: {doc: is what an errored interval adds., is: "when(config.rate <= 1536000, 144292, 198384)"}
  de() int: {doc: is what a clean interval takes off., is: "when(config.rate <= 1536000, 9308, 11328)"}
procedures:
  NextInterval: [start T8 for 100ms]
invariants:
  T8 runs exactly while monitoring: running(T8) == (state != Idle)
table:
  Idle:
    Start: {do: [ce = 0, NextInterval], next: Silent}
  Silent:
    CorrectUnits: {next: Clean}
  Silent, Clean:
    Errors: {next: Errored}
  Clean:
    T8: {do: ["ce = max(ce - de(), 0)", NextInterval], next: Silent}
  Silent, Errored:
    T8:
      - {if: ce + ue() > te(), do: [LSC.LinkFailure(ExcessiveErrors)], next: Idle}
      - {do: [ce += ue(), NextInterval], next: Silent}
  Silent, Clean, Errored:
    Stop: {do: [stop T8], next: Idle}
  any:
    otherwise: ignore
