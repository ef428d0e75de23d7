messages: lap/frame
groups:
  HeldTEI:
    doc: is one TEI in an identity check response.
    layout: [{8-2: tei, 1: final bool}]
    fields: {tei: {capitals: true}, final: {doc: is the extension bit.}}
families:
  Identity:
    doc: is a TEI management message, which travels in a UI frame of SAPI 63 and TEI 127.
    ref: Q.921, 5.3.6
    header:
      - {8-1: 0x0F}
      - {16-1: reference}
      - {8-1: kind}
    fields:
      reference: {doc: "is Ri, a random number that tells the terminals apart."}
      tei: {capitals: true, doc: "is Ai, the TEI concerned, or 127 for any or all."}
      held: {doc: are the TEIs that the terminal holds.}
    kinds:
      Request: {code: 1, layout: &action [{8-2: tei, 1: 1}]}
      Assigned: {code: 2, layout: *action}
      Denied: {code: 3, layout: *action}
      CheckRequest: {code: 4, layout: *action}
      CheckResponse: {code: 5, layout: [{repeat: held HeldTEI, limit: [1, 127]}]}
      Remove: {code: 6, layout: *action}
      Verify: {code: 7, layout: *action}
    vectors:
      - {octets: 0F 12 34 01 FF, text: Request reference=4660 tei=127}
      - {octets: 0F 12 34 02 81, text: Assigned reference=4660 tei=64}
      - {octets: 0F 00 00 06 FD, text: Remove reference=0 tei=126}
      - {octets: 0F 00 07 05 80 83, text: CheckResponse reference=7 held.0.tei=64 held.0.final=false held.1.tei=65 held.1.final=true}
      - {octets: 0E 12 34 01 FF, problem: BadConstant}
      - {octets: 0F 12 34 08 FF, problem: UnknownKind}
