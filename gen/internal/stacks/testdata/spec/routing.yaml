stack: routes
uses: [routes/message]
machines: [router.yaml]
config: {prefix: digits}
orders:
  Take(data bytes): {do: [{decode: route = Route(data), do: [Router.Receive(route)]}]}
indications:
  Stale(): reports a route that is not new.
  Changed(before HopList, number digits, serial uint64, hops int, sum int, named int): reports a new route.
  Send(data bytes): passes it on.
