# It shares level 2 with the stack that it tests, and nothing of level 3.
stack: mtp3/carrier
doc: is the level 2 of an MTP3 tester, with an MTP2 or M2PA link on each line. It leaves all of level 3 to the test.
machines: [terminal.yaml]

enums:
  LinkKind:
    MTP2: is a link of Q.703 or T1.111.3.
    M2PA: is a link of RFC 4165.
records:
  LinkConfig:
    adjacent: {type: text, doc: "is the point code that the tester has on the link, which only the test uses."}
    kind: {type: LinkKind, doc: is the link's level 2.}

config:
  variant: {type: mtp2.Variant, doc: is the variant of the MTP2 links.}
  links: {type: list(LinkConfig), default: [{kind: MTP2}], doc: are the links in line order.}
  mtp2: {type: mtp2.Config, doc: holds the settings of the MTP2 links.}
  m2pa: {type: m2pa.Config, doc: holds the settings of the M2PA links.}
rules:
  - {require: len(config.links) >= 1 and len(config.links) <= 64, else: there must be 1 to 64 links}

holds:
  MTP2Link:
    stack: mtp2
    per: link in range(0, len(config.links))
    if: not isM2PA(link)
    config: config.mtp2
    set: {variant: config.variant}
    on: &events
      InService: [Terminal(link).InService]
      OutOfService: [Terminal(link).OutOfService]
      Received: [Terminal(link).Received(payload)]
      RemoteProcessorOutage: [user.RemoteOutage(link)]
  M2PALink:
    stack: m2pa
    per: link in range(0, len(config.links))
    if: isM2PA(link)
    config: config.m2pa
    on: *events

functions:
  isM2PA(link int) bool: config.links(link).kind == M2PA
  hasLink(link int) bool: link >= 0 and link < len(config.links)

orders:
  Start(link int, emergency bool):
    doc: aligns a link, again and again until it is in service.
    refuse: [&link {if: not hasLink(link), error: UnknownLink, text: there is no such link}]
    do: [Terminal(link).Start(emergency)]
  Stop(link int):
    doc: takes a link out of service, with no indication.
    refuse: [*link]
    do: [Terminal(link).Stop]
  Send(link int, data bytes):
    doc: sends an MSU, given as its SIO and SIF.
    refuse:
      - &up {if: Terminal(link).state != Up, error: OutOfService, text: the link is out of service}
      - {if: len(data) < 3 or len(data) > 273, error: BadLength, text: an MSU must have 3 to 273 octets}
    do: [Terminal(link).Send(data)]
  Count(link int):
    doc: asks for Counted.
    refuse: [*link]
    do: ["user.Counted(link, Terminal(link).accepted, Terminal(link).sent)"]
  Withhold(link int, on bool):
    doc: begins or ends receive congestion, in which MSUs are delivered but not acknowledged.
    refuse: [*up]
    do: [Terminal(link).Withhold(on)]
  Outage(link int):
    doc: begins a processor outage.
    refuse: [*link]
    do: [Terminal(link).Outage]
  Recover(link int, flush bool):
    doc: ends it, as a long one if flush is set.
    refuse: [*link]
    do: [Terminal(link).Recover(flush)]

indications:
  Up(link int): reports that a link is in service.
  Down(link int): reports that it has failed, or that the far end has taken it out of service.
  RemoteOutage(link int): reports a processor outage at the far end.
  Counted(link int, accepted int, sent int): gives the FSNs of the last MSUs accepted and sent, which count from 0 after each alignment.
  Management(link int, data bytes): gives an MSU with the service indicator 0.
  Maintenance(link int, data bytes): gives one with the service indicator 1 or 2.
  Traffic(link int, data bytes): gives any other.
