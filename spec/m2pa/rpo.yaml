machine: RPO
doc: runs a remote processor outage.
ref: RFC 4165, 4.1.4
standing: reconstructed
states:
  None: has no outage.
  Outage: holds MSUs back until Processor Recovered.
  Ended: holds them back until level 3 orders FlushBuffers or Continue.
events:
  Begin: brings Processor Outage.
  End(bsn int): brings Processor Recovered.
  Ready: brings the Ready that closes the exchange.
  Resume: says that level 3 has ordered FlushBuffers or Continue.
  Stop: says that the link is out of service.
timers:
  Closing: {}     # not every peer sends the closing Ready, so its absence is no failure
vars:
  decided: {type: bool, doc: says that traffic may resume as soon as the outage ends.}
procedures:
  Answer(bsn int):
    - TXC.Resynchronise(bsn)
    - RC.Settle
    - TXC.SendRecovery(Ready)
    - start Closing for period(T7)
    - user.RemoteProcessorRecovered
invariants:
  a remote outage is only on record in service: LSC.state == InService or state == None and not running(Closing)
table:
  None, Ended:
    Begin:
      do: [decided = config.resumeAlone, user.RemoteProcessorOutage, TXC.Suspend, LPO.Review]
      next: Outage

  Outage:
    Resume: {do: [decided = true]}
    End:
      - {if: decided, do: [Answer(bsn), TXC.Poll], next: None, ref: M2PA test 3.4.1, standing: confirmed}
      - {do: [Answer(bsn)], next: Ended, ref: M2PA test 3.4.1, standing: confirmed}

  Ended:
    Resume: {do: [TXC.Poll], next: None}

  any:
    Ready, Closing: {do: [stop Closing, LPO.Review]}
    Stop: {do: [stop Closing], next: None}
    otherwise: ignore
