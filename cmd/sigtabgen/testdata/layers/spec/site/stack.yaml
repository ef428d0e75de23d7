stack: site
doc: reports each call of its ward over a data link.
config:
  ward: ward.Config
  network: bool
holds:
  Ward:
    stack: ward
    config: config.ward
    on:
      Called: [{order: Link.Send(note), else: []}]
  Link:
    stack: lap
    set: {network: config.network}
    on:
      Received: [user.Heard(data)]
start: [Link.Establish]
orders:
  Wake(bed int, after duration, note bytes): {do: [{order: "Ward.Wake(bed, after, note)", else: []}]}
indications:
  Heard(note bytes): gives a note from the other site.
