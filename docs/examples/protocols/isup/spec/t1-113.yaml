messages: isup

families:
  ANSIMessage:
    doc: is a message of a basic call in ANSI ISUP, which has a longer CIC, another IAM and a bare RLC.
    ref: T1.113.3
    header:
      - {16-15: spare, 14-1: cic, order: little}
      - {8-1: kind}
    fields:
      cic: {doc: identifies the circuit., capitals: true}
      service: {doc: is the user service information.}
    kinds:
      IAM:
        code: 0x01
        layout:
          - {group: connection Connection}
          - {group: forward ForwardCall}
          - {8-1: category}
          - pointers:
              - {bytes: service, prefix: 1, length: [2, 11]}
              - {group: called CalledNumber, prefix: 1}
              - &optional {repeat: optional Parameter, limit: 64, until: 0, optional: true}
      ACM: {code: 0x06, layout: [{group: backward BackwardCall}, {pointers: [*optional]}]}
      ANM: {code: 0x09, layout: [{pointers: [*optional]}]}
      REL: {code: 0x0C, layout: [{pointers: [{group: cause Cause, prefix: 1}, *optional]}]}
      RLC: {code: 0x10}
      RSC: {code: 0x12}
