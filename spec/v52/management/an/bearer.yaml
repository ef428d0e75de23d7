# The LE is master of the slots, so a connection outlasts a blocked port or a failed link until the LE de-allocates it.
machine: Bearer
doc: Connects a PSTN port or one B-channel to a time slot.
ref: EN 300 347-1, 17.1 and annex K
standing: reconstructed
per: bearer PortChannel
limit: 1024
states:
  Idle: has no slot.
  Connected: carries the port.
  Broken: has its slot, but a fault has been reported.
events:
  Connect(to TimeSlot): connects the port to a time slot, in place of any other.
  Reset: disconnects it.
  Break: reports a fault of the connection.
vars: {slot: TimeSlot}
procedures:
  Take(to TimeSlot):
    - slot = to
    - Resources.Taken(slot, bearer)
    - user.BearerAllocated(bearer.address, bearer.isdn, bearer.channel, slot.link, slot.number)
  Leave:
    - Resources.Vacated(slot)
    - user.BearerReleased(bearer.address, bearer.isdn, bearer.channel, slot.link, slot.number)
invariants:
  no idle bearer lingers: state != Idle
  it holds a bearer slot: has(Resources.holder(slot)) and Resources.holder(slot) == bearer and isBearerSlot(slot.link, slot.number)
table:
  Idle:
    Connect: {do: [Take(to)], next: Connected}
    otherwise: {do: [forget]}
  Connected, Broken:
    Connect:
      - {if: to != slot, do: [Leave, Take(to)], next: Connected}
      - {next: Connected}
    Reset: {do: [Leave, forget]}
    Break: {next: Broken}
