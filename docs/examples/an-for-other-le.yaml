# An access network for another maker's local exchange; see ../v52-bring-up.md.
lines:                  # one whole E1 for each link
  - e1d:0/0
  - e1d:0/1

# These must be what the LE has.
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
holdOff: true           # 95 s of silence before each start-up, so that the LE is sure to notice it
timers:                 # the AN gives a link up after the LE does, and takes it back before the LE
  TPERSFail: 2500ms
  TPERSRestore: 200ms
