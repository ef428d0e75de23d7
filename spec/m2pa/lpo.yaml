machine: LPO
doc: runs a local processor outage, and the exchange that gives both ends the same sequence numbers after it.
ref: RFC 4165, 4.1.4
standing: reconstructed
states:
  None: has no outage, though the answer to Processor Recovered may still be due.
  Marked: has an outage that the remote end is told of when the proving ends.
  Outage: has sent Processor Outage.
  Ending: has yet to send Processor Recovered for a level 3 that is back.
events:
  Begin: says that level 3 is out.
  End: says that it is back.
  Flush: drops the MSUs kept.
  Continue: lets the MSUs kept be delivered at the end.
  Aligned: says that the proving has ended.
  Review: sends Processor Recovered if nothing stands in its way any more.
  Ready(bsn int): brings the answer to Processor Recovered.
  Stop: says that the link is out of service.
timers:
  Answer: {}     # the RFC has no limit on the wait for Ready; T7's is used
vars:
  decided: {type: bool, doc: says that the MSUs kept may be delivered.}
functions:
  inForce() bool: state in (Outage, Ending)
  awaiting() bool: running(Answer)
  # Nothing in a Ready says what it answers, so one exchange must be over before the next begins.
  exchanging() bool: awaiting() or running(RPO.Closing)
  # A remote end in outage may not order Continue before it has heard from us, so then we do not wait for ours.
  undecided() bool: not decided and len(RC.rb) > 0 and RPO.state != Outage
procedures:
  Tell: [decided = config.resumeAlone, TXC.SendStatus(ProcessorOutage)]
invariants:
  an outage is only marked until the link is aligned: state != Marked or not (LSC.state in (AlignedReady, InService))
  an outage is only in force on an aligned link: not inForce() or LSC.state in (AlignedReady, InService)
  an answer is only due in service: not awaiting() or LSC.state == InService
  Processor Recovered is only held back for a reason: state != Ending or LSC.state != InService or exchanging() or undecided()
table:
  None:
    Begin:
      - {if: "LSC.state in (AlignedReady, InService)", do: [Tell], next: Outage, ref: M2PA test 3.1.15 and 3.1.30, standing: confirmed}
      - {next: Marked, ref: M2PA test 3.1.8, standing: confirmed}

  Marked:
    End: {next: None, ref: M2PA test 3.1.10 and 3.1.14, standing: confirmed}
    Aligned: {do: [Tell], next: Outage, ref: M2PA test 3.1.8, standing: confirmed}

  Outage:
    End: {do: [self.Review], next: Ending, ref: M2PA test 3.4.1, standing: confirmed}

  Ending:
    Begin: {do: [decided = config.resumeAlone], next: Outage}
    Review:
      - if: LSC.state == InService and not exchanging() and not undecided()
        do: [{if: decided, do: RC.Deliver}, RC.Settle, TXC.SendRecovery(ProcessorRecovered), start Answer for period(T7)]
        next: None
        ref: M2PA test 3.4.1
        standing: confirmed
      - ignore

  Outage, Ending:
    Flush: {do: [RC.Flush, decided = true, self.Review]}
    Continue: {do: [decided = true, self.Review]}

  None, Outage, Ending:
    Ready: {do: [stop Answer, TXC.Resynchronise(bsn), TXC.SendRecovery(Ready), self.Review, TXC.Poll]}
    Answer: {do: [LSC.LinkFailure(T7Expired)]}

  any:
    Stop: {do: [stop Answer], next: None}
    otherwise: ignore
