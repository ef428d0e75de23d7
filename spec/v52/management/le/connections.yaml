# How bearers and the calls that own them are found, with no search beyond one port's channels.
part: connections

enums:
  Use:
    ForCall: is the bearer of a PSTN or ISDN call.
    ForLease: is that of a semi-permanent line.
    ForMultiSlot: is one that the switch asked for by AllocateMultiSlot.

records:
  BCCReference:
    source: {type: ReferenceSource, doc: is the side that chose the number.}
    number: {type: int, doc: is the BCC reference number.}

constants:
  # The LE's BCC reference numbers from FirstAudit on are for audits.
  FirstAudit: 7680
  AuditNumbers: 512
  # Each time slot has every 512th of the numbers below FirstAudit, so no two connections ever share one.
  TimeSlots: 512

functions:
  ownReference(number int) BCCReference: BCCReference(source=ReferenceSource.LE, number=number)
  nextReference(number int) int: (number + TimeSlots) % FirstAudit
  # Every channel of a port is below this.
  channelLimit(port UserPort) int:
    - {if: not port.isdn, is: 1}
    - {if: isBasic(port), is: 3}
    - 32
  lineBearer(port int) PortChannel: portChannel(pstnPort(port), 0)
  callKey(port int, channel int) PortChannel: portChannel(isdnPort(port), channel)
  # A multi-slot connection is kept under its lowest channel.
  bearerOf(port UserPort, channel int) PortChannel:
    - let named = portChannel(port, channel)
    - {if: has(Resources.partOf(named)), is: Resources.partOf(named)}
    - named
  connected(port int, isdn bool, channel int) bool: hasChannel(port, isdn, channel) and Bearer(bearerOf(userPort(port, isdn), channel)).state == Connected
  leased(port UserPort, channel int) bool: has(Lease(portChannel(port, channel)))
  hasOwner(bearer PortChannel, use Use) bool:
    - {if: use == ForLease, is: has(Lease(bearer))}
    - {if: use == ForCall and bearer.isdn, is: has(Call(bearer))}
    - {if: use == ForCall, is: has(Subscriber(bearer.address))}
    - true

  lineUnblocking(port int) bool:
    - let key = pstnPort(port)
    - Port(key).state == LocalUnblock and (has(PortTransport(key)) or PortUnblocking(key).justAcknowledged())
  lineBlocked(port int) bool: Port(pstnPort(port)).state != Operational and not lineUnblocking(port)
  lineIdle(port int) bool: (Path(port).state == Null or lineUnblocking(port)) and Subscriber(port).state == Idle and not has(Lease(lineBearer(port)))
  # A new call may follow one whose single slot is still being de-allocated.
  channelFree(port int, channel int) bool:
    - let key = callKey(port, channel)
    - not has(Call(key)) and not has(Lease(key)) and not Bearer(key).wanted and not Bearer(bearerOf(isdnPort(port), channel)).isMultiSlot()
  channelClear(port int, channel int) bool: channelFree(port, channel) and not has(Bearer(callKey(port, channel)))
  freeChannel(port int) int: first(c in range(1, channelLimit(isdnPort(port))), isBChannel(port, c) and channelFree(port, c), -1)
  channelOfCall(port int, tei int, msg DSS1) int: >-
    first(c in range(1, channelLimit(isdnPort(port))), has(Call(callKey(port, c))) and Call(callKey(port, c)).concerns(tei, msg), 0)
  portInUse(port UserPort) bool: some(c in range(0, channelLimit(port)), Bearer(portChannel(port, c)).isCall() or has(Call(portChannel(port, c))))

procedures:
  BearerUp(bearer PortChannel, use Use):
    - {if: use == ForLease, do: [Lease(bearer).BearerUp]}
    - {if: use == ForCall, do: [{if: bearer.isdn, do: [Call(bearer).BearerUp], else: [Subscriber(bearer.address).BearerUp]}]}
  BearerDown(bearer PortChannel, use Use):
    - {if: use == ForLease, do: [Lease(bearer).BearerDown]}
    - {if: use == ForCall, do: [{if: bearer.isdn, do: [Call(bearer).BearerDown], else: [Subscriber(bearer.address).BearerDown]}]}
  CallEnded(port UserPort): [{if: BlockRequests.pending(port), do: [BlockRequests.CallEnded(port)]}]
