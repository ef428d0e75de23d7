machine: TEI
doc: follows the TEI management of a D-channel, or of one ISDN port of a V5 interface.
ref: Q.921, 5.3
standing: reconstructed
per: envelope
states:
  Quiet: has no request outstanding.
  Requested: has one.
  Refused: has had it denied.
events:
  Message(from Direction, m Identity): brings a message.
  InUse(tei int): says that a terminal uses that TEI.
  End: asks for the verdict.
vars:
  requests: int
  removed: {type: text, doc: says which TEI was removed last.}
  checked: {type: "map(int, 128)", doc: has the reference number with which each TEI was claimed in the present check.}
  checkedAt: duration
  askedAt: duration
functions:
  title() text: onPort(envelope, 'TEI management')
  failing() bool: state != Quiet
  health() Health: when(removed == '', NeverUp, Down)
  trouble() text:
    - let before = when(removed == '', '', '{removed}, and ')
    - {if: state == Refused, is: "'{before}the network side denies a TEI'"}
    - {if: requests == 1, is: "'{before}a request for a TEI gets no answer'"}
    - "'{before}{requests} requests for a TEI get no answer'"
  concerns(key LinkKey, tei int) bool: key.envelope == envelope and (key.address % 128 == tei or tei == GroupTEI and key.address % 128 >= 64)
procedures:
  Find(kind Finding, from Direction): ["ReportAs('TEI {envelope} {kind}', kind, from, '{title()}: {trouble()}')"]
  Settle:
    - requests = 0
    - removed = ''
    - Close('TEI {envelope} Procedure')
    - Close('TEI {envelope} Failure')
  JudgePart: [{if: len(DataLink) > 0, do: "Verdict(title(), health(), trouble())"}]
  Enter(what text, working bool): [{if: envelope == NoEnvelope, do: "Show(title(), Unknown, what, working)"}]
table:
  any:
    Message:
      - if: m.kind == Request
        do:
          - requests += 1
          - Enter('TEI requested', false)
          # Terminals that start together ask at once, while T202 is 2 s.
          - {if: "requests > 1 and not within(askedAt, 500ms)", do: "Find(Procedure, from)", else: [{if: requests == 1, do: askedAt = now}]}
        next: Requested
      - {if: m.kind == Assigned, do: [Settle, "Enter('TEI {m.tei} assigned', true)"], next: Quiet}
      - if: m.kind == Denied
        do:
          - requests = 0
          - "ReportAs('TEI {envelope} Failure', Failure, from, '{title()}: the network side denies a TEI')"
        next: Refused
      - if: m.kind == Remove
        do:
          - removed = when(m.tei == GroupTEI, 'all TEIs were removed', 'TEI {m.tei} was removed')
          - Enter(removed, false)
          - {for: key in DataLink, if: "concerns(key, m.tei)", do: DataLink(key).TEIRemoved}
      - {if: m.kind == CheckRequest, do: [checked.clear]}
      - if: m.kind == CheckResponse
        do:
          - for: held in m.held
            do:
              - if: has(checked(held.tei)) and checked(held.tei) != m.reference and (within(checkedAt, 1s) or not config.input.timed)
                do: "Report(Configuration, from, '{title()}: two terminals claim TEI {held.tei}')"
              - checked(held.tei) = m.reference
          - checkedAt = now
      - ignore
    # The assignment is not in the input.
    InUse:
      - {if: state == Requested and tei >= 64 and not has(Channel.lastHeard(Received)), do: [Settle], next: Quiet}
      - ignore
    End:
      - {if: state == Requested, do: ["Find(Procedure, Sent)", JudgePart]}
      - {if: state == Refused, do: [JudgePart]}
      - ignore
