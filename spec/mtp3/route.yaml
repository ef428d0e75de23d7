machine: Route
doc: records what a transfer point says of its way to a destination, and asks again while that is bad.
ref: Q.704, 13.2 to 13.5
standing: reconstructed
per: route RouteKey
states:
  Allowed: may be used.
  Restricted: is used only for want of an allowed one.
  Prohibited: does not reach the destination.
receives: [Management]
events:
  Provision(configured int): gives its priority.
  Reset: says that the link set has no link left.
timers:
  T10: {default: 45s, range: [30s, 60s], doc: is the time between route set tests.}
vars:
  priority: int
functions:
  usable() bool: state != Prohibited and LinkSet(route.via).carries()
  rank() int: when(state == Restricted, priority + Priorities, priority)
procedures:
  Changed(status RouteState): ["user.RouteChanged(route.destination, route.via, status)", Destination(route.destination).Review(true)]
invariants:
  T10 runs exactly while the route is not allowed: running(T10) == (state != Allowed)
  the link set to an adjacent point is always allowed: state == Allowed or priority != Direct
table:
  Allowed:
    entry: [stop T10]
    Provision: {do: [priority = configured, Destination(route.destination).Add(route.via)]}

  Allowed, Restricted:
    TFP, TCP:
      - {if: priority != Direct, do: [Changed(Prohibited), start T10], next: Prohibited, ref: "Q.704, 7 and 13.2.3"}
      - ignore

  Allowed, Prohibited:
    TFR, TCR:
      - {if: priority != Direct, do: [Changed(Restricted), start T10], next: Restricted, ref: "Q.704, 8 and 13.4.3"}
      - ignore

  Restricted, Prohibited:
    TFA, TCA: {do: [Changed(Allowed)], next: Allowed, ref: "Q.704, 8 and 13.3.3"}
    Reset: {do: ["user.RouteChanged(route.destination, route.via, Allowed)"], next: Allowed, ref: "Q.704, 9"}

  Restricted:
    T10: {do: ["Send(route.via, RSR(destination=route.destination))", start T10], ref: "Q.704, 13.5.2"}

  Prohibited:
    T10: {do: ["Send(route.via, RST(destination=route.destination))", start T10], ref: "Q.704, 13.5.2"}

  any:
    otherwise: ignore
