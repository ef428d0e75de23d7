# The LE's requests are answered within the step in which they arrive, so only a fault report needs a process.
machine: BCCProcess
doc: Reports one broken connection to the LE.
ref: EN 300 347-1, 17.5
standing: reconstructed
per: reference
limit: 8192
states:
  Operational: {label: ANBcc0}
  FaultReported: {label: ANBcc1}
events:
  Report(fault BCC): asks for an AN FAULT to be sent.
  Acknowledged: reports AN FAULT ACK.
  Reset: ends the process without a word, because the interface stops.
timers:
  Tbcc5: {default: 1500ms, range: [500ms, 1500ms], doc: is the wait for AN FAULT ACKNOWLEDGE.}
vars: {report: BCC, repeated: bool}
procedures:
  Offer: [SendBCC(report), start Tbcc5]
invariants:
  no process lingers: state == FaultReported and running(Tbcc5)
table:
  Operational:
    Report: {do: [report = fault, report.source = ReferenceSource.AN, report.reference = reference, Offer], next: FaultReported}
    otherwise: {do: [forget]}
  FaultReported:
    Acknowledged, Reset: {do: [forget]}
    Tbcc5:
      - {if: not repeated, do: [repeated = true, Offer]}
      - {do: [user.Alarm(FaultUnanswered, 0), forget]}
    Report: unexpected
