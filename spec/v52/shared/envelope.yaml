machine: Envelope
doc: Runs the envelope function, and knows which physical C-channel carries each logical one.
ref: EN 300 324-1, 9; EN 300 347-1, 18.1
standing: reconstructed
states:
  Closed: has opened no time slot yet.
  Open: runs HDLC on every physical C-channel.
events:
  Start: opens the C-channels.
  Received(channel PhysicalChannel, data bytes): gives a frame from the line.
  Relay(port int, frame bytes): sends the LAPD frame of an ISDN port.
  Drained(channel PhysicalChannel): reports that the line has sent all that it had.
  Move(logical int, channel PhysicalChannel): puts a logical C-channel on a physical one, displacing any that is there.
  Home(all bool): puts group 2, or all logical C-channels, back where they are provisioned.
vars:
  physical: {type: "map(PhysicalChannel, bool, 48)", doc: "has an entry for each physical C-channel, active or standby."}
  place: {type: "map(PhysicalChannel, 48)", doc: gives the physical C-channel of each logical one. One that is displaced is nowhere.}
  relayed: {type: "map(PhysicalChannel, int, 48)", doc: counts the relayed frames that may still wait for the line.}
functions:
  channelOf(logical int) PhysicalChannel: place(logical)
  logicalOn(channel PhysicalChannel) int: first(logical in place, exists(channel) and place(logical) == channel, -1)
  isFree(channel PhysicalChannel) bool: logicalOn(channel) < 0
  linkAt(channel PhysicalChannel, address int) int: when(address == ProtectionLink and channel == secondaryChannel(), SecondProtectionLink, address)
  pathOf(ports ISDNPorts, sapi int) int:
    - {if: sapi == 16 and ports.packetChannel >= 0, is: ports.packetChannel}
    - {if: sapi >= 32 and sapi <= 62 and ports.frameChannel >= 0, is: ports.frameChannel}
    - ports.channel
  channelOfFrame(port int, frame bytes) PhysicalChannel: channelOf(pathOf(config.isdn(isdnRange(port)), decoded(Relayed(frame)).sapi))
  congested(port int, frame bytes) bool: relayed(channelOfFrame(port, frame)) >= UnitBacklog
procedures:
  OpenChannel(channel PhysicalChannel): [physical(channel) = true, line.Open(toLine(channel))]
  Place(logical int, channel PhysicalChannel):
    - if: channelOf(logical) != channel
      do:
        - place(logical) = channel
        - {for: dl in Supervision, if: not isProtectionLink(dl) and logicalOfLink(dl) == logical, do: [Supervision(dl).Renew]}
  TakeFrame(dl int, data bytes):
    - decode: m = Frame(data)
      do:
        - if: m.address == dlAddress(dl)
          do:
            # Our own SABME may have gone unheard, and repeating it would reset the link under the peer's first messages.
            - if: m.kind == SABME and DataLink(dl).isCommand(m) and DataLink(dl).state == AwaitingEstablishment and len(DataLink(dl).pending) == 0
              do: [DataLink(dl).Remove]
            - DataLink(dl).Receive(m)
      else: [{if: rejectable(problem.cause) and m.address == dlAddress(dl), do: [DataLink(dl).BadFrame(problem.cause)]}]
  Route(channel PhysicalChannel, address int, payload bytes):
    - let dl = linkAt(channel, address)
    - if: address < PSTNLink
      do: [{if: hasISDN(address) and channelOfFrame(address, payload) == channel, do: ["PortFrame(address, payload)"]}]
      else:
        # A stopped end stays silent, so that its peer notices.
        - if: address <= LinkControlLink and Supervision(dl).state != Stopped
          do: [{if: channelOfLink(dl) == channel, do: ["TakeFrame(dl, payload)"], else: ["StrayFrame(channel, address)"]}]
invariants:
  no physical C-channel carries two logical ones: every(a in place, not exists(place(a)) or logicalOn(place(a)) == a)
table:
  Closed:
    Start:
      do:
        - {for: c in config.channels, do: [place(c.id) = homeChannel(c.id), OpenChannel(homeChannel(c.id))]}
        - {for: s in config.standby, do: ["OpenChannel(cChannel(s.link, s.slot))"]}
        - {if: multiLink(), do: [OpenChannel(secondaryChannel())]}
      next: Open
    otherwise: unexpected
  Open:
    Start: unexpected
    # Start-up must not outrun the persistence check, or it would find every link failed.
    Received:
      - {if: layer1Up(channel), do: [{decode: m = frame.Envelope(data), do: ["Route(channel, m.address, m.payload)"]}]}
      - ignore
    Relay:
      do:
        - let channel = channelOfFrame(port, frame)
        - {if: exists(channel), do: ["SendEnveloped(channel, port, frame)", relayed(channel) = relayed(channel) + 1, line.Request(toLine(channel))]}
    Drained: {do: [relayed.remove(channel)]}
    Move:
      - {if: "logicalOn(channel) in (-1, logical)", do: ["Place(logical, channel)"]}
      - {do: ["Place(logicalOn(channel), nowhere())", "Place(logical, channel)"]}
    Home: {do: [{for: c in config.channels, if: all or c.id != mainLogical(), do: ["Place(c.id, homeChannel(c.id))"]}]}
