# The LE is master of the slots, so a connection outlasts a blocked port or a failed link until the LE de-allocates it.
machine: Bearer
doc: Connects a PSTN port or one B-channel to a time slot.
ref: EN 300 347-1, 17.1 and annex K
standing: reconstructed
per: key
limit: 1024
states:
  Idle: has no slot.
  Connected: carries the port.
  Broken: has its slot, but a fault has been reported.
events:
  Connect(to int): connects the port to a line channel, in place of any other.
  Reset: disconnects it.
  Break: reports a fault of the connection.
vars:
  place: {type: int, doc: is the line channel.}
procedures:
  Take(to int):
    - place = to
    - Resources.Taken(place, key)
    - user.BearerAllocated(portAddress(key / 32), isISDN(key / 32), key % 32, linkID(place / 32), place % 32)
  Leave:
    - Resources.Vacated(place)
    - user.BearerReleased(portAddress(key / 32), isISDN(key / 32), key % 32, linkID(place / 32), place % 32)
invariants:
  no idle bearer lingers: state != Idle
  it holds a bearer slot: has(Resources.holder(place)) and Resources.holder(place) == key and isBearerSlot(linkID(place / 32), place % 32)
table:
  Idle:
    Connect: {do: [Take(to)], next: Connected}
    otherwise: {do: [forget]}
  Connected, Broken:
    Connect:
      - {if: to != place, do: [Leave, Take(to)], next: Connected}
      - {next: Connected}
    Reset: {do: [Leave, forget]}
    Break: {next: Broken}
