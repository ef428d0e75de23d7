messages: isup

groups:
  Connection:
    doc: holds the nature of connection indicators.
    ref: Q.763 3.35
    layout: [{8-6: spare, 5: echoControl bool, 4-3: continuityCheck, 2-1: satellites}]

  ForwardCall:
    doc: holds the forward call indicators.
    ref: Q.763 3.23
    layout:
      - {8-7: preference, 6: isupAllTheWay bool, 5: endToEndInformation bool, 4: interworking bool, 3-2: endToEndMethod, 1: international bool}
      - {8-5: national, 4: spare, 3-2: sccpMethod, 1: isdnAccess bool}

  BackwardCall:
    doc: holds the backward call indicators.
    ref: Q.763 3.5
    layout:
      - {8-7: endToEndMethod, 6-5: category, 4-3: status, 2-1: charge}
      - {8-7: sccpMethod, 6: echoControl bool, 5: isdnAccess bool, 4: holding bool, 3: isupAllTheWay bool, 2: endToEndInformation bool, 1: interworking bool}

  CalledNumber:
    doc: is the called party's number. The digit f ends the dialling.
    ref: Q.763 3.9
    layout:
      - {8: odd, 7-1: nature}
      - {8: noInternalRouting bool, 7-5: plan, 4-1: spare}
      - {digits: digits, length: [0, 30]}
    fields: &odd {odd: {parity: digits}}

  CallingNumber:
    doc: is the calling party's number.
    ref: Q.763 3.10
    layout:
      - {8: odd, 7-1: nature}
      - {8: incomplete bool, 7-5: plan, 4-3: presentation, 2-1: screening}
      - {digits: digits, length: [0, 30]}
    fields: *odd

  SubsequentNumber:
    doc: holds further digits of the called party's number.
    ref: Q.763 3.51
    layout: [{8: odd, 7-1: spare}, {digits: digits, length: [1, 30]}]
    fields: *odd

  Cause:
    doc: says why a call ends.
    ref: Q.763 3.12, Q.850 2
    layout:
      - if: hasRecommendation
        then: [{8: 0, 7-6: standard, 5: spare, 4-1: location}, {8: 1, 7-1: recommendation}]
        else: [{8: 1, 7-6: standard, 5: spare, 4-1: location}]
      - {8: spare 1, 7-1: value}
      - {bytes: diagnostic, length: [0, 28]}

  RangeAndStatus:
    doc: names the circuits from that of the message on.
    ref: Q.763 3.43
    layout: [{8-1: range}, {bytes: status, length: [0, 32]}]
    fields:
      range: {doc: is one less than the number of circuits.}
      status: {doc: "has a bit for each circuit, the first lowest. GRS has none."}
