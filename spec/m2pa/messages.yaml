messages: m2pa/message
doc: encodes and decodes the messages of M2PA, RFC 4165.
enums:
  Status:
    doc: is what a Link Status message says. The receiver ignores a code that has no name.
    open: true
    values:
      Alignment: {code: 1, doc: stands for SIO of MTP2.}
      ProvingNormal: {code: 2, doc: stands for SIN.}
      ProvingEmergency: {code: 3, doc: stands for SIE.}
      Ready: {code: 4, doc: ends the proving or a processor outage.}
      ProcessorOutage: {code: 5, doc: stands for SIPO.}
      ProcessorRecovered: {code: 6, doc: ends ProcessorOutage.}
      Busy: {code: 7, doc: stands for SIB.}
      BusyEnded: {code: 8, doc: ends Busy.}
      OutOfService: {code: 9, doc: stands for SIOS.}
families:
  Message:
    doc: is an M2PA message of version 1, with its common header.
    ref: RFC 4165, 2
    header:
      - {8-1: 1}
      - {8-1: spare}
      - {8-1: 11}
      - {8-1: kind}
      - {32-1: length}
      - {32-25: spare, 24-1: bsn}
      - {32-25: spare, 24-1: fsn}
    fields:
      length: {measures: all, doc: is the number of octets in the whole message. Append computes it.}
      bsn: {doc: is the backward sequence number.}
      fsn: {doc: is the forward sequence number.}
      msu: {capitals: true, doc: says that User Data holds an MSU. Without one it is only an acknowledgement.}
      priority: {doc: is the MSU's priority in Japanese networks and 0 elsewhere.}
      payload: {doc: is the service information octet and the signalling information field.}
      filler: {doc: may lengthen a proving message.}
    kinds:
      UserData:
        doc: carries an MSU or an acknowledgement.
        code: 1
        layout:
          - {if: msu, then: [{8-7: priority, 6-1: spare}, {bytes: payload, length: [3, 4092]}]}
      LinkStatus:
        doc: stands for the link status signal unit of MTP2.
        code: 2
        layout: [{32-1: status Status}, {bytes: filler}]
    vectors:
      - {octets: 01 00 0B 02 00 00 00 14 00 FF FF FF 00 FF FF FF 00 00 00 09, text: LinkStatus length=20 bsn=16777215 fsn=16777215 status=OutOfService}
      - {octets: 01 00 0B 02 00 00 00 16 00 00 00 01 00 00 00 02 00 00 00 02 AA BB, text: LinkStatus length=22 bsn=1 fsn=2 status=ProvingNormal filler=aabb}
      - {octets: 01 00 0B 01 00 00 00 10 00 01 02 03 00 04 05 06, text: UserData length=16 bsn=66051 fsn=263430 msu=false}
      - {octets: 01 00 0B 01 00 00 00 14 00 00 00 07 00 00 00 08 80 83 01 02, text: UserData length=20 bsn=7 fsn=8 msu=true priority=2 payload=830102}
      - {octets: 01 00 0B 01 00 00 00 12 00 00 00 07 00 00 00 08 00 83, problem: TooShort}
      - {octets: 01 00 0B 01 00 00 00 14 00 00 00 07 00 00 00 08, problem: BadLength}
      - {octets: 02 00 0B 01 00 00 00 10 00 00 00 00 00 00 00 00, problem: BadConstant}
      - {octets: 01 00 0A 01 00 00 00 10 00 00 00 00 00 00 00 00, problem: BadConstant}
      - {octets: 01 00 0B 03 00 00 00 10 00 00 00 00 00 00 00 00, problem: UnknownKind}
