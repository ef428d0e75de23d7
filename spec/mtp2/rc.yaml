machine: RC
doc: is reception control for both methods. It checks sequence numbers, delivers MSUs and passes on acknowledgements.
ref: Q.703, 5, 6 and 9, figures 14 and 16
standing: reconstructed
states:
  Idle: ignores the line.
  # The figures check FISUs and MSUs here too, which lets those of an earlier connection upset the new one.
  Aligning: heeds only LSSUs.
  Basic: asks for what is missing.
  Cyclic: waits for what is missing to come round again.
events:
  PowerOn: sets the sequence numbers that SIOS carries.
  Start: resets the sequence numbers.
  Stop: keeps them for retrieval.
  Accept: lets MSUs through.
  Reject: drops them, during a local processor outage.
  LSSU(status Status, count int): brings a run of identical LSSUs.
  FISUOrMSU(su Unit, count int): brings a run of identical FISUs or MSUs.
  Congestion(discard bool): says that level 3 is falling behind.
  NoCongestion: says that it has caught up.
  AcknowledgeAll: brings the BSN up to date, congestion or not.
  RetrieveBSNT: asks for the last FSN accepted.
vars:
  fsnx: {type: int, doc: is the FSN expected next.}
  fibx: {type: int, doc: is the FIB expected and so the BIB sent.}
  bsn: {type: int, doc: is the BSN sent. It lags behind during congestion.}
  rtr: {type: bool, doc: says that a retransmission has been asked for.}
  accepting: bool
  discarding: {type: bool, doc: says that congestion is bad enough to drop MSUs.}
  bsnWatch: {type: int, doc: counts the units in which another abnormal BSN fails the link.}
  fibWatch: {type: int, doc: counts the units in which another abnormal FIB fails the link.}
  delivered: int
  lastDelivered: {type: int, doc: is the FSN that the last MSU delivered came with.}
functions:
  bsnt() int: (fsnx - 1) & lastNumber()
  inSequence(su Unit) bool: su.kind == MSU and su.fsn == fsnx
procedures:
  Reset: [fsnx = 0, fibx = 1, bsn = lastNumber(), lastDelivered = bsn, rtr = false, bsnWatch = 0, fibWatch = 0]
  # A dropped unit changes how the next is judged, so the rest of its run is looked at afresh.
  Drop(su Unit, count int): [TakeNextAlone, {if: count > 1, do: "self.FISUOrMSU(su, count - 1)"}]
  TakeBSN(bsnr int):
    - {if: LSC.state != InService, do: LSC.FISUOrMSU}
    - let count = TXC.covered(bsnr)
    - {if: count > 0, do: TXC.Acknowledged(count)}
    - {if: TXC.abandoned > 0 and not running(TXC.LateBSN), do: TXC.FinalBSN}
  TakeBIB(bibr int): [{if: bibr != TXC.fib, do: TXC.NegativelyAcknowledged}]
  Deliver(su Unit):
    - user.Received(su.payload)
    - delivered += 1
    - lastDelivered = su.fsn
    - fsnx = (fsnx + 1) & lastNumber()
    - {if: CC.state == Idle, do: Acknowledge}
  Acknowledge: [bsn = bsnt(), line.Request]
  AskAgain: [fibx = 1 - fibx, rtr = true, line.Request]
invariants:
  only congestion withholds an acknowledgement: state == Idle or CC.state == Busy or bsn == bsnt()
  each MSU is delivered once and in order: lastDelivered == bsnt()
  PCR never inverts the BIB: not config.pcr or fibx == 1
