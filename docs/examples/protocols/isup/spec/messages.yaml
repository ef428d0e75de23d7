messages: isup
doc: encodes and decodes the messages of ITU-T ISUP for basic calls and for the upkeep of circuits.

families:
  MSU:
    doc: is the service information octet and the signalling information of a message signal unit.
    ref: Q.704 2.2, 14.2
    header:
      - {8-7: network, 6-5: priority, 4-1: service}
      - {32-29: sls, 28-15: opc, 14-1: dpc, order: little}
    fields:
      opc: {capitals: true}
      isup: {capitals: true}
    kinds:
      MSU:
        layout:
          - switch: service
            cases: {5: [{group: isup Message}]}
            else: [{bytes: payload, length: [0, 268]}]
    vectors:
      - {octets: 85 02 40 00 90 0E 00 12, text: MSU network=2 service=5 sls=9 opc=1 dpc=2 isup=RSC isup.cic=14}

  Message:
    doc: is an ISUP message, from its circuit identification code on.
    ref: Q.763 1
    header:
      - {16-13: spare, 12-1: cic, order: little}
      - {8-1: kind}
    fields:
      cic: {doc: identifies the circuit., capitals: true}
      category: {doc: is that of the calling party. 10 is an ordinary subscriber.}
      medium: {doc: "is the transmission medium required. 0 is speech, 2 is 64 kbit/s, and 3 is 3.1 kHz audio."}
      optional: {doc: "holds the optional parameters, in the order of the line."}
      supervision: {doc: "is 0 for maintenance, and 1 for a hardware failure."}
    kinds:
      IAM:
        doc: is the initial address message.
        code: 0x01
        layout:
          - {group: connection Connection}
          - {group: forward ForwardCall}
          - {8-1: category}
          - {8-1: medium}
          - pointers:
              - {group: called CalledNumber, prefix: 1}
              - &optional {repeat: optional Parameter, limit: 64, until: 0, optional: true}
      SAM:
        doc: is the subsequent address message.
        code: 0x02
        layout: [{pointers: [{group: subsequent SubsequentNumber, prefix: 1}, *optional]}]
      COT: {doc: reports a continuity check., code: 0x05, layout: [{8-2: spare, 1: continuity bool}]}
      ACM: {doc: says that the address is complete., code: 0x06, layout: &backward [{group: backward BackwardCall}, {pointers: [*optional]}]}
      CON: {doc: connects without an ACM., code: 0x07, layout: *backward}
      ANM: {doc: is the answer., code: 0x09, layout: [{pointers: [*optional]}]}
      REL: {doc: releases the circuit., code: 0x0C, layout: &caused [{pointers: [{group: cause Cause, prefix: 1}, *optional]}]}
      SUS: {doc: suspends a call., code: 0x0D, layout: &suspension [{8-2: spare, 1: byNetwork bool}, {pointers: [*optional]}]}
      RES: {doc: resumes a call., code: 0x0E, layout: *suspension}
      RLC: {doc: says that a release is complete., code: 0x10, layout: [{pointers: [*optional]}]}
      CCR: {doc: asks for a continuity check., code: 0x11}
      RSC: {doc: resets the circuit., code: 0x12}
      BLO: {doc: blocks the circuit., code: 0x13}
      UBL: {doc: unblocks the circuit., code: 0x14}
      BLA: {doc: acknowledges BLO., code: 0x15}
      UBA: {doc: acknowledges UBL., code: 0x16}
      GRS: {doc: resets a group of circuits., code: 0x17, layout: [&circuits {pointers: [{group: circuits RangeAndStatus, prefix: 1}]}]}
      CGB: {doc: blocks a group of circuits., code: 0x18, layout: &supervised [{8-3: spare, 2-1: supervision}, *circuits]}
      CGU: {doc: unblocks a group of circuits., code: 0x19, layout: *supervised}
      CGBA: {doc: acknowledges CGB., code: 0x1A, layout: *supervised}
      CGUA: {doc: acknowledges CGU., code: 0x1B, layout: *supervised}
      GRA: {doc: acknowledges GRS., code: 0x29, layout: [*circuits]}
      CPG: {doc: reports a call's progress., code: 0x2C, layout: [{8: eventRestricted bool, 7-1: event}, {pointers: [*optional]}]}
      UCIC: {doc: says that the circuit is not equipped., code: 0x2E}
      CFN: {doc: reports a message that was not understood., code: 0x2F, layout: *caused}
      Other: {doc: is any other message., otherwise: type, layout: [{bytes: content, length: [0, 265]}]}
    vectors:
      - octets: 01 00 01 00 20 01 0A 00 02 06 04 83 10 21 03 0A 03 03 13 54 00
        text: >-
          IAM cic=1 forward.isupAllTheWay=true forward.isdnAccess=true category=10 called.nature=3 called.plan=1 called.digits=123
          optional.0=CallingNumber optional.0.calling.nature=3 optional.0.calling.plan=1 optional.0.calling.screening=3
          optional.0.calling.digits=45
      - {octets: 2C 01 0C 02 00 02 81 90, text: REL cic=300 cause.location=1 cause.value=16 optional=0}
      - {octets: 01 00 0C 09 00 02 81 90, problem: BadPointer}
      - {octets: 01 00 0C 02 00 03 81 90, problem: BadLength}
      - {octets: 01 00 09 01 3D 01 1F, problem: TooShort}

  Parameter:
    doc: is an optional parameter.
    ref: Q.763 1.8
    header: [{8-1: kind}, {8-1: length}]
    fields:
      kind: {range: [1, 255]}
      length: {measures: rest}
    kinds:
      CallingNumber: {code: 0x0A, layout: [{group: calling CallingNumber}]}
      BackwardCall: {code: 0x11, layout: [{group: backward BackwardCall}]}
      Cause: {code: 0x12, layout: [{group: cause Cause}]}
      OptionalBackwardCall:
        code: 0x29
        layout: [{8-5: national, 4: mlppUser bool, 3: segmented bool, 2: mayDivert bool, 1: inBand bool}]
      PropagationDelay: {code: 0x31, layout: [{16-1: milliseconds}]}
      HopCounter: {code: 0x3D, layout: [{8-6: spare, 5-1: hops}]}
      Other: {doc: keeps any other parameter as it came., otherwise: name, layout: [{bytes: content, length: [0, 255]}]}
