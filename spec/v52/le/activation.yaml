machine: Activation
doc: Follows layer 1 of an operational basic access.
ref: EN 300 324-1, 14.1
standing: reconstructed
per: port
states:
  Deactivated: {label: LE2.0}
  Activating: {label: LE2.1}
  Activated: {label: LE2.2}
events:
  MPH_AR: asks for activation.
  MPH_DR: asks for deactivation.
  FE102: says that the user has begun activation.
  FE103: says that the digital section is active.
  FE104: says that the access is active.
  FE106: says that the access is deactivated.
  PortReady: reports that the port is operational at both ends.
  PortBlocked: reports that the port has left service.
timers:
  TActivate: {default: 5s, range: [1s, 30s], doc: is the wait for a basic access to become active.}
  # It is the pause before an access with a permanent line is activated again.
  Again: {}
procedures:
  FE105: [SendPort(isdnPort(port), Deactivate)]
  AI: [stop TActivate, user.AccessActive(port, true), AccessUp(port)]
  DI: [stop TActivate, user.AccessActive(port, false), AccessDown(port), {if: staysActivated(port), do: [start Again for 1s]}]
invariants:
  TActivate runs exactly during activation: running(TActivate) == (state == Activating)
  only an operational port is active: state == Deactivated or Port(isdnPort(port)).state == Operational
table:
  Deactivated:
    MPH_AR: {do: [SendPort(isdnPort(port), Activate), start TActivate], next: Activating}
    PortReady, Again:
      - {if: staysActivated(port) and isOperational(isdnPort(port)), do: [self.MPH_AR]}
      - ignore
    FE102, FE103: {do: [start TActivate], next: Activating}
    MPH_DR: {do: [FE105]}
  Deactivated, Activating:
    FE104: {do: [AI], next: Activated}
  Activating:
    TActivate: {do: [FE105, DI], next: Deactivated}
  Activating, Activated:
    MPH_DR: {do: [FE105, DI], next: Deactivated}
    FE106, PortBlocked: {do: [DI], next: Deactivated}
  any:
    otherwise: ignore
