messages: lcp/packet
doc: encodes and decodes PPP frames, and the packets of the Link Control Protocol.

families:
  Frame:
    doc: is a PPP frame without its flags and check octets, and with no field compressed.
    ref: RFC 1662 3.1
    header: [{8-1: 0xFF, error: BadAddress}, {8-1: 0x03}, {16-1: kind}]
    kinds:
      LCP: {code: 0xC021, layout: [{group: packet Packet}]}
      Network: {doc: belongs to any other protocol., otherwise: protocol, layout: [{bytes: information, length: [0, 1500]}]}

  Packet:
    doc: is an LCP packet.
    ref: RFC 1661 5
    padded: true
    header: [{8-1: kind}, {8-1: id}, {16-1: length}]
    fields:
      id: {doc: matches a reply to its request.}
      length: {measures: all}
    kinds:
      ConfigureRequest: {code: 1, layout: &options [{repeat: options Option, limit: 32}]}
      ConfigureAck: {code: 2, layout: *options}
      ConfigureNak: {code: 3, layout: *options}
      ConfigureReject: {code: 4, layout: *options}
      TerminateRequest: {code: 5, layout: [&data {bytes: data}]}
      TerminateAck: {code: 6, layout: [*data]}
      CodeReject: {code: 7, layout: [{bytes: rejected, length: [1, 1496]}]}
      ProtocolReject: {code: 8, layout: [{16-1: protocol}, *data]}
      EchoRequest: {code: 9, layout: &echo [{32-1: magic}, *data]}
      EchoReply: {code: 10, layout: *echo}
      DiscardRequest: {code: 11, layout: *echo}
      Unknown: {otherwise: code, layout: [*data]}
    vectors:
      - octets: 01 07 00 14 01 04 05 DC 02 06 00 0A 00 00 05 06 DE AD BE EF
        text: >-
          ConfigureRequest id=7 options=3 options.0=MRU options.0.size=1500
          options.1=Other options.1.type=2 options.1.data=000a0000 options.2=Magic options.2.magic=0xdeadbeef
      - {octets: 01 07 00 09 01 04 05 DC, problem: BadLength}
      - {octets: 01 07 00 06 07 01, problem: BadLength}
      - {octets: 01 07 00 03, problem: BadLength}

  Option:
    doc: is a configuration option.
    ref: RFC 1661 6
    header: [{8-1: kind}, {8-1: length}]
    fields: {length: {measures: all}}
    kinds:
      MRU: {doc: is the maximum receive unit., code: 1, layout: [{16-1: size}]}
      Authentication: {code: 3, layout: &named [{16-1: protocol}, {bytes: data, length: [0, 251]}]}
      Quality: {code: 4, layout: *named}
      Magic: {code: 5, layout: [{32-1: magic}]}
      PFC: {doc: offers to receive compressed protocol fields., code: 7}
      ACFC: {doc: offers to receive frames without address and control., code: 8}
      Other: {otherwise: type, layout: [{bytes: data, length: [0, 253]}]}
