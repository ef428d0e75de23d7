# How bearers and the calls that own them are keyed and found, with no search beyond one port's channels.
part: connections

enums:
  Use:
    ForCall: is the bearer of a PSTN or ISDN call.
    ForLease: is that of a semi-permanent line.
    ForMultiSlot: is one that the switch asked for by AllocateMultiSlot.

constants:
  # Each side has this many BCC reference numbers. The LE's from FirstAudit on are for audits.
  References: 8192
  FirstAudit: 7680
  # Each line channel has every 512th of the numbers below FirstAudit.
  LineChannels: 512

functions:
  nextReference(reference int) int: (reference + LineChannels) % FirstAudit
  # A PSTN port has the one channel 0.
  channelLimit(key int) int: when(not isISDN(key), 1, when(isBasic(key), 3, 32))
  callKey(port int, channel int) int: bearerKey(ISDNBase + port, channel)
  # A multi-slot connection is kept under its lowest channel.
  bearerOf(key int, channel int) int: when(has(Resources.leader(bearerKey(key, channel))), Resources.leader(bearerKey(key, channel)), bearerKey(key, channel))
  connected(port int, isdn bool, channel int) bool: hasChannel(port, isdn, channel) and Bearer(bearerOf(portKey(port, isdn), channel)).state == Connected
  leased(key int, channel int) bool: has(Lease(bearerKey(key, channel)))
  hasOwner(bearer int, use Use) bool: >-
    when(use == ForCall, has(Call(bearer)) or not isISDN(bearer / 32) and has(Subscriber(bearer / 32)), use == ForMultiSlot or has(Lease(bearer)))

  lineIdle(port int) bool: Path(port).state == Null and Subscriber(port).state == Idle and not leased(port, 0)
  # A new call may follow one whose single slot is still being de-allocated.
  channelFree(port int, channel int) bool: >-
    not has(Call(callKey(port, channel))) and not leased(ISDNBase + port, channel)
    and not Bearer(callKey(port, channel)).wanted and countSet(Bearer(bearerOf(ISDNBase + port, channel)).channels) <= 1
  channelClear(port int, channel int) bool: channelFree(port, channel) and not has(Bearer(callKey(port, channel)))
  freeChannel(port int) int: first(c in range(1, channelLimit(ISDNBase + port)), c != 16 and channelFree(port, c), -1)
  channelOfCall(port int, msg DSS1) int: >-
    first(c in range(1, channelLimit(ISDNBase + port)), has(Call(callKey(port, c))) and Call(callKey(port, c)).concerns(msg), 0)
  portInUse(key int) bool: some(c in range(0, channelLimit(key)), Bearer(bearerKey(key, c)).isCall() or has(Call(bearerKey(key, c))))

procedures:
  BearerUp(bearer int, use Use):
    - {if: use == ForLease, do: [Lease(bearer).BearerUp]}
    - {if: use == ForCall, do: [{if: isISDN(bearer / 32), do: [Call(bearer).BearerUp], else: [Subscriber(bearer / 32).BearerUp]}]}
  BearerDown(bearer int, use Use):
    - {if: use == ForLease, do: [Lease(bearer).BearerDown]}
    - {if: use == ForCall, do: [{if: isISDN(bearer / 32), do: [Call(bearer).BearerDown], else: [Subscriber(bearer / 32).BearerDown]}]}
