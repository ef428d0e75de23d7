messages: tftp/packet
doc: encodes and decodes the packets of TFTP.

enums:
  Reason:
    open: true
    values: {Undefined: 0, NotFound: 1, Forbidden: 2, DiskFull: 3, Illegal: 4, UnknownTransfer: 5, Exists: 6, NoSuchUser: 7, BadOption: 8}

families:
  Packet:
    doc: is the content of a datagram.
    ref: RFC 1350 5, RFC 2347
    header: [{16-1: kind}]
    kinds:
      RRQ:
        code: 1
        layout: &request
          - {text: file, until: 0, length: [1, 255]}
          - {text: mode, until: 0, length: [1, 16]}
          - &options {repeat: options Option, limit: 8}
      WRQ: {code: 2, layout: *request}
      DATA: {code: 3, layout: [{16-1: block}, {bytes: data}]}
      ACK: {code: 4, layout: [{16-1: block}]}
      ERROR: {code: 5, layout: [{16-1: reason Reason}, {text: explanation, until: 0}]}
      OACK: {code: 6, layout: [*options]}
    vectors:
      - {octets: 0001 612062 00 6F63746574 00, text: RRQ file="a b" mode=octet options=0}
      - {octets: 0006 626C6B73697A65 00 38 00, text: OACK options.0.name=blksize options.0.value=8}
      - {octets: 0005 0001 6E6F, problem: TooShort}

groups:
  Option:
    layout: [{text: name, until: 0, length: [1, 32]}, {text: value, until: 0, length: [0, 32]}]
