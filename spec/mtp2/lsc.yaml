machine: LSC
doc: is link state control. It directs the other blocks and answers to level 3.
ref: Q.703, 7 and 8, figure 8
standing: reconstructed
states:
  PowerOff: is the state before the stack is made.
  OutOfService: sends SIOS and waits for Start.
  InitialAlignment: leaves the line to the IAC.
  AlignedReady: has proved the link and waits for the remote end to do so.
  AlignedNotReady: is AlignedReady with a local processor outage.
  InService: carries MSUs.
  ProcessorOutage: keeps the link aligned while a level 3 cannot take MSUs.
events:
  - PowerOn
  - Start
  - Stop
  - Emergency
  - EmergencyCeases
  - LocalProcessorOutage
  - LocalProcessorRecovered
  - FlushBuffers
  - Continue
  - ResumeTraffic
  - Clear(unsent bool)
  - AlignmentComplete
  - AlignmentNotPossible(reason Reason)
  - LinkFailure(reason Reason)
  - NoProcessorOutage
  - SIO
  - SIN
  - SIE
  - SIOS
  - SIPO
  - FISUOrMSU
timers:
  T1:
    - {if: lowSpeed(), default: 550s, range: [500s, 600s], doc: limits the wait for the remote end to finish its proving.}
    - {if: ansi() and highSpeed(), default: 170s, range: [165s, 200s]}
    - {if: ansi(), default: 13s, range: [12900ms, 16s]}
    - {if: highSpeed(), default: 300s, range: [25s, 350s]}
    - {default: 45s, range: [40s, 50s]}
vars:
  emergency: {type: bool, doc: marks an emergency for the next alignment.}
  outage: {type: bool, doc: marks a local processor outage until alignment is complete.}
  announced: {type: bool, doc: says that level 3 has been told that the link is in service.}
  answered: {type: bool, doc: says that level 3 has ordered FlushBuffers or Continue in this outage.}
procedures:
  Down:
    - stop T1
    - IAC.Stop
    - RC.Stop
    - POC.Stop
    - SUERM.Stop
    - EIM.Stop
    - TXC.SendStatus(SIOS)
    - emergency = false
    - outage = false
    - announced = false
    - answered = false
  Fail(reason Reason): [Down, user.OutOfService(reason)]
  StartMonitor: [{if: highSpeed(), do: EIM.Start, else: SUERM.Start}]
  BeginLocalOutage: [POC.LocalOutage, RC.Reject, TXC.SendStatus(SIPO)]
  BeginRemoteOutage: [POC.RemoteOutage, {if: ansi(), do: RC.AcknowledgeAll}, user.RemoteProcessorOutage]
  Announce: [announced = true, user.InService]
  Resume:
    - answered = false
    - TXC.SendMSU
    - RC.Accept
    # A link that went from alignment straight into a remote outage is in service for the first time.
    - {if: not announced, do: Announce}
invariants:
  T1 runs exactly while the remote end's proving is awaited: running(T1) == (state in (AlignedReady, AlignedNotReady))
  the IAC works exactly during initial alignment: (IAC.state != Idle) == (state == InitialAlignment)
  MSUs are sent exactly in service: (TXC.state in (Basic, Cyclic, Forced)) == (state == InService)
  an error monitor watches exactly an aligned link: >-
    (SUERM.state != Idle or EIM.state != Idle) == (state in (AlignedReady, AlignedNotReady, InService, ProcessorOutage))
  no outage is on record in service: state != InService or POC.state == Idle
