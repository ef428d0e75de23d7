machine: LinkSet
doc: shares traffic among the links to one adjacent point, and holds it back while either end restarts.
ref: Q.704, 2.3.2 and 9
standing: reconstructed
per: adjacent
states:
  Unavailable: has no link in service.
  Restarting: waits for the adjacent point to allow traffic.
  Available: carries traffic on its available links.
events:
  Add(link int): puts a link into the set.
  Check: says that a link has come into service or left it.
  TRA: says that the adjacent point allows traffic.
  TRW: says that it needs more time.
timers:
  T19:
    - {if: ansi(), default: 63s, range: [60s, 65s], doc: is the time in which only one unexpected TRA is answered. It is ANSI's T29.}
    - {default: 68s, range: [67s, 69s]}
  T21:
    - {if: ansi(), default: 30s, range: [3s, 35s], doc: is the wait for TRA. It is ANSI's T25 and T28.}
    - {default: 64s, range: [63s, 65s]}
vars:
  links: queue(int, 16)
  allowed: {type: bool, doc: says that the TRA of this restart has come.}
functions:
  inService() bool: some(link in links, Link(link).tested())
  carries() bool: state == Available and some(link in links, carrying(link))
  choice(share int, rank int) int:
    doc: lists the links in the order in which a share prefers them. The order is fixed, so a change moves only the shares that it must.
    is:
      - {if: rank == 0, is: links(share % len(links))}
      - let step = 1 + (share / len(links) + rank - 1) % (len(links) - 1)
      - links((share + step) % len(links))
  linkFor(share int) int: choice(share, first(rank in range(0, len(links)), carrying(choice(share, rank)), 0))
invariants:
  the set is unavailable exactly without a link in service: (state == Unavailable) == not inService()
  T21 runs exactly during a restart: running(T21) == (state == Restarting)
table:
  Unavailable:
    entry:
      - allowed = false
      - stop T19
      - {for: link in links, do: Link(link).Emergency}
      - {for: route in Route, if: route.via == adjacent, do: Route(route).Reset}
    Add: {do: [links.push(link)]}
    Check:
      - {if: not inService(), do: [{if: "not some(link in links, working(link))", do: allowed = false}]}
      - {if: allowed or not config.awaitRestart or Destination(adjacent).state == Accessible, do: [SendTRA(adjacent)], next: Available}
      - {do: [SendTRA(adjacent)], next: Restarting}
    # The far end's link test may pass before ours.
    TRA: {do: [allowed = true]}

  Restarting:
    entry: [start T21]
    exit: [stop T21]
    TRA: {do: [allowed = true], next: Available}
    TRW: {do: [start T21]}
    T21: {next: Available}

  Available:
    entry: [Reroute(false)]
    exit: [Reroute(false)]
    TRA:
      - {if: not allowed, do: [allowed = true]}
      - {if: not running(T19), do: [SendTRA(adjacent), start T19], ref: "Q.704, 9.5"}
      - ignore
    T19: ignore

  Restarting, Available:
    Check:
      - {if: not inService(), next: Unavailable}
      - ignore

  any:
    otherwise: ignore
