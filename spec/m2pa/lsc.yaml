machine: LSC
doc: is link state control. It aligns and proves the link, directs the other machines and answers to level 3.
ref: RFC 4165, 4.1.3 and 4.1.6
standing: confirmed
states:
  OutOfService: waits for Start.
  NotAligned: has sent Alignment, or will once there is an association, and waits for the remote end.
  Aligned: has sent a proving message and waits for that of the remote end.
  Proving: sends proving messages for T4.
  AlignedReady: has sent Ready or Processor Outage, and waits for the remote end to end its proving.
  InService: is aligned at both ends. LPO and RPO say whether an outage holds up the traffic.
  Failed: was stopped by the remote end during a local processor outage, and tells level 3 when that is back.
events:
  - Start
  - Stop
  - Emergency
  - EmergencyCeases
  - LocalProcessorRecovered
  - Connected
  - LinkFailure(reason Reason)
  - Alignment
  - RemoteProving(urgent bool)
  - Ready(bsn int)
  - RemoteOutage
  - RemoteRecovered(bsn int)
  - Recovered
  - RemoteStop
  - UserData(msg Message)
timers:
  T1: {default: 45s, range: [40s, 50s], doc: "is the wait for the peer's Ready, once this end has proved the link."}
  T2: {default: 10s, range: [5s, 150s], doc: is the wait for the peer to begin aligning.}
  T3: {default: 1200ms, range: [1s, 1500ms], doc: is the wait for the peer to begin proving.}
  T4: {doc: ends the proving period.}
  AlignmentInterval: {default: 1s, range: [100ms, 150s], doc: is the time between Alignment messages.}
  ProvingInterval: {default: 100ms, range: [1ms, 400ms], doc: is the time between Proving messages.}
periods:
  T4n: {default: 8200ms, range: [7500ms, 9500ms], doc: is the normal proving period.}
  T4e: {default: 500ms, range: [400ms, 600ms], doc: is the emergency proving period.}
vars:
  emergency: {type: bool, doc: says that this end has an emergency and so sends Proving Emergency.}
  short: {type: bool, doc: says that either end has one and so the period is T4e.}
  # MTP2 repeats its status, and M2PA need not.
  remote: {type: Status, doc: is Ready or ProcessorOutage if the remote end has ended its proving first.}
  announced: {type: bool, doc: says that level 3 has been told that the link is in service.}
procedures:
  SendProving: ["TXC.SendStatus(when(emergency, ProvingEmergency, ProvingNormal))"]
  Prove: [stop T2 T3, "start T4 for when(short, period(T4e), period(T4n))", start ProvingInterval]
  Complete:
    - stop T2 T4 ProvingInterval
    - start T1
    - {if: LPO.state == Marked, do: LPO.Aligned, else: TXC.SendStatus(Ready)}
    - {if: remote == Ready, do: self.Ready(LastNumber)}
    - {if: remote == ProcessorOutage, do: self.RemoteOutage}
  Serve: [stop T1, RC.Start, TXC.Start, LPO.Review]
  Announce: [{if: not announced, do: [announced = true, user.InService]}]
  Down:
    - stop T1 T2 T3 T4 ProvingInterval
    - LPO.Stop
    - RPO.Stop
    - RC.Stop
    - TXC.Stop
    - TXC.SendStatus(OutOfService)
    - emergency = false
    - announced = false
  Fail(reason Reason): [Down, user.OutOfService(reason)]
invariants:
  Alignment is repeated only while not aligned: not running(AlignmentInterval) or state == NotAligned
  T1 runs exactly while the remote end's proving is awaited: running(T1) == (state == AlignedReady)
  T2 runs exactly while not aligned: running(T2) == (state == NotAligned)
  T3 runs exactly while aligned: running(T3) == (state == Aligned)
  T4 and the proving interval run exactly while proving: running(T4) == (state == Proving) and running(ProvingInterval) == running(T4)
  MSUs pass exactly in service: (TXC.state != Idle) == (state == InService) and (RC.state != Idle) == (state == InService)
  an aligned link has an association: state in (OutOfService, NotAligned, Failed) or Association.state == Established
