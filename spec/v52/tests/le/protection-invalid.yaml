# The postamble follows within TSO5, so its reset also shows that no discarded command started that timer.
defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.6.4
  group: PROTECT/BI
  when: N9
  from: ProtectionIdle
  finally: PROTECT_SOLEx_0

macros:
  ProtectionDiscards(octets): [{send: Raw data=$octets, on: protection}, {silence: TSO1.max}]
  # The same for a message about the logical C-channel in use, given from its type on.
  ChannelDiscards(rest):
    - set: {header: "join(hex(48), join(octets(1, logical / 256), octets(1, logical % 256)))"}
    - {send: "Raw data=$(join(header, hex($rest)))", on: protection}
    - silence: TSO1.max

tests:
  - id: TP55_S0_01
    title: Messages of one, two and three octets are discarded
    steps: [{do: ProtectionDiscards 48}, {do: ProtectionDiscards 4800}, {do: ProtectionDiscards 480000}]

  - id: TP55_S0_02
    title: A wrong protocol discriminator discards RESET SN COM
    steps: {do: ProtectionDiscards 4700001e}

  - id: TP55_S0_02a
    title: A request for an unknown logical C-channel is ignored
    steps:
      - {while: logical == logical1 or logical == logical2 or logical == logical3, steps: [{set: {logical: (logical + 1) % 65536}}]}
      - SendRequest
      - silence: TSO1.max

  - id: TP55_S0_02b
    title: RESET SN COM with an address other than 0 is discarded
    steps: [{do: ProtectionDiscards 4801001e}, {do: ChannelDiscards 1e, if: logical != 0}]

  - id: TP55_S0_03
    title: A message of unknown type is discarded
    steps: [{do: ProtectionDiscards 48000017}, {do: ChannelDiscards 17500180}]

  - id: TP55_S0_04
    title: A repeated message type discards the message
    departs: Clause 5.6.4 sends RESET SN ACK and forbids the answer that by 4.3.1.9 only RESET SN COM draws. RESET SN COM is sent as well.
    steps: [{do: ProtectionDiscards 4800001f1f}, {do: ProtectionDiscards 4800001e1e}]

  - id: TP55_S0_05
    title: A request that lacks a mandatory part is discarded
    departs: >-
      Clause 5.6.4 leaves out the logical C-channel, which its TP55_S0_02b shows to be the address in the header. A request
      without its sequence number is sent as well.
    steps: [{do: ProtectionDiscards 4818500180}, {do: ChannelDiscards 18}]

  - id: TP55_S0_06
    title: An unknown element in RESET SN COM is skipped
    steps: [{send: Raw data=4800001e7f0180, on: protection}, HearResetAcknowledged]

  - id: TP55_S0_07
    title: A faulty sequence number discards the message
    departs: Clause 5.6.4 spoils the sequence number of RESET SN COM, which by TP53_S1_10 (5.6.3) is not numbered. It is given one of the wrong length. So is a request, where the element is mandatory.
    steps: [{do: ProtectionDiscards 4800001e50028080}, {do: ChannelDiscards 1850028080}]
