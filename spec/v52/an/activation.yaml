machine: Activation
doc: Reports layer 1 of an operational basic access to the LE, and passes on what the LE asks of it.
ref: EN 300 324-1, 14.1
standing: reconstructed
per: port
limit: 8176
states:
  Deactivated: {label: AN2.0}
  Activating: {label: AN2.1}
  Activated: {label: AN2.2}
events:
  FE101: is the LE's request to activate.
  FE105: is the LE's request to deactivate.
  UserActivates: reports that the terminal has begun activation.
  SectionUp: reports that the digital section is active.
  AccessUp: reports that the access is active.
  AccessDown: reports that it no longer is.
  PortBlocked: reports that the port has left service.
procedures:
  Report(element PortFunction): [SendPort(isdnPort(port), element)]
  Automatically: [{if: config.autoActivate, do: [self.AccessUp]}]
invariants:
  only an operational port is active: state == Deactivated or Port(isdnPort(port)).state == Operational
table:
  Deactivated:
    FE101: {do: [user.Activate(port, true), Automatically], next: Activating}
    UserActivates: {do: [Report(ActivationBegun), Automatically], next: Activating}
  Deactivated, Activating:
    SectionUp: {do: [Report(SectionActivated)], next: Activating}
    AccessUp: {do: [Report(AccessActivated)], next: Activated}
  Activated:
    # The LE has missed the news.
    FE101: {do: [Report(AccessActivated)]}
  Activating, Activated:
    FE105: {do: [user.Activate(port, false), {if: config.autoActivate, do: [self.AccessDown]}]}
    AccessDown: {do: [Report(AccessDeactivated)], next: Deactivated}
    PortBlocked: {do: [user.Activate(port, false)], next: Deactivated}
  any:
    otherwise: ignore
