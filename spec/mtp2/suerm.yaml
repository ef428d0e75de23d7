machine: SUERM
doc: is the signal unit error rate monitor, a leaky bucket that fails the link when it is full.
ref: Q.703, 10.2, figure 18
standing: reconstructed
states: [Idle, InService]
events: [Start, Stop, CorrectUnits(count int), Errors(count int)]
vars:
  cs: {type: int, doc: counts the errors not yet forgiven.}
  ns: {type: int, doc: counts the units since one was last forgiven.}
functions:
  threshold() int: when(lowSpeed(), 32, 64)
procedures:
  Leak(count int): [ns += count, {if: ns >= D, do: ["cs = max(cs - ns / D, 0)", ns = ns % D]}]
invariants:
  the count stays below the threshold: cs >= 0 and cs < threshold()
table:
  Idle:
    Start: {do: [cs = 0, ns = 0], next: InService}
    otherwise: ignore
  InService:
    CorrectUnits: {do: [Leak(count)], ref: Q.781 6.1, standing: confirmed}
    Errors:
      - {if: cs + count >= threshold(), do: [LSC.LinkFailure(ExcessiveErrors)], next: Idle, ref: Q.781 6.2 and 6.3, standing: confirmed}
      - {do: [cs += count, Leak(count)], ref: Q.781 6.1 and 6.4, standing: confirmed}
    Stop: {next: Idle}
    Start: unexpected
