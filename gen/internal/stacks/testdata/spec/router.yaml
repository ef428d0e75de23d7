machine: Router
states: [Ready]
receives: [Route]
vars: {kept: HopList, number: digits, last: uint64 = 1}
table:
  Ready:
    Route:
      - {if: msg.serial <= last or msg.hops == kept, do: [user.Stale]}
      - do:
          - let before = kept
          - kept = HopList()
          - {for: hop in msg.hops, if: hop.cost < 10, do: ["kept = append(kept, hop)"]}
          - last = msg.serial
          - number = join(config.prefix, msg.number)
          - user.Changed(before, number, last, len(msg.hops), msg.hops(1).cost + number(0), count(hop in kept, len(hop.name) > 0))
          - user.Send(encode(Route(serial=uint64(len(number)), number=digits('12f'), hops=append(kept, Hop(cost=7, name=bytes('me'))))))
