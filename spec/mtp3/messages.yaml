messages: mtp3/msu
doc: encodes and decodes what MTP level 3 puts into an MSU, from the service information octet on.
enums:
  Network:
    doc: is the network indicator.
    values: {International: 0, InternationalSpare: 1, National: 2, NationalSpare: 3}
  Unavailability:
    doc: says why a user part is unavailable.
    open: true
    values: {Unknown: 0, Unequipped: 1, Inaccessible: 2}
families:
  Routed:
    doc: is any MSU, read as far as its routing label. The option ansi selects the label of T1.111.4.
    ref: Q.704, 2.2 and 14.2
    options: [ansi]
    header:
      - {8-7: network Network, 6-5: priority, 4-1: si}
      - &label
        if: ansi
        then: [{24-1: dpc, order: little}, {24-1: opc, order: little}, {8-1: sls}]
        else: [{32-29: sls, 28-15: opc, 14-1: dpc, order: little}]
    fields:
      network: &network {doc: is the network indicator.}
      priority: &priority {doc: is the message priority in ANSI networks and spare in most others.}
      si: {capitals: true, doc: is the service indicator.}
      dpc: &dpc {doc: is the destination point code.}
      opc: &opc {capitals: true, doc: is the originating point code.}
      sls: {doc: is the signalling link selection.}
      data: {doc: is all that follows the label.}
    kinds:
      MSU: {layout: [{bytes: data, length: [0, 268]}]}
    vectors:
      - {octets: 85 02 40 00 90 0E 00, text: MSU network=National si=5 dpc=2 opc=1 sls=9 data=0e00}
      - {octets: 03 FF 3F 00 F0, text: MSU network=International si=3 dpc=16383 opc=0 sls=15}
      - {octets: 95 03 02 01 06 05 04 C8 01, options: [ansi], text: MSU network=National priority=1 si=5 dpc=66051 opc=263430 sls=200 data=01}
      - {octets: 85 02 40 00, problem: TooShort}

  Management:
    doc: is a signalling network management message, which has the service indicator 0.
    ref: Q.704, 15
    options: [ansi]
    header:
      - {8-7: network Network, 6-5: priority, 4-1: 0}
      - *label
      - {8-1: kind}
    fields:
      network: *network
      priority: *priority
      dpc: *dpc
      opc: *opc
      sls: &code {doc: is the code of the link concerned in ITU networks.}
      slc: &ansiCode {capitals: true, doc: is the code of the link concerned in ANSI networks.}
      fsn: {doc: is the FSN of the last MSU accepted on that link.}
      code: {doc: is the changeback code.}
      destination: {doc: is the point code that the message is about.}
      status: {doc: is the congestion status.}
      user: {doc: is the service indicator of the user part.}
    kinds: # a code is H1, then H0
      COO:
        doc: is a changeover order.
        code: 0x11
        layout: &changeover
          - {if: ansi, then: [{16-12: spare, 11-5: fsn, 4-1: slc, order: little}], else: [{8: spare, 7-1: fsn}]}
      COA: {doc: is a changeover acknowledgement., code: 0x21, layout: *changeover}
      XCO:
        doc: is an extended changeover order (Q.2210).
        code: 0x31
        layout: &extended
          - {if: ansi, then: [{32-29: spare, 28-5: fsn, 4-1: slc, order: little}], else: [{24-1: fsn, order: little}]}
      XCA: {doc: is an extended changeover acknowledgement., code: 0x41, layout: *extended}
      CBD:
        doc: is a changeback declaration.
        code: 0x51
        layout: &changeback
          - {if: ansi, then: [{16-13: spare, 12-5: code, 4-1: slc, order: little}], else: [{8-1: code}]}
      CBA: {doc: is a changeback acknowledgement., code: 0x61, layout: *changeback}
      ECO:
        doc: is an emergency changeover order.
        code: 0x12
        layout: &link [{if: ansi, then: [{8-5: spare, 4-1: slc}]}]
      ECA: {doc: is an emergency changeover acknowledgement., code: 0x22, layout: *link}
      RCT: {doc: is a route set congestion test., code: 0x13}
      TFC:
        doc: is transfer controlled.
        code: 0x23
        layout:
          - if: ansi
            then: [{32-27: spare, 26-25: status, 24-1: destination, order: little}]
            else: [{16-15: status, 14-1: destination, order: little}]
      TFP:
        doc: is transfer prohibited.
        code: 0x14
        layout:
          - &destination
            if: ansi
            then: [{24-1: destination, order: little}]
            else: [{16-15: spare, 14-1: destination, order: little}]
      TCP: {doc: is ANSI's transfer cluster prohibited., code: 0x24, layout: [*destination]}
      TFR: {doc: is transfer restricted., code: 0x34, layout: [*destination]}
      TCR: {doc: is ANSI's transfer cluster restricted., code: 0x44, layout: [*destination]}
      TFA: {doc: is transfer allowed., code: 0x54, layout: [*destination]}
      TCA: {doc: is ANSI's transfer cluster allowed., code: 0x64, layout: [*destination]}
      RST: {doc: is the route set test for a prohibited destination., code: 0x15, layout: [*destination]}
      RSR: {doc: is the route set test for a restricted destination., code: 0x25, layout: [*destination]}
      LIN: {doc: is link inhibit., code: 0x16, layout: *link}
      LUN: {doc: is link uninhibit., code: 0x26, layout: *link}
      LIA: {doc: is link inhibit acknowledgement., code: 0x36, layout: *link}
      LUA: {doc: is link uninhibit acknowledgement., code: 0x46, layout: *link}
      LID: {doc: is link inhibit denied., code: 0x56, layout: *link}
      LFU: {doc: is link forced uninhibit., code: 0x66, layout: *link}
      LLT: {doc: is link local inhibit test., code: 0x76, layout: *link}
      LRT: {doc: is link remote inhibit test., code: 0x86, layout: *link}
      TRA: {doc: is traffic restart allowed., code: 0x17}
      TRW: {doc: is ANSI's traffic restart waiting., code: 0x27}
      UPU: {doc: is user part unavailable., code: 0x1A, layout: [*destination, {8-5: cause Unavailability, 4-1: user}]}
    vectors:
      - {octets: 80 02 40 00 30 11 7F, text: COO network=National dpc=2 opc=1 sls=3 fsn=127}
      - {octets: 80 02 40 00 30 31 56 34 12, text: XCO network=National dpc=2 opc=1 sls=3 fsn=1193046}
      - {octets: 80 02 40 00 00 1A 07 00 15, text: UPU network=National dpc=2 opc=1 destination=7 user=5 cause=Unequipped}
      - {octets: B0 03 02 01 06 05 04 00 21 F3 07, options: [ansi], text: COA network=National priority=3 dpc=66051 opc=263430 slc=3 fsn=127}
      - {octets: B0 03 02 01 06 05 04 00 23 09 08 07 02, options: [ansi], text: TFC network=National priority=3 dpc=66051 opc=263430 destination=460809 status=2}
      - {octets: 80 02 40 00 00 FF, problem: UnknownKind}

  Test:
    doc: is a message of the signalling link test. Its service indicator is 1, or in ANSI networks 2.
    ref: Q.707, 5
    options: [ansi]
    header:
      - {8-7: network Network, 6-5: priority, 4-1: si}
      - *label
      - {8-1: kind}
    fields:
      network: *network
      priority: *priority
      si: {capitals: true, range: [1, 2], doc: is the service indicator.}
      dpc: *dpc
      opc: *opc
      sls: *code
      slc: *ansiCode
      length: {doc: is the number of octets in the pattern.}
    kinds:
      SLTM:
        doc: is a signalling link test message.
        code: 0x11
        layout: &pattern
          - {if: ansi, then: [{8-5: length, 4-1: slc}], else: [{8-5: length, 4-1: spare}]}
          - {bytes: pattern, length: [0, 15]}
      SLTA: {doc: is its acknowledgement., code: 0x21, layout: *pattern}
    vectors:
      - {octets: 81 02 40 00 30 11 20 CA FE, text: SLTM network=National si=1 dpc=2 opc=1 sls=3 length=2 pattern=cafe}
      - {octets: B2 03 02 01 06 05 04 00 21 13 55, options: [ansi], text: SLTA network=National priority=3 dpc=66051 opc=263430 si=2 slc=3 length=1 pattern=55}
