messages: stopwait/frame
doc: encodes and decodes the two frames of stop-and-wait.
families:
  Frame:
    doc: is a frame without its flags and check octets.
    header:
      - {8-2: kind, 1: bit}            # bit 8 is the most significant
    fields:
      bit: {doc: alternates from one message to the next.}
    kinds:
      Data: {code: 1, layout: [{bytes: payload, length: [1, 250]}]}
      Ack: {code: 2}
    vectors:                           # each becomes a test of the codec
      - {octets: 02 CA FE, text: Data bit=0 payload=cafe}
      - {octets: "05", text: Ack bit=1}
      - {octets: "06", problem: UnknownKind}