table:
  OutOfService:
    Start:
      do: [remote = Alignment, RC.Reset, TXC.Reset, TXC.SendStatus(Alignment), start T2]
      next: NotAligned
      ref: M2PA test 3.1.5
    Emergency: {do: [emergency = true], ref: M2PA test 3.1.21}
    EmergencyCeases: {do: [emergency = false], ref: M2PA test 3.1.18}

  OutOfService, Failed:
    Connected: {do: [TXC.SendStatus(OutOfService)], standing: reconstructed}

  NotAligned:
    # Yate ignores an Alignment that comes within a second of its own failure. Without proving, one
    # that crossed the remote end's Ready would fail the link.
    entry: [{if: config.proving, do: start AlignmentInterval}]
    exit: [stop AlignmentInterval]
    AlignmentInterval: {do: [{if: not line.Full, do: TXC.SendStatus(Alignment)}, start AlignmentInterval], standing: reconstructed}
    Connected: {do: [TXC.SendStatus(OutOfService), TXC.SendStatus(Alignment)], standing: reconstructed}
    Emergency: {do: [emergency = true], ref: M2PA test 3.1.19}
    Alignment:
      - {if: config.proving, do: [stop T2, short = emergency, SendProving, start T3], next: Aligned, ref: M2PA test 3.1.5}
      - {do: [Complete], next: AlignedReady, ref: M2PA test 3.1.5}
    RemoteProving:
      - {if: config.proving, do: [short = emergency or urgent, SendProving, Prove], next: Proving, ref: M2PA test 3.1.17}
      - {do: [Complete], next: AlignedReady, standing: reconstructed}
    # Without proving, these are all that comes from an end whose Alignment arrived before our Start.
    Ready:
      - {if: not config.proving, do: [remote = Ready, Complete], next: AlignedReady, standing: reconstructed}
      - ignore
    RemoteOutage:
      - {if: not config.proving, do: [remote = ProcessorOutage, Complete], next: AlignedReady, standing: reconstructed}
      - ignore
    T2:
      - {if: Association.state == Established, do: [Fail(T2Expired)], next: OutOfService, ref: M2PA test 3.1.2}
      - {do: [Fail(NoConnection)], next: OutOfService, standing: reconstructed}

  Aligned:
    RemoteProving: {do: [short = short or urgent, Prove], next: Proving, ref: M2PA test 3.1.5}
    Emergency: {do: [emergency = true, short = true, SendProving], standing: reconstructed}
    T3: {do: [Fail(T3Expired)], next: OutOfService, ref: M2PA test 3.1.3}

  Proving:
    ProvingInterval: {do: [{if: not line.Full, do: SendProving}, start ProvingInterval], ref: M2PA test 3.1.4}
    T4: {do: [Complete], next: AlignedReady, ref: M2PA test 3.1.4}
    Alignment: {do: [stop T4 ProvingInterval, remote = Alignment, SendProving, start T3], next: Aligned, ref: M2PA test 3.1.7}
    RemoteProving:
      - {if: urgent and not short, do: [short = true, Prove], standing: reconstructed}
      - ignore
    Emergency:
      - {if: not emergency, do: [emergency = true, short = true, SendProving, Prove], ref: M2PA test 3.1.23}
      - ignore
    Ready, RemoteRecovered: {do: [remote = Ready], standing: reconstructed}
    RemoteOutage: {do: [remote = ProcessorOutage], standing: reconstructed}

  AlignedReady:
    Ready: {do: [Announce, Serve], next: InService, ref: M2PA test 3.1.5}
    UserData: {do: [Announce, Serve, RC.UserData(msg)], next: InService, ref: M2PA test 3.1.6}
    RemoteOutage: {do: [RPO.Begin, Serve], next: InService, ref: M2PA test 3.1.35}
    T1: {do: [Fail(T1Expired)], next: OutOfService, ref: M2PA test 3.1.4 and 3.1.16}

  # A proving message is ignored here: User Data may have overtaken it on the other stream.
  InService:
    UserData: {do: [RC.UserData(msg)], ref: M2PA test 3.8.1}
    Ready: {do: [{if: LPO.awaiting(), do: LPO.Ready(bsn), else: RPO.Ready}], ref: M2PA test 3.4.1}
    RemoteOutage: {do: [RPO.Begin], ref: M2PA test 3.4.2}
    RemoteRecovered: {do: [RPO.End(bsn), self.Recovered], ref: M2PA test 3.4.2}
    # A link that went from alignment straight into a remote outage is in service for the first time.
    Recovered: {do: [Announce], standing: reconstructed}
    RemoteStop:
      - {if: LPO.state == Outage, do: [Down], next: Failed, ref: M2PA test 3.1.31}
      - {do: [Fail(ReceivedSIOS)], next: OutOfService, ref: M2PA test 3.1.29}

  Failed:
    LocalProcessorRecovered: {do: [user.OutOfService(ReceivedSIOS)], next: OutOfService, ref: M2PA test 3.1.31}
    Stop: {next: OutOfService, standing: reconstructed}

  AlignedReady, InService:
    Alignment: {do: [Fail(ReceivedSIO)], next: OutOfService, ref: "M2PA test 3.1.13, 3.1.28 and 3.1.33"}

  Aligned, Proving, AlignedReady:
    RemoteStop: {do: [Fail(ReceivedSIOS)], next: OutOfService, ref: "M2PA test 3.1.12, 3.1.32 and 3.1.34"}

  NotAligned, Aligned, Proving, AlignedReady, InService:
    Stop: {do: [Down], next: OutOfService, ref: "M2PA test 3.1.25, 3.1.26, 3.1.27, 3.1.29 and 3.1.32"}
    LinkFailure: {do: [Fail(reason)], next: OutOfService, ref: "M2PA test 3.3.1, 3.3.3, 3.3.5 and 3.3.7"}

  any:
    otherwise: ignore
