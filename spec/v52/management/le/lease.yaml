machine: Lease
doc: Keeps a semi-permanent line connected whenever its port is unblocked.
ref: EN 300 347-1, 17.1 and annex K
standing: reconstructed
per: bearer PortChannel
limit: 512
states:
  Off: is no line.
  Dormant: waits for the port.
  Connecting: waits for the bearer.
  Up: has it.
  Resting: waits before it asks again.
events:
  Connect: sets the line up.
  Disconnect: ends it.
  PortUp: reports that the port is unblocked.
  PortDown: reports that the port is blocked, which releases its bearers.
  BearerUp: reports the connection.
  BearerDown: reports that it failed or was lost.
timers:
  TLease: {default: 5s, range: [1s, 600s], doc: is the pause before a leased line asks for its bearer again.}
procedures:
  Seize: [Bearer(bearer).Seize(ForLease, only(bearer.channel))]
invariants:
  TLease runs exactly during a rest: running(TLease) == (state == Resting)
  a line is dormant exactly while its port is blocked: (state != Dormant) == isOperational(portOf(bearer))
  a line is up exactly while its bearer is: (state == Up) == (Bearer(bearer).state == Connected)
table:
  Off:
    Connect:
      - {if: isOperational(portOf(bearer)), do: [Seize], next: Connecting, ref: TP42_SM_05, standing: confirmed}
      - {next: Dormant}
    otherwise: {do: [forget], unreachable: only a line that exists is sent anything else}
  Dormant:
    PortUp: {do: [Seize], next: Connecting}
  Connecting:
    BearerUp: {next: Up}
    BearerDown: {do: [start TLease], next: Resting}
  Up:
    BearerDown: {do: [Seize], next: Connecting, ref: TP43_SM_25a, standing: confirmed}
  Resting:
    TLease: {do: [Seize], next: Connecting}
  Connecting, Up, Resting:
    PortDown: {do: [stop TLease], next: Dormant}
  Dormant, Connecting, Up, Resting:
    Disconnect: {do: [Bearer(bearer).Free, forget], ref: TP42_SM_05, standing: confirmed}
  any:
    otherwise: unexpected