table:
  Idle:
    PowerOn: {do: [Reset], ref: Q.781 1.1}
    Start: {do: [Reset, DAEDR.Start], next: Aligning}

  Aligning:
    Accept:
      - {if: config.pcr, do: [accepting = true], next: Cyclic}
      - {do: [accepting = true], next: Basic}
    Reject:
      - {if: config.pcr, do: [accepting = false], next: Cyclic}
      - {do: [accepting = false], next: Basic}
    LSSU:
      - {if: status == SIO, do: [IAC.SIO]}
      # The first of a run may only align; the second then starts the proving.
      - {if: status == SIN, do: [IAC.SIN, {if: count > 1, do: IAC.SIN}]}
      - {if: status == SIE, do: [IAC.SIE, {if: count > 1, do: IAC.SIE}]}
      - {if: status == SIOS, do: [IAC.SIOS]}
      - ignore

  Basic:
    FISUOrMSU:
      - {if: not TXC.plausible(su.bsn) and bsnWatch > 0, do: [LSC.LinkFailure(AbnormalBSN)], ref: Q.781 8.11, standing: confirmed}
      - {if: not TXC.plausible(su.bsn), do: [bsnWatch = 2, "Drop(su, count)"], ref: Q.781 8.10, standing: confirmed}
      - {if: bsnWatch == 2, do: [bsnWatch = 1, "Drop(su, count)"], ref: Q.781 8.10, standing: confirmed}
      - {if: su.fib != fibx and fibWatch > 0, do: [LSC.LinkFailure(AbnormalFIB)], ref: Q.781 3.6 and 8.7, standing: confirmed}
      - {if: su.fib != fibx and rtr, do: [bsnWatch = 0, TakeBSN(su.bsn), TakeBIB(su.bib)], ref: Q.781 8.5, standing: confirmed}
      - {if: su.fib != fibx, do: [bsnWatch = 0, fibWatch = 2, "Drop(su, count)"], ref: Q.781 8.8, standing: confirmed}
      - {if: fibWatch == 2, do: [bsnWatch = 0, fibWatch = 1, "Drop(su, count)"], ref: Q.781 8.4 and 8.9, standing: confirmed}
      - do:
          - bsnWatch = 0
          - fibWatch = 0
          - TakeBSN(su.bsn)
          - TakeBIB(su.bib)
          - if: accepting and not discarding and su.fsn != bsnt()
            do:
              - if: inSequence(su)
                do: [rtr = false, Deliver(su)]
                # A gap is still there when congestion ends, and is asked for then.
                else: [{if: CC.state == Idle, do: AskAgain}]
        ref: Q.781 8.1 and 8.5
        standing: confirmed

  Cyclic:
    FISUOrMSU:
      - {if: not TXC.plausible(su.bsn) and bsnWatch > 0, do: [LSC.LinkFailure(AbnormalBSN)], ref: Q.781 9.9, standing: confirmed}
      - {if: not TXC.plausible(su.bsn), do: [bsnWatch = 2, "Drop(su, count)"], ref: Q.781 9.8, standing: confirmed}
      - {if: bsnWatch == 2, do: [bsnWatch = 1, "Drop(su, count)"], ref: Q.781 9.8, standing: confirmed}
      - {if: accepting and not discarding and inSequence(su), do: [bsnWatch = 0, TakeBSN(su.bsn), Deliver(su)], ref: Q.781 9.1, standing: confirmed}
      - {do: [bsnWatch = 0, TakeBSN(su.bsn)], ref: Q.781 9.10 and 9.12, standing: confirmed}

  Basic, Cyclic:
    LSSU:
      - {if: status == SIO, do: [LSC.SIO]}
      - {if: status == SIN, do: [LSC.SIN]}
      - {if: status == SIE, do: [LSC.SIE]}
      - {if: status == SIOS, do: [LSC.SIOS]}
      - {if: status == SIPO, do: [LSC.SIPO]}
      - {if: status == SIB, do: [TXC.SIB, TakeNextAlone]}
      - ignore
    Accept: {do: [accepting = true]}
    # SIPO hides congestion, so the remote end would take a BSN that still lagged for the final one.
    Reject: {do: [accepting = false, Acknowledge], ref: Q.781 4.1, standing: confirmed}
    AcknowledgeAll: {do: [Acknowledge], ref: "T1.111.3, 8"}
    Congestion: {do: [discarding = discard, CC.Busy], ref: Q.781 10.1, standing: confirmed}
    NoCongestion: {do: [discarding = false, CC.Normal, Acknowledge], ref: Q.781 10.1, standing: confirmed}

  Aligning, Basic, Cyclic:
    Stop: {do: [discarding = false, CC.Normal, DAEDR.Stop], next: Idle}

  any:
    RetrieveBSNT: {do: [user.BSNT(bsnt())], ref: "Q.704, 5.4"}
    otherwise: ignore
