messages: lap/frame
doc: encodes and decodes the frames of LAPD and LAPV5, without flags and check octets.
families:
  Frame:
    doc: is a LAPD or LAPV5-DL frame, modulo 128.
    ref: Q.921, 3.3 and 3.4; EN 300 324-1, 10
    header:
      - {16-11: address, 10: cr, 9: 0, 8-2: address, 1: 1, error: BadAddress}
    fields:
      address: {doc: "is the V5 data link address, or in LAPD the SAPI times 128 plus the TEI.", parts: {sapi: 13-8, tei: 7-1}}
      cr: {doc: is the command/response bit.}
      ns: {doc: is the send sequence number.}
      nr: {doc: is the receive sequence number.}
      pf: {doc: is the poll/final bit.}
      info: {doc: is the information field. The data link checks it against N201.}
    kinds:
      I: {layout: [{8-2: ns, 1: 0}, &receive {8-2: nr, 1: pf}, {bytes: info}]}
      RR: {layout: [{8-1: 0x01}, *receive]}
      RNR: {layout: [{8-1: 0x05}, *receive]}
      REJ: {layout: [{8-1: 0x09}, *receive]}
      SABME: {layout: [{8-6: 0b011, 5: pf, 4-1: 0b1111}]}
      DM: {layout: [{8-6: 0b000, 5: pf, 4-1: 0b1111}]}
      UI: {layout: [{8-6: 0b000, 5: pf, 4-1: 0b0011}, {bytes: info}]}
      DISC: {layout: [{8-6: 0b010, 5: pf, 4-1: 0b0011}]}
      UA: {layout: [{8-6: 0b011, 5: pf, 4-1: 0b0011}]}
      FRMR: {layout: [{8-6: 0b100, 5: pf, 4-1: 0b0111}, {bytes: info}]}
      XID: {layout: [{8-6: 0b101, 5: pf, 4-1: 0b1111}, {bytes: info}]}
    vectors:
      - {octets: FE E3 7F, text: SABME address=8177 cr=1 pf=1}
      - {octets: FE E3 73, text: UA address=8177 cr=1 pf=1}
      - {octets: FC E1 1F, text: DM address=8176 cr=0 pf=1}
      - {octets: FC E5 0F, text: DM address=8178 cr=0 pf=0}
      - {octets: FE E3 00 00 48 FC E3 12 21 01 86, text: I address=8177 cr=1 ns=0 nr=0 pf=0 info=48fce312210186}
      - {octets: FC E9 FE 0B 48, text: I address=8180 ns=127 nr=5 pf=1 info=48}
      - {octets: FC E7 01 03, text: RR address=8179 nr=1 pf=1}
      - {octets: FC E7 05 04, text: RNR address=8179 nr=2 pf=0}
      - {octets: FC E7 09 FF, text: REJ address=8179 nr=127 pf=1}
      - {octets: 00 81 53, text: DISC sapi=0 tei=64 cr=0 pf=1}
      - {octets: FC FF 03 0F 12 34 01 FF, text: UI sapi=63 tei=127 pf=0 info=0f123401ff}
      - {octets: 02 01 97 00 00 00 00 01, text: FRMR address=0 cr=1 pf=1 info=0000000001}
      - {octets: 00 01 AF, text: XID address=0 pf=0}
      - {octets: FC E3, problem: TooShort}
      - {octets: FC E3 01, problem: TooShort}
      - {octets: FC E3 7F 00, problem: TooLong}
      - {octets: FC E3 01 00 00, problem: TooLong}
      - {octets: FD E3 7F, problem: BadAddress}
      - {octets: FC E3 0D 00, problem: UnknownKind}
  Relayed:
    doc: is a LAPD frame as a relay sees it, which reads the address and checks nothing.
    ref: Q.921, 3.3
    header:
      - {8-3: sapi, 2: cr, 1: spare}
      - {8-2: tei, 1: spare 1}
    fields:
      rest: {doc: is the control field and all after it.}
    kinds:
      LAPD: {layout: [{bytes: rest}]}
    vectors:
      - {octets: 42 81 7F, text: LAPD sapi=16 cr=1 tei=64 rest=7f}
  Envelope:
    doc: is a frame of the LAPV5 envelope function.
    ref: EN 300 324-1, 9
    header:
      - {16-11: address, 10: spare, 9: 0, 8-2: address, 1: 1, error: BadAddress}
    fields:
      address: {doc: "is an ISDN port below 8176, or one of the V5 protocols."}
      payload: {doc: is a LAPV5-DL or LAPD frame.}
    kinds:
      EF: {layout: [{bytes: payload, length: [3, 533]}]}
    vectors:
      - {octets: FC E3 FE E3 7F, text: EF address=8177 payload=fee37f}
      - {octets: 08 59 00 01 7F, text: EF address=300 payload=00017f}
      - {octets: FC E3 FE E3, problem: TooShort}
      - {octets: FC E2 FE E3 7F, problem: BadAddress}
