# A local exchange for another maker's access network; see ../v52-bring-up.md.
lines:                  # one whole E1 for each link
  - e1d:0/0
  - e1d:0/1

# These must be what the AN has.
interfaceID: 1
variant: 0
crc4: true
links:                  # on DAHDI, add noSaBits: true to each
  - id: 1
  - id: 2
channels:
  - {id: 1, link: 1, slot: 16}
secondaryLink: 2
pstnChannel: 1
pstn:
  - {first: 1, count: 30}
isdn:
  - {first: 1, count: 1, access: Basic, channel: 1}
originatingWins: false

# These are this end's own.
holdOff: true           # 95 s of silence before each start-up, so that the AN is sure to notice it
timers:                 # the LE gives a link up before the AN does, and takes it back after the AN
  TPERSFail: 500ms
  TPERSRestore: 1s
