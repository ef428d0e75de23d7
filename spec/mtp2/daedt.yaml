machine: DAEDT
doc: is delimitation, alignment and error detection for transmitting. The line adds check bits, zeros and flags.
ref: Q.703, 3 and 4, figure 12
standing: reconstructed
states: [Idle, InService]
events:
  Start: switches the transmitter on.
  Send(unit bytes): sends a unit once, and asks for the next.
  Repeat(unit bytes): sends a unit until another takes its place.
table:
  Idle:
    Start: {next: InService}
    otherwise: unexpected
  InService:
    Send: {do: [line.Send(unit), line.Request]}
    Repeat: {do: [line.Fill(unit)]}
    Start: unexpected
