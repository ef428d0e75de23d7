machine: Link
doc: keeps what has become of the link as a whole, and gives the verdict.
ref: Q.703, 7 and 8
standing: reconstructed
states:
  NeverUp: has not been seen in service.
  InService: has.
  Lost: has failed since.
events:
  Progress: says that an end is aligned.
  Failed(why text): says that an end has left service first.
  AlignmentFailed(why text): says that an end has given up first.
  MethodsDiffer(cyclic Direction): names the end that uses PCR against the basic method.
  End: asks for the verdict.
vars:
  failure: {type: text, doc: is why the link left service.}
  attempt: {type: text, doc: is why the last alignment since then failed.}
  mismatch: text
functions:
  mixed() bool: Mixed.state != Unseen and Sender(Sent).state == Unseen and Sender(Received).state == Unseen
  inService() bool:
    - {if: mixed(), is: Mixed.state == InService or Mixed.state == Ready and Mixed.settled()}
    - Sender(Sent).inService() or Sender(Received).inService()
  undecided() bool:
    - {if: mixed(), is: Mixed.undecided()}
    - Sender(behind()).state == Unseen and Sender(opposite(behind())).state in (Unseen, Working)
  behind() Direction: when(Sender(Sent).state < Sender(Received).state, Sent, Received)
  interruption() text:
    doc: says why an aligned link carries nothing, or is empty.
    is:
      - {if: "lineTrouble() != ''", is: lineTrouble()}
      - {if: Flow(Sent).state == Stopped, is: "'the units of {nameOf(Sent)} stopped at {Flow(Sent).heard}'"}
      - {if: Flow(Received).state == Stopped, is: "'the units of {nameOf(Received)} stopped at {Flow(Received).heard}'"}
      - {if: Flow(Unknown).state == Stopped, is: "'the units stopped at {Flow(Unknown).heard}'"}
      - {if: Echo.state == Looped, is: "'the line is looped, so the link is aligned with itself'"}
      - {if: Sender(Sent).state == InOutage, is: "'{nameOf(Sent)} has a processor outage'"}
      - {if: Sender(Received).state == InOutage, is: "'{nameOf(Received)} has a processor outage'"}
      - "''"
  standing() text:
    doc: says what the units now sent mean for a link that is not in service.
    is:
      - {if: mixed(), is: Mixed.standing()}
      - let last = Sender(behind()).state
      - let lead = Sender(opposite(behind())).state
      - let slow = nameOf(behind())
      - let sends = '{nameOf(opposite(behind()))} sends {Sender(opposite(behind())).sending()}'
      - {if: last == Unseen and lead == OutOfService, is: "'{sends}, so it is not started'"}
      - {if: last == Unseen and Flow(behind()).damaged > 0, is: "'{sends}, and only bad frames come from {slow}'"}
      - {if: last == Unseen and lead == NotAligned, is: "'{sends}, and nothing is heard from {slow}'"}
      - {if: last == Unseen, is: "'{sends}, and the input has nothing from {slow}'"}
      - {if: lead == OutOfService, is: "'both ends send SIOS, so neither is started'"}
      - {if: last == OutOfService, is: "'{sends} and {slow} SIOS, so {slow} is not started'"}
      - {if: lead == NotAligned, is: "'both ends send SIO, so neither has heard the other'"}
      - {if: last == NotAligned, is: "'{sends} and {slow} still SIO, so {slow} has not heard it'"}
      - {if: lead == Proving, is: "'neither end has finished proving'"}
      - "'{sends}, and {slow} has not finished proving'"
  steady() bool:
    doc: reports whether the ends have sent the same for so long that it is no passing stage.
    is:
      - {if: mixed(), is: now - Mixed.since > 1s}
      - now - max(Sender(Sent).since, Sender(Received).since) > 1s
  stopped() bool: when(mixed(), Mixed.state == OutOfService, max(Sender(Sent).state, Sender(Received).state) == OutOfService)
  history() text:
    - {if: "failure != '' and attempt != ''", is: "'{failure}; in the last alignment {attempt}'"}
    - {if: "attempt != ''", is: attempt}
    - {if: "failure == ''", is: standing()}
    - {if: stopped() or not steady(), is: failure}
    - "'{failure}; now {standing()}'"
  health() Health:
    doc: is that of a link which is not in service. One that has never passed its test was never up.
    is:
      - {if: "level3Trouble() != ''", is: level3Health()}
      - when(state == NeverUp, Health.NeverUp, Down)
  cause() text:
    - {if: "interruption() != ''", is: interruption()}
    - {if: "mismatch != ''", is: mismatch}
    - {if: "level3Trouble() != ''", is: level3Trouble()}
    - history()
  remark() text:
    - {if: "mismatch != ''", is: mismatch}
    - {if: Busy(Sent).current(), is: "'{nameOf(Sent)} is busy'"}
    - {if: Busy(Received).current(), is: "'{nameOf(Received)} is busy'"}
    - {if: Busy(Unknown).current(), is: "'one end is busy'"}
    - "''"
  limitOn(end Direction) Range:
    doc: is the longest that an end may go on with its status, given that of the far end.
    is:
      - let far = Sender(opposite(end)).state
      - {if: Sender(end).state == NotAligned, is: t2()}
      - {if: Sender(end).state == Proving and far == NotAligned, is: config.T3}
      # Errors may make proving start again four times.
      - {if: Sender(end).state == Proving and far >= Proving, is: "Range(name='five times T4n', least=5 * t4n().least, most=5 * t4n().most + config.T3.most)"}
      - {if: Sender(end).aligned() and far == Proving, is: t1()}
      - Range()
