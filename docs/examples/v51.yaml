# Both ends of a V5.1 interface. Give each end one --line flag.
version: V51
links:
  - id: 1               # V5.1 sends no link identifier, so any will do
pstn:
  - {first: 1, count: 26}
isdn:
  - {first: 1, count: 2, access: Basic, channel: 1, multipoint: true}
fixedSlots:             # slot 16 is the C-channel
  - {port: 1, slot: 1, count: 15}
  - {port: 16, slot: 17, count: 11}
  - {port: 1, isdn: true, channel: 1, slot: 28}
  - {port: 1, isdn: true, channel: 2, slot: 29}
  - {port: 2, isdn: true, channel: 2, slot: 30}
permanentLines:
  - {port: 2, channel: 1}
