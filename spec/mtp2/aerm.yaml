machine: AERM
doc: is the alignment error rate monitor. It aborts a proving period that has too many errors.
ref: Q.703, 10.3, figure 17
standing: reconstructed
states: [Idle, Monitoring]
events: [Start(threshold int), Stop, Errors(count int)]
vars:
  ca: {type: int, doc: counts the errors of this period.}
  ti: {type: int, doc: is the count that aborts it.}
table:
  Idle:
    Stop, Errors: ignore
  Monitoring:
    Errors:
      - {if: ca + count >= ti, do: [IAC.AbortProving], next: Idle, ref: Q.781 7.2 and 7.4, standing: confirmed}
      - {do: [ca += count], ref: Q.781 7.1, standing: confirmed}
    Stop: {next: Idle}
  any:
    Start: {do: [ca = 0, ti = threshold], next: Monitoring}
