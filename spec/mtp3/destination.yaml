machine: Destination
doc: is signalling routing control for one destination. It chooses among the routes, and tells the user parts if there is none.
ref: Q.704, 2.3, 4 and 11.2
standing: reconstructed
per: dpc
states: [Inaccessible, Accessible]
events:
  Add(via int): gives it a route.
  Review(controlled bool): says that a link or a route has changed.
vars:
  vias: {type: "queue(int, 64)", doc: holds the adjacent point of each route.}
functions:
  usable(via int) bool: Route(dpc, via).usable()
  reachable() bool: some(via in vias, usable(via))
  dependsOn(via int) bool: has(Route(dpc, via)) and usable(via) and count(other in vias, usable(other)) == 1
  best(via int) bool: usable(via) and every(other in vias, other == via or Route(dpc, via).rank() <= Route(dpc, other).rank() or not usable(other))
  ranked(via int, rank int) bool: Route(dpc, via).rank() == rank and usable(via)
  linkFor(share int) int:
    - let leader = first(via in vias, best(via), None)
    - {if: leader == None, is: None}
    - let rank = Route(dpc, leader).rank()
    - let skipped = share * count(via in vias, ranked(via, rank)) / shares()
    - {if: skipped == 0, is: LinkSet(leader).linkFor(share)}
    - let chosen = first(i in range(0, len(vias)), ranked(vias(i), rank) and count(j in range(0, i), ranked(vias(j), rank)) == skipped, 0)
    - LinkSet(vias(chosen)).linkFor(share)
procedures:
  ReviewFlows(controlled bool): [{for: "share in range(0, shares())", do: "Flow(dpc, share).Review(controlled)"}]
  Uninhibit:
    doc: wins back the inhibited links that could reach the destination (Q.704, 10.3.2).
    do:
      - for: via in vias
        if: Route(dpc, via).state != Prohibited and not some(link in LinkSet(via).links, carrying(link))
        do:
          for: link in LinkSet(via).links
          if: Link(link).state == InService
          do: [{if: LocalInhibit(link).holds(), do: LocalInhibit(link).Uninhibit}, RemoteInhibit(link).Force]
invariants:
  a destination is accessible exactly while it has a usable route: (state == Accessible) == reachable()
table:
  Inaccessible:
    Add: {do: [vias.push(via)]}
    Review:
      - {if: reachable(), do: [user.Resume(dpc), ReviewFlows(controlled)], next: Accessible, ref: "Q.704, 11.2.2"}
      - {do: [Uninhibit, ReviewFlows(controlled)]}

  Accessible:
    Add: unexpected
    Review:
      - {if: reachable(), do: [ReviewFlows(controlled)]}
      - do: [user.Pause(dpc), RouteCongestion(dpc).Reset, Uninhibit, ReviewFlows(controlled)]
        next: Inaccessible
        ref: Q.704, 11.2.1
