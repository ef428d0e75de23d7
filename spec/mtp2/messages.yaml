messages: mtp2/su
doc: encodes and decodes the signal units of MTP level 2, without flags and check bits.
enums:
  Status:
    doc: is the status indication of an LSSU. Codes 6 and 7 are undefined, and the receiver ignores them.
    open: true
    values:
      SIO: {code: 0, doc: is out of alignment.}
      SIN: {code: 1, doc: is normal alignment.}
      SIE: {code: 2, doc: is emergency alignment.}
      SIOS: {code: 3, doc: is out of service.}
      SIPO: {code: 4, doc: is processor outage.}
      SIB: {code: 5, doc: is busy.}
families:
  Unit:
    doc: is a signal unit. The option extended selects the 12-bit sequence numbers of Annex A.
    ref: Q.703, 2.2 and A.2
    options: [extended]
    header:
      - if: extended
        then:
          - {16: bib, 15-13: spare, 12-1: bsn, order: little}
          - {16: fib, 15-13: spare, 12-1: fsn, order: little}
          - {16-10: spare, 9-1: li, order: little}
        else:
          - {8: bib, 7-1: bsn}
          - {8: fib, 7-1: fsn}
          - {8-7: spare, 6-1: li}
    fields:
      bsn: {doc: is the backward sequence number.}
      bib: {capitals: true, doc: is the backward indicator bit.}
      fsn: {doc: is the forward sequence number.}
      fib: {capitals: true, doc: is the forward indicator bit.}
      li: {capitals: true, counts: rest, doc: is the length indicator. Append computes it.}
      extra: {doc: is the second octet of a two-octet status field.}
      payload: {doc: is the service information octet and the signalling information field.}
    kinds:
      FISU: {doc: is a fill-in signal unit.}
      LSSU:
        doc: is a link status signal unit.
        layout: [{8-4: spare, 3-1: status Status}, {bytes: extra, length: [0, 1]}]
      MSU:
        doc: is a message signal unit.
        layout: [{bytes: payload, length: [3, 273]}]
    vectors:
      - {octets: FF FF 00, text: FISU bsn=127 bib=1 fsn=127 fib=1 li=0}
      - {octets: FF FF 01 00, text: LSSU bsn=127 bib=1 fsn=127 fib=1 li=1 status=SIO}
      - {octets: FF FF 01 01, text: LSSU bsn=127 bib=1 fsn=127 fib=1 status=SIN}
      - {octets: FF FF 01 02, text: LSSU bsn=127 bib=1 fsn=127 fib=1 status=SIE}
      - {octets: FF FF 01 03, text: LSSU bsn=127 bib=1 fsn=127 fib=1 status=SIOS}
      - {octets: FF FF 01 04, text: LSSU bsn=127 bib=1 fsn=127 fib=1 status=SIPO}
      - {octets: FF FF 01 05, text: LSSU bsn=127 bib=1 fsn=127 fib=1 status=SIB}
      - {octets: FF FF 01 06, text: LSSU bsn=127 bib=1 fsn=127 fib=1 status=6}
      - {octets: FF FF 02 01 00, text: LSSU bsn=127 bib=1 fsn=127 fib=1 li=2 status=SIN extra=00}
      - {octets: 05 80 03 83 01 02, text: MSU bsn=5 bib=0 fsn=0 fib=1 li=3 payload=830102}
      - {octets: FF 8F FF 8F 00 00, options: [extended], text: FISU bsn=4095 bib=1 fsn=4095 fib=1}
      - {octets: 34 02 01 81 03 00 83 01 02, options: [extended], text: MSU bsn=564 bib=0 fsn=257 fib=1 payload=830102}
      - {octets: FF FF, problem: TooShort}
      - {octets: FF FF 00, options: [extended], problem: TooShort}
      - {octets: FF FF 01, problem: BadLength}
      - {octets: FF FF 3F 83 01 02, problem: BadLength}
