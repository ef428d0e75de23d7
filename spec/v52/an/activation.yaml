machine: Activation
doc: Reports layer 1 of a basic access to the LE and passes on what the LE asks of it, or keeps it up for a permanent line.
ref: EN 300 324-1, 14.1
standing: reconstructed
per: port
limit: 8176
states:
  Deactivated: {label: AN2.0}
  Activating: {label: AN2.1}
  Activated: {label: AN2.2}
  LineActivating: {label: AN3.1, doc: activates a blocked access for its permanent line.}
  LineActivated: {label: AN3.2, doc: keeps a blocked access active for its permanent line.}
events:
  FE101: is the LE's request to activate.
  FE105: is the LE's request to deactivate.
  UserActivates: reports that the terminal has begun activation.
  SectionUp: reports that the digital section is active.
  AccessUp: reports that the access is active.
  AccessDown: reports that it no longer is.
  PortBlocked: reports that the port has left service.
  PortUnblocked: reports that it has entered service.
  PowerOn: reports that the access has a permanent line.
timers:
  # It is the pause before an access with a permanent line is activated again.
  Again: {}
procedures:
  Report(element PortFunction): [SendPort(isdnPort(port), element)]
  Automatically: [{if: config.autoActivate, do: [self.AccessUp]}]
  Keep: [user.Activate(port, true), Automatically, start Again for 5s]
invariants:
  the LE controls layer 1 exactly while the port is operational: >-
    state == Deactivated or (state in (Activating, Activated)) == isOperational(isdnPort(port))
table:
  Deactivated:
    FE101: {do: [user.Activate(port, true), Automatically], next: Activating}
    UserActivates: {do: [Report(ActivationBegun), Automatically], next: Activating}
    # The user's handlers cannot use a stack that is still being made.
    PowerOn: {do: [start Again for 1ms], next: LineActivating}
    PortBlocked:
      - {if: staysActivated(port), do: [Keep], next: LineActivating}
      - ignore
  Deactivated, Activating:
    SectionUp: {do: [Report(SectionActivated)], next: Activating}
    AccessUp: {do: [Report(AccessActivated)], next: Activated}
  Activated:
    # The LE has missed the news.
    FE101: {do: [Report(AccessActivated)]}
    PortBlocked:
      - {if: staysActivated(port), next: LineActivated}
      - {do: [user.Activate(port, false)], next: Deactivated}
  Activating:
    PortBlocked:
      - {if: staysActivated(port), do: [Keep], next: LineActivating}
      - {do: [user.Activate(port, false)], next: Deactivated}
  Activating, Activated:
    FE105: {do: [user.Activate(port, false), {if: config.autoActivate, do: [self.AccessDown]}]}
    AccessDown: {do: [Report(AccessDeactivated)], next: Deactivated}
  LineActivating:
    Again: {do: [Keep]}
    AccessUp: {do: [stop Again], next: LineActivated}
    PortUnblocked: {do: [stop Again, Report(ActivationBegun)], next: Activating}
  LineActivated:
    AccessDown: {do: [start Again for 1s], next: LineActivating}
    PortUnblocked: {do: [Report(AccessActivated)], next: Activated}
  any:
    otherwise: ignore
