part: settings

enums:
  Variant:
    ITU: is Q.704, with point codes of 14 bits.
    ANSI: is T1.111.4, with point codes of 24 bits.
  LinkKind:
    MTP2: is a link of Q.703 on an HDLC channel.
    M2PA: is a link of RFC 4165 on a message line.

records:
  LinkConfig:
    adjacent: {type: text, doc: is the point code at the far end. The links that share one are a link set.}
    code: {type: int, range: [0, 15], doc: is the signalling link code.}
    kind: {type: LinkKind, doc: is the link's level 2.}
  RouteConfig:
    destination: {type: text, doc: is the point code that the route leads to.}
    via: {type: text, doc: is the adjacent transfer point.}
    priority: {type: int, range: [0, 15], doc: "ranks the routes to one destination, and 0 is the best."}

config:
  variant: {type: Variant, doc: chooses the routing label and the national procedures.}
  pointCode: {type: text, default: "'1'", doc: "is the own point code: decimal, 3-8-3 for ITU or 8-8-8 for ANSI."}
  network: {type: Network, default: National, doc: is the network indicator.}
  links: {type: list(LinkConfig), default: [{adjacent: "'2'"}], doc: are the links in line order.}
  routes: {type: list(RouteConfig), doc: lead to the destinations beyond the adjacent points.}
  userParts:
    type: list(int)
    default: [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
    range: [3, 15]
    doc: are the service indicators that are equipped.
  awaitRestart: {type: bool, default: true, doc: makes traffic wait for the adjacent point's TRA.}
  awaitFarTest: {type: bool, doc: keeps a link out of service until the far end's own link test has been answered too.}
  buffer: {type: int, default: 1024, range: [1, 16384], doc: is the number of MSUs that may wait for each destination and share of the SLS.}
  mtp2: {type: mtp2.Config, capitals: true, doc: "holds the settings of the MTP2 links, whose variant follows this one."}
  m2pa: {type: m2pa.Config, capitals: true, doc: holds the settings of the M2PA links.}

constants:
  MostLinks: 64
  MostRoutes: 1024
  Priorities: 16
  Direct: -1        # the priority of an adjacent point's own link set

functions:
  ansi() bool: config.variant == ANSI

rules:
  - {require: int(config.network) <= 3, else: "network is {config.network}, and a network indicator is 0 to 3"}
  - {require: config.m2pa.longestMSU >= 273, else: "m2pa.longestMSU is {config.m2pa.longestMSU}, and an MSU may have 273 octets"}
  - {require: len(config.links) >= 1 and len(config.links) <= MostLinks, else: "there are {len(config.links)} links, and there must be 1 to {MostLinks}"}
  - {require: len(config.routes) <= MostRoutes, else: "there are {len(config.routes)} routes, and there may be {MostRoutes}"}
  - {require: pointCode(config.pointCode) != None, else: "pointCode \"{config.pointCode}\" is no {pointCodeForms()}"}
  - for: link in config.links
    require: pointCode(link.adjacent) != None
    else: "adjacent \"{link.adjacent}\" is no {pointCodeForms()}"
  - for: link in config.links
    require: not samePoint(link.adjacent, config.pointCode)
    else: "a link leads to {link.adjacent}, which is the own point code"
  - for: link in config.links
    require: count(other in config.links, other.code == link.code and samePoint(other.adjacent, link.adjacent)) <= 1
    else: "two links to {link.adjacent} have the code {link.code}"
  - for: route in config.routes
    require: pointCode(route.destination) != None
    else: "destination \"{route.destination}\" is no {pointCodeForms()}"
  - for: route in config.routes
    require: not samePoint(route.destination, config.pointCode)
    else: "a route leads to {route.destination}, which is the own point code"
  - for: route in config.routes
    require: some(link in config.links, samePoint(link.adjacent, route.via))
    else: "the route to {route.destination} is via \"{route.via}\", and no link leads there"
  - for: route in config.routes
    require: not samePoint(route.destination, route.via)
    else: "{route.via} is adjacent, and needs no route via itself"
  - for: route in config.routes
    require: count(other in config.routes, samePoint(other.destination, route.destination) and samePoint(other.via, route.via)) <= 1
    else: "the route to {route.destination} via {route.via} is given twice"
