machine: Changeover
doc: reports what network management says on this link about others, and gives the verdict on level 3.
ref: Q.704, 5 and 11.2.7
standing: reconstructed
states: [Watching]
events:
  Message(from Direction, fsn int, m Management): brings a message of network management.
  Traffic: says that a user part has sent a message.
  End: says that the input has ended.
  Judge: follows End, once the link tests have ended too.
vars:
  carried: bool
  ordered: {type: "map(duration, 16)", doc: "has, by link code, the time of a changeover that has not been undone."}
  orderedBy: "map(int, 16)"
functions:
  codeIn(m Management) int: when(labelIsANSI(), m.slc, m.sls)
  point(code int) text: pointCode(code, labelIsANSI())
  event(code int) text: "'changeover: the link with code {code} between point code {point(orderedBy(code))} and its neighbour has failed or is blocked'"
  isNew(code int) bool: not has(ordered(code)) or now - ordered(code) > 5s
table:
  Watching:
    Message:
      - if: m.kind in (COO, XCO, ECO) and isNew(codeIn(m))
        do:
          - let code = codeIn(m)
          - ordered(code) = now
          - orderedBy(code) = m.opc
          - Close('changeover {code}')
          - ReportAs('changeover {code}', Failure, from, '{event(code)}; {m.kind} has no acknowledgement on this link')
          - Show('MTP3', from, 'changeover from link {code}', true)
      # Orders that cross acknowledge each other.
      - if: m.kind in (COA, XCA, ECA, COO, XCO, ECO) and has(ordered(codeIn(m))) and m.opc != orderedBy(codeIn(m))
        do:
          - ReportAs('changeover {codeIn(m)}', Failure, from, '{event(codeIn(m))}; the order is acknowledged with {m.kind}')
      - if: m.kind == CBD
        do:
          - ordered.remove(codeIn(m))
          - Show('MTP3', from, 'changeback to link {codeIn(m)}', true)
      - if: m.kind == UPU
        do:
          - let what = 'the user part with service indicator {m.user} is unavailable at point code {point(m.destination)} (UPU)'
          - ReportAs(what, Outage, from, what)
      - ignore
    Traffic: {do: [carried = true]}
    End: {do: [self.Judge]}
    Judge:
      - {if: "level3Trouble() != ''", do: ["Verdict('MTP3', level3Health(), level3Trouble())"]}
      - ignore
