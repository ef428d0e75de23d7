machine: Link
doc: keeps what has become of the link as a whole, and gives the verdict.
ref: RFC 4165, 4.1
standing: reconstructed
states: [NeverUp, InService, Lost]
events:
  Progress: says that an end is aligned.
  Failed(why text): says that an end has left service or given up first.
  Disconnected(from Direction): says that the SCTP association has ended.
  End: asks for the verdict.
vars:
  failure: text
functions:
  inService() bool: Sender(Sent).inService() or Sender(Received).inService() or Sender(Unknown).inService()
  inOutage() Direction: first(end in Sender, Sender(end).state == InOutage, Unknown)
  behind() Direction: when(Sender(Sent).state < Sender(Received).state, Sent, Received)
  undecided() bool: some(end in Sender, Sender(end).state == Working and Sender(end).alone()) or not some(end in Sender, Sender(end).heard)
  standing() text:
    - let slow = nameOf(behind())
    - let lead = opposite(behind())
    - let sent = '{nameOf(lead)} has sent {Sender(lead).last}'
    - {if: Sender(Unknown).heard, is: "'the last message is {Sender(Unknown).last}, and the link is not aligned'"}
    - {if: not Sender(behind()).heard, is: "'{sent}, and nothing is heard from {slow}'"}
    - {if: Sender(lead).state <= OutOfService, is: "'both ends are out of service, so neither is started'"}
    - {if: Sender(behind()).state <= OutOfService, is: "'{sent}, and {slow} stays out of service, so it is not started'"}
    - {if: Sender(behind()).state == NotAligned, is: "'{sent}, and {slow} does not begin proving'"}
    - "'{sent}, and {slow} has not finished proving'"
  health() Health:
    doc: is that of a link which is not in service. One that has never passed its test was never up.
    is:
      - {if: "level3Trouble() != ''", is: level3Health()}
      - when(state == NeverUp, Health.NeverUp, Down)
  cause() text:
    - {if: "level3Trouble() != ''", is: level3Trouble()}
    - when(failure == '', standing(), failure)
procedures:
  TellLast: [{for: end in Sender, if: Sender(end).heard, do: "LastSent('', end, Sender(end).last)"}]
  Disconnect: [Sender(Sent).Disconnected, Sender(Received).Disconnected, Sender(Unknown).Disconnected]
  ReportStanding:
    - {if: "failure == ''", do: "Report(Alignment, Unknown, standing())"}
    - for: end in Sender
      if: end != Unknown and over(Sender(end).limit(), Sender(end).lasted())
      do:
        - Report(Timer, end, 'still waits {Sender(end).lasted()} after {Sender(end).last}; {spelt(Sender(end).limit())}')
table:
  NeverUp, Lost:
    Progress:
      - {if: inService(), do: ["failure = ''"], next: InService}
      - ignore
    Failed: {do: [failure = why]}
    Disconnected: {do: [{if: "failure == ''", do: "failure = 'the SCTP association has ended'"}, Disconnect]}
  InService:
    Progress: ignore
    Failed: {do: [failure = why], next: Lost}
    Disconnected: {do: ["failure = 'the SCTP association has ended'", "Report(Failure, from, failure)", Disconnect], next: Lost}
  any:
    End:
      - if: some(end in Sender, Sender(end).state == InOutage)
        do: ["Verdict('', Down, '{nameOf(inOutage())} has a processor outage')", TellLast]
      - if: "inService() and level3Trouble() != ''"
        do: ["Verdict('', level3Health(), 'level 2 is in service, but {level3Trouble()}')", TellLast]
      - {if: inService(), do: ["Verdict('', Up, '')", TellLast]}
      - {if: undecided(), do: ["Verdict('', Undecided, 'nothing shows whether both ends are in service')", TellLast]}
      - {do: [ReportStanding, "Verdict('', health(), cause())", TellLast]}
