machine: Channels
doc: Runs the tester's envelope function, and keeps what a test has said about each C-channel.
ref: EN 300 324-1, 9; EN 300 347-1, 18.1
standing: reconstructed
states:
  Carrying: owes the test nothing.
  Awaited: owes it Ready.
events:
  Open: starts HDLC on every physical C-channel.
  Home: puts every logical C-channel where it is provisioned, and ends all muting.
  Received(channel int, data bytes): gives a frame from the line.
  Move(logical int, channel int): puts a logical C-channel on a physical one.
  Mute(channel int, on bool): stops or resumes the frames of a physical C-channel.
  Withhold(dl int, on bool): stops or resumes the frames of one data link.
  Await: asks for Ready.
  Review: reports that a data link has come up.
vars:
  moved: {type: "map(int, 48)", doc: "gives the line channel of each logical C-channel that has left home, or -1."}
  muted: {type: "map(bool, 48)", doc: holds the muted line channels.}
  withheld: {type: "map(bool, 6)", doc: holds the withheld data links.}
functions:
  channelOf(logical int) int: when(has(moved(logical)), moved(logical), homeChannel(logical))
  works(channel int) bool: channel >= 0 and not has(muted(channel))
  dataLinkOf(channel int, address int, payload bytes) int:
    - {if: isMultipoint(address), is: "lapdKey(address, decoded(Relayed(payload)).tei)"}
    - {if: address < PSTNLink, is: "lapdKey(address, 0)"}
    - {if: address == ProtectionLink and channel == secondaryChannel(), is: SecondProtectionLink}
    - address
procedures:
  Renew(channel int):
    - {for: dl in Upkeep, if: channelOfLink(dl) == channel, do: [Upkeep(dl).Renew]}
  Place(logical int, channel int):
    - {for: dl in Upkeep, if: not isProtectionLink(dl) and channelOfLink(dl) == channelOf(logical), do: [Upkeep(dl).Renew]}
    - moved(logical) = channel
  TakeFrame(dl int, data bytes):
    - decode: m = Frame(data)
      do:
        - {if: dlIsLAPD(dl) and m.kind == UI and m.address == BroadcastTEI and dlAddress(dl) == 0, do: [DataLink(dl).Receive(m)]}
        - if: isMultipoint(envelopeOf(dl)) and m.kind == UI and m.address == ManagementAddress and m.cr != int(config.playsLE)
          do: ["user.ReceivedIdentity(lapdPort(dl), m.info)"]
        - if: m.address == dlAddress(dl)
          do:
            # Our own SABME may have gone unheard, and repeating it would reset the link under the peer's first messages.
            - if: m.kind == SABME and DataLink(dl).state == AwaitingEstablishment and len(DataLink(dl).pending) == 0
              do: [DataLink(dl).Remove]
            - DataLink(dl).Receive(m)
      else: [{if: rejectable(problem.cause) and m.address == dlAddress(dl), do: [DataLink(dl).BadFrame(problem.cause)]}]
  Route(channel int, address int, payload bytes):
    - let dl = dataLinkOf(channel, address, payload)
    - if: address < PSTNLink and config.relay
      do: ["user.ReceivedFrame(linkID(channel / SlotsPerLink), channel % SlotsPerLink, address, payload)"]
      else:
        - if: when(address < PSTNLink, hasISDN(address), address <= LinkControlLink and has(Upkeep(dl))) and channelOfLink(dl) == channel and carried(dl)
          do: ["TakeFrame(dl, payload)"]
table:
  Carrying, Awaited:
    Await:
      - {if: allEstablished(), do: [user.Ready], next: Carrying}
      - {next: Awaited}
  Awaited:
    Review:
      - {if: allEstablished(), do: [user.Ready], next: Carrying}
      - ignore
  Carrying:
    Review: ignore
  any:
    Open:
      do:
        - {for: c in config.channels, do: [line.Open(homeChannel(c.id))]}
        - {for: s in config.standby, do: ["line.Open(lineChannel(s.link, s.slot))"]}
        - {if: multiLink(), do: [line.Open(secondaryChannel())]}
    Home: {do: [moved.clear, muted.clear, withheld.clear], next: Carrying}
    Received:
      - {if: works(channel), do: [{decode: m = frame.Envelope(data), do: ["Route(channel, m.address, m.payload)"]}]}
      - ignore
    Move:
      - if: channelOf(logical) != channel
        do:
          - {for: c in config.channels, if: channelOf(c.id) == channel, do: ["Place(c.id, -1)"]}
          - Place(logical, channel)
      - ignore
    Mute:
      - {if: on == has(muted(channel))}
      - {if: on, do: [muted(channel) = true, Renew(channel)]}
      - {do: [muted.remove(channel), Renew(channel)]}
    Withhold:
      - {if: on == has(withheld(dl))}
      - {if: on, do: [withheld(dl) = true, Upkeep(dl).Renew]}
      - {do: [withheld.remove(dl), Upkeep(dl).Renew]}
