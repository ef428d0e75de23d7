machine: Envelope
doc: Runs the envelope function, and knows which physical C-channel carries each logical one.
ref: EN 300 324-1, 9; EN 300 347-1, 18.1
standing: reconstructed
states:
  Closed: has opened no time slot yet.
  Open: runs HDLC on every physical C-channel.
events:
  Start: opens the C-channels.
  Received(channel int, data bytes): gives a frame from the line.
  Relay(port int, frame bytes): sends the LAPD frame of an ISDN port.
  Drained(channel int): reports that the line has sent all that it had.
  Move(logical int, channel int): puts a logical C-channel on a physical one, displacing any that is there.
  Home(all bool): puts group 2, or all logical C-channels, back where they are provisioned.
vars:
  place: {type: "map(int, 48)", doc: "gives the line channel of each logical C-channel, or -1."}
  relayed: {type: "map(int, 512)", doc: counts the relayed frames that may still wait for each line channel.}
functions:
  channelOf(logical int) int: when(has(place(logical)), place(logical), -1)
  logicalOn(channel int) int: first(logical in place, place(logical) == channel, -1)
  linkAt(channel int, address int) int: when(address == ProtectionLink and channel == secondaryChannel(), SecondProtectionLink, address)
  pathOf(ports ISDNPorts, sapi int) int: >-
    when(sapi == 16 and ports.packetChannel >= 0, ports.packetChannel,
    when(sapi >= 32 and sapi <= 62 and ports.frameChannel >= 0, ports.frameChannel, ports.channel))
  channelOfFrame(port int, frame bytes) int: channelOf(pathOf(config.isdn(isdnRange(port)), frame(0) >> 2))
  congested(port int, frame bytes) bool: relayed(channelOfFrame(port, frame)) >= UnitBacklog
procedures:
  Place(logical int, channel int):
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
  Route(channel int, address int, payload bytes):
    - let dl = linkAt(channel, address)
    - if: address < PSTNLink
      do: [{if: hasISDN(address) and channelOfFrame(address, payload) == channel, do: ["PortFrame(address, payload)"]}]
      else:
        # A stopped end stays silent, so that its peer notices.
        - if: address <= LinkControlLink and Supervision(dl).state != Stopped
          do: [{if: channelOfLink(dl) == channel, do: ["TakeFrame(dl, payload)"], else: ["StrayFrame(channel, address)"]}]
invariants:
  no physical C-channel carries two logical ones: every(a in place, place(a) < 0 or logicalOn(place(a)) == a)
table:
  Closed:
    Start:
      do:
        - {for: c in config.channels, do: [place(c.id) = homeChannel(c.id), line.Open(homeChannel(c.id))]}
        - {for: s in config.standby, do: ["line.Open(lineChannel(s.link, s.slot))"]}
        - {if: multiLink(), do: [line.Open(secondaryChannel())]}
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
        - {if: channel >= 0, do: ["SendEnveloped(channel, port, frame)", relayed(channel) = relayed(channel) + 1, line.Request(channel)]}
    Drained: {do: [relayed.remove(channel)]}
    Move:
      - {if: "logicalOn(channel) in (-1, logical)", do: ["Place(logical, channel)"]}
      - {do: ["Place(logicalOn(channel), -1)", "Place(logical, channel)"]}
    Home: {do: [{for: c in config.channels, if: all or c.id != mainLogical(), do: ["Place(c.id, homeChannel(c.id))"]}]}