procedures:
  ReportOverrun(end Direction, what text, lasted duration, limit Range):
    - if: over(limit, lasted)
      do:
        - Report(Timer, end, 'still sends {what} after {lasted}; {spelt(limit)}')
  ShowService: [{for: end in Sender, if: Sender(end).state == Working, do: "Show('', end, 'in service', true)"}]
  TellLast(end Direction):
    - if: Sender(end).state != Unseen
      do:
        - LastSent('', end, when(Flow(end).state == Stopped, 'nothing, after {Sender(end).sending()}', Sender(end).sending()))
  TellLastOfBoth:
    - TellLast(Sent)
    - TellLast(Received)
    - if: mixed()
      do:
        - LastSent('', Unknown, Mixed.last())
        - Note('the directions are not marked, so of the timers only T2 and T4 are judged')
  ReportStanding:
    - {if: "failure == '' and attempt == '' and steady() or steady() and not stopped()", do: "Report(Alignment, Unknown, standing())"}
    - ReportOverrun(Unknown, 'SIO', Mixed.onlySIO(), t2())
    - ReportOverrun(Sent, Sender(Sent).sending(), Flow(Sent).stillUntil() - Sender(Sent).since, limitOn(Sent))
    - ReportOverrun(Received, Sender(Received).sending(), Flow(Received).stillUntil() - Sender(Received).since, limitOn(Received))
table:
  NeverUp, Lost:
    Progress:
      - {if: inService(), do: ["failure = ''", "attempt = ''", ShowService], next: InService}
      - ignore
    AlignmentFailed: {do: [attempt = why]}
  InService:
    Progress: ignore
    AlignmentFailed: {do: [attempt = why], next: Lost}
  any:
    Failed: {do: [failure = why, "attempt = ''"], next: Lost}
    MethodsDiffer:
      - if: "mismatch == ''"
        do:
          - mismatch = '{nameOf(cyclic)} uses PCR and {nameOf(opposite(cyclic))} the basic method of error correction'
          - Report(Configuration, cyclic, mismatch)
      - ignore
    End:
      - if: "inService() and interruption() == '' and level3Trouble() != ''"
        do:
          - Verdict('', level3Health(), 'level 2 is in service, but {level3Trouble()}')
          - TellLastOfBoth
      - {if: "inService() and interruption() == ''", do: ["Verdict('', Up, remark())", TellLastOfBoth]}
      - {if: "inService() or undecided() and interruption() != ''", do: ["Verdict('', Down, interruption())", TellLastOfBoth]}
      - if: Flow(Sent).state == Unheard and Flow(Received).state == Unheard and Flow(Unknown).state == Unheard
        do:
          - Verdict('', Undecided, 'the input has no good signal unit')
      - if: undecided()
        do:
          - let outage = 'nothing shows whether the processor outage has ended'
          - Verdict('', Undecided, when(Mixed.state == InOutage, outage, 'one end is aligned, and nothing shows whether the other is'))
          - TellLastOfBoth
      - do: [ReportStanding, "Verdict('', health(), cause())", TellLastOfBoth]
