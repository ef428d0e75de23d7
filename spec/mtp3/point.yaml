machine: Point
doc: is the signalling point itself. It knows which of its user parts take messages.
ref: Q.704, 2.4.2 and 11.2.7
standing: reconstructed
states: [Unprovisioned, Provisioned]
events:
  Provision: reads the settings.
  UserPartDown(si int): closes a user part.
  UserPartUp(si int): opens it again.
  Undeliverable(opc int, si int): says that a message came for a user part that takes none.
  Congestion: says that the user parts have fallen behind.
  NoCongestion: says that they have caught up.
vars:
  code: {type: int, doc: is the own point code.}
  open: {type: int, doc: has a bit for each service indicator whose messages are delivered.}
  busy: {type: bool, doc: says that no link is to take MSUs.}
functions:
  takes(si int) bool: open >> si & 1 == 1
invariants:
  only equipped user parts take messages: every(si in range(0, 16), not takes(si) or si in config.userParts)
table:
  Unprovisioned:
    Provision: {do: [code = pointCode(config.pointCode), {for: si in config.userParts, do: open = open | 1 << si}], next: Provisioned}

  Provisioned:
    UserPartDown: {do: [open = open & (0xFFFF ^ 1 << si)]}
    UserPartUp: {do: [open = open | 1 << si]}
    Congestion: {do: [busy = true, {for: link in Link, do: RefuseMSUs(link)}]}
    NoCongestion: {do: [busy = false, {for: link in Link, do: AcceptMSUs(link)}]}
    Undeliverable:
      - {if: si in config.userParts, do: ["Send(opc, UPU(destination=code, user=si, cause=Inaccessible))"]}
      - {do: ["Send(opc, UPU(destination=code, user=si, cause=Unequipped))"]}

  any:
    otherwise: unexpected