table:
  PowerOff:
    PowerOn: {do: [DAEDT.Start, RC.PowerOn, TXC.Start, TXC.SendStatus(SIOS)], next: OutOfService, ref: Q.781 1.1}
    otherwise: unexpected

  OutOfService:
    Start:
      do: [RC.Start, TXC.Start, {if: emergency, do: IAC.Emergency}, IAC.Start]
      next: InitialAlignment
      ref: Q.781 1.5
    Emergency: {do: [emergency = true], ref: Q.781 1.21}
    EmergencyCeases: {do: [emergency = false], ref: Q.781 1.18}
    Stop: ignore

  OutOfService, InitialAlignment:
    LocalProcessorOutage: {do: [outage = true], ref: Q.781 1.8}
    LocalProcessorRecovered: {do: [outage = false], ref: Q.781 1.10 and 1.14}

  OutOfService, InitialAlignment, AlignedNotReady:
    ResumeTraffic: {do: [self.LocalProcessorRecovered], ref: "T1.111.3, 8"}
    Clear: {do: [TXC.Clear(unsent), self.LocalProcessorRecovered], ref: "T1.111.3, 8"}

  InitialAlignment:
    Emergency: {do: [IAC.Emergency], ref: Q.781 1.19}
    AlignmentComplete:
      - {if: outage, do: [StartMonitor, start T1, BeginLocalOutage], next: AlignedNotReady, ref: Q.781 1.8}
      - {do: [StartMonitor, start T1, TXC.SendFISU, RC.Accept], next: AlignedReady, ref: Q.781 1.5}
    AlignmentNotPossible: {do: [Fail(reason)], next: OutOfService, ref: Q.781 1.2 and 1.3}

  AlignedReady:
    FISUOrMSU: {do: [stop T1, Announce, TXC.SendMSU], next: InService, ref: Q.781 1.5 and 1.6}
    LocalProcessorOutage: {do: [BeginLocalOutage], next: AlignedNotReady, ref: Q.781 1.15}

  AlignedNotReady:
    FISUOrMSU: {do: [stop T1, Announce], next: ProcessorOutage, ref: Q.781 1.8 and 1.9}
    LocalProcessorRecovered: {do: [POC.LocalRecovered, TXC.SendFISU, RC.Accept], next: AlignedReady, ref: Q.781 1.15}

  AlignedReady, AlignedNotReady:
    SIPO: {do: [stop T1, BeginRemoteOutage], next: ProcessorOutage, ref: Q.781 1.11 and 1.35}
    T1: {do: [Fail(T1Expired)], next: OutOfService, ref: Q.781 1.4 and 1.16}

  InService:
    LocalProcessorOutage: {do: [BeginLocalOutage], next: ProcessorOutage, ref: Q.781 4.1, standing: confirmed}
    SIPO: {do: [BeginRemoteOutage, TXC.SendFISU], next: ProcessorOutage, ref: Q.781 9.7, standing: confirmed}

  ProcessorOutage:
    LocalProcessorOutage: {do: [BeginLocalOutage], ref: Q.781 4.2, standing: confirmed}
    LocalProcessorRecovered: {do: [POC.LocalRecovered, TXC.SendFISU], ref: Q.781 4.3, standing: confirmed}
    SIPO:
      - {if: not POC.remote(), do: [BeginRemoteOutage], ref: Q.781 4.2, standing: confirmed}
      - ignore
    FISUOrMSU:
      - {if: POC.remote(), do: [POC.RemoteRecovered, user.RemoteProcessorRecovered], ref: Q.781 4.2, standing: confirmed}
      - ignore
    NoProcessorOutage:
      - {if: config.edition == 1988 or answered, do: [Resume], next: InService, ref: Q.781 4.1 and 9.7, standing: confirmed}
      - ignore
    FlushBuffers:
      - {if: POC.state == Idle, do: [TXC.Flush, Resume], next: InService}
      - {do: [TXC.Flush, answered = true]}
    Continue:
      - {if: POC.state == Idle, do: [Resume], next: InService}
      - {do: [answered = true]}
    ResumeTraffic:
      # Unlike Continue, it is not remembered until the remote end recovers.
      - {if: POC.remote(), do: [self.LocalProcessorRecovered, RC.Accept], ref: "T1.111.3, 8"}
      - {do: [self.LocalProcessorRecovered, self.Continue], ref: "T1.111.3, 8"}
    Clear: {do: [TXC.Clear(unsent), self.LocalProcessorRecovered, RC.Accept, self.Continue], ref: "T1.111.3, 8"}

  InService, ProcessorOutage:
    SIN: {do: [Fail(ReceivedSIN)], next: OutOfService}
    SIE: {do: [Fail(ReceivedSIE)], next: OutOfService}

  AlignedReady, AlignedNotReady, InService, ProcessorOutage:
    SIO: {do: [Fail(ReceivedSIO)], next: OutOfService, ref: "Q.781 1.13, 1.28 and 1.33"}
    SIOS: {do: [Fail(ReceivedSIOS)], next: OutOfService, ref: "Q.781 1.12, 1.29, 1.34 and 3.5", standing: confirmed}
    LinkFailure: {do: [Fail(reason)], next: OutOfService, ref: Q.781 3.5 and 3.6, standing: confirmed}

  InitialAlignment, AlignedReady, AlignedNotReady, InService, ProcessorOutage:
    Stop: {do: [Down], next: OutOfService, ref: "Q.781 1.25 to 1.32, 8.13 and 9.13", standing: confirmed}

  any:
    otherwise: ignore
