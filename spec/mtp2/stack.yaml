stack: mtp2
doc: is level 2 of the SS7 message transfer part, ITU-T Q.703 or ANSI T1.111.3.
uses: [mtp2/su]
machines: [lsc.yaml, iac.yaml, poc.yaml, txc.yaml, rc.yaml, cc.yaml, tcl.yaml, daedt.yaml, daedr.yaml, aerm.yaml, suerm.yaml, eim.yaml]

enums:
  Reason:
    T1Expired: says that the remote end did not finish its proving in time.
    T2Expired: says that the remote end did not begin to align.
    T3Expired: says that the remote end did not begin to prove.
    ProvingFailed: says that five proving periods had too many errors.
    T6Expired: says that the remote end stayed congested for too long.
    T7Expired: says that an acknowledgement did not come in time.
    AbnormalBSN: says that two of three units acknowledged what was never sent.
    AbnormalFIB: says that two of three units began a retransmission that was not asked for.
    ExcessiveErrors: says that the error rate monitor tripped, as it does on a dead line.
    ReceivedSIO: says that the remote end began to align again.
    ReceivedSIN: says that the remote end went back to normal proving.
    ReceivedSIE: says that the remote end went back to emergency proving.
    ReceivedSIOS: says that the remote end went out of service.
  Variant:
    ITU: is ITU-T Q.703.
    ANSI: is ANSI T1.111.3.

records:
  Thresholds:
    abatement: {type: int, range: [0, 99], doc: is the percentage of the buffer at which the level ends.}
    onset: {type: int, range: [0, 100], doc: is the percentage at which it begins.}
    discard: {type: int, range: [0, 100], doc: is the percentage from which level 3 should discard MSUs of a lower priority.}

constants:
  ShortestMSU: 3
  LongestMSU: 273
  Tin: 4      # errors that abort a normal proving period
  Tie: 1      # and an emergency one
  M: 5        # aborted periods that fail the alignment
  D: 256      # units for which the SUERM forgives one error
  N: 16       # octets that make one error in octet counting

config:
  edition:
    type: int
    default: 1996
    doc: is 1988 or 1996. In 1996 traffic waits for FlushBuffers or Continue after a processor outage.
  rate:
    type: int
    default: 64000
    doc: is the line rate in bit/s. It is 4800, 48000, 56000, or 64000 times 1 to 31. Above 64000 Annex A applies.
  extended: {type: bool, doc: selects the 12-bit sequence numbers of Annex A.}
  pcr: {type: bool, doc: selects preventive cyclic retransmission in place of the basic method.}
  n1: {type: int, default: 127, range: [1, 4095], doc: is the number of unacknowledged MSUs that forces a retransmission in PCR.}
  n2:
    type: int
    default: 4800
    range: [1, 1117935]
    doc: is the number of unacknowledged octets of SIO and SIF that forces a retransmission in PCR.
  buffer: {type: int, default: 1024, range: [1, 16384], doc: is the number of MSUs that may wait for their first transmission.}
  congestionOnset: {type: int, default: 75, range: [1, 100], doc: is the percentage of the buffer at which transmit congestion begins.}
  congestionAbatement: {type: int, default: 25, range: [0, 99], doc: is the percentage of the buffer at which it ends.}
  variant: {type: Variant, doc: "chooses the standard. ANSI has its own timers, three more orders, and levels of transmit congestion."}
  level1:
    type: Thresholds
    default: {abatement: 25, onset: 40, discard: 50}
    doc: is the first level of transmit congestion in ANSI, where it takes the place of congestionOnset and congestionAbatement.
  level2: {type: Thresholds, default: {abatement: 45, onset: 60, discard: 70}, doc: is the second.}
  level3: {type: Thresholds, default: {abatement: 65, onset: 80, discard: 90}, doc: is the third.}

rules:
  - {require: "config.edition in (1988, 1996)", else: "edition {config.edition} is neither 1988 nor 1996"}
  - require: config.rate in (4800, 48000, 56000) or (config.rate % 64000 == 0 and config.rate >= 64000 and config.rate <= 1984000)
    else: "rate {config.rate} is none of 4800, 48000, 56000 and 64000 times 1 to 31"
  - require: config.edition == 1996 or not (config.extended or highSpeed())
    else: high speed and extended sequence numbers need edition 1996
  - {require: config.n1 <= lastNumber(), else: "n1 of {config.n1} needs extended sequence numbers"}
  - {require: config.congestionAbatement < config.congestionOnset, else: congestionAbatement must be below congestionOnset}
  - {if: ansi(), require: config.edition == 1996, else: edition 1988 is the ITU's and cannot go with variant ANSI}
  - {if: ansi(), require: config.rate >= 56000, else: "variant ANSI has no rate of {config.rate}"}
  - if: ansi()
    require: rising(config.level1) and rising(config.level2) and rising(config.level3)
    else: in each of level1, level2 and level3, abatement must be below onset, and discard must not be
  - if: ansi()
    require: follows(config.level1, config.level2) and follows(config.level2, config.level3)
    else: level2 and level3 must each have an abatement above that of the level before, and an onset no lower than its discard

functions:
  ansi() bool: config.variant == ANSI
  rising(level Thresholds) bool: level.abatement < level.onset and level.onset <= level.discard
  follows(lower Thresholds, higher Thresholds) bool: lower.abatement < higher.abatement and lower.discard <= higher.onset
  highSpeed() bool: {doc: reports whether Annex A's timers and error monitor apply., is: config.rate > 64000}
  lowSpeed() bool: config.rate == 4800
  lastNumber() int: {doc: is the highest sequence number and so the mask of their arithmetic., is: "when(config.extended, 4095, 127)"}
  retrievable() bool: LSC.state in (OutOfService, ProcessorOutage)

procedures:
  TakeNextAlone:
    doc: is for a unit whose every repeat counts. Once the line has been used, it brings the next unit at its own time.
    do: [line.Request]

queries:
  InService() bool: {doc: reports whether the link carries MSUs., is: LSC.state == InService}
  Waiting() int: {doc: returns the number of MSUs that have yet to be sent for the first time., is: len(TXC.tb)}
  Unacknowledged() int: {doc: returns the number of MSUs sent and not yet acknowledged., is: len(TXC.rtb)}
  MSUsSent() int: {doc: returns the number of MSUs sent for the first time., is: TXC.sent}
  MSUsRetransmitted() int: {doc: returns the number of times that an MSU was sent again., is: TXC.retransmitted}
  MSUsReceived() int: {doc: returns the number of MSUs delivered to level 3., is: RC.delivered}

start: [LSC.PowerOn]

orders:
  Start:
    doc: begins the alignment of a link that is out of service. MSUs that were not retrieved are reported as Discarded.
    do: [LSC.Start]
  Stop:
    doc: takes the link out of service, with no indication. Its MSUs stay there for retrieval.
    do: [LSC.Stop]
  Emergency:
    doc: chooses the short proving period for the present or the next alignment.
    do: [LSC.Emergency]
  EmergencyCeases:
    doc: withdraws Emergency while the link is out of service.
    do: [LSC.EmergencyCeases]
  Transmit(payload bytes):
    doc: queues an MSU, given as its SIO and SIF. It waits there during alignment and processor outage.
    refuse:
      - {if: len(payload) < ShortestMSU or len(payload) > LongestMSU, error: BadLength, text: an MSU must have 3 to 273 octets}
      - {if: LSC.state == OutOfService, error: OutOfService, text: the link is out of service}
      - {if: len(TXC.tb) >= config.buffer, error: BufferFull, text: the transmission buffer is full}
    do: [TXC.Message(payload)]
  LocalProcessorOutage:
    doc: says that level 3 cannot take or give MSUs.
    do: [LSC.LocalProcessorOutage]
  LocalProcessorRecovered:
    doc: ends LocalProcessorOutage.
    do: [LSC.LocalProcessorRecovered]
  FlushBuffers:
    doc: lets traffic resume after a long processor outage. The MSUs held are reported as Discarded.
    refuse: [{if: config.edition == 1988, error: NotInEdition, text: the 1988 edition has no such order}]
    do: [LSC.FlushBuffers]
  Continue:
    doc: lets traffic resume after a short processor outage, with the MSUs held.
    refuse: [{if: config.edition == 1988, error: NotInEdition, text: the 1988 edition has no such order}]
    do: [LSC.Continue]
  Resume:
    doc: is ANSI's end of a processor outage. It ends a local one, and traffic resumes with the MSUs held unless the remote end still has one.
    refuse: [&onlyANSI {if: not ansi(), error: NotInVariant, text: only the ANSI variant has this order}]
    do: [LSC.ResumeTraffic]
  ClearBuffers:
    doc: is ANSI's end of a long outage. It ends a local one, the MSUs held are reported as Discarded, and traffic resumes once the remote end can take it.
    refuse:
      - *onlyANSI
      - {if: "LSC.state in (AlignedReady, InService)", error: NoOutage, text: the link has no processor outage}
    do: [user.RBCleared, LSC.Clear(true)]
  ClearRTB:
    doc: is ClearBuffers for the MSUs that have been sent. The others are kept.
    refuse:
      - *onlyANSI
      - {if: LSC.state != ProcessorOutage, error: NoOutage, text: the link has no processor outage}
    do: [LSC.Clear(false)]
  ReceiveCongestion(discard bool):
    doc: makes an aligned link send SIB and withhold acknowledgements. MSUs are still delivered unless discard is set.
    do: [RC.Congestion(discard)]
  ReceiveCongestionCeases:
    doc: ends ReceiveCongestion, as going out of service also does.
    do: [RC.NoCongestion]
  RetrieveBSNT:
    doc: asks for the indication BSNT.
    refuse: [{if: not retrievable(), error: NotRetrievable, text: the link is neither out of service nor in processor outage}]
    do: [RC.RetrieveBSNT]
  Retrieve(fsnc int):
    doc: hands back, as Retrieved, every MSU after the one that the remote end accepted last, whose FSN is fsnc.
    refuse:
      - {if: not retrievable(), error: NotRetrievable, text: the link is neither out of service nor in processor outage}
      - if: fsnc < 0 or fsnc > lastNumber() or not TXC.plausible(fsnc)
        error: BadFSNC
        text: the FSNC is neither the last one acknowledged nor that of an unacknowledged MSU
    do: [TXC.Retrieve(fsnc)]
  RetrieveUnsent:
    doc: is Retrieve where the FSNC is not known. MSUs that may have arrived are reported as Discarded.
    refuse: [{if: not retrievable(), error: NotRetrievable, text: the link is neither out of service nor in processor outage}]
    do: [TXC.RetrieveUnsent]

indications:
  InService: reports that alignment has succeeded at both ends.
  OutOfService(reason Reason): reports that alignment or the link has failed.
  Received(payload bytes): delivers the SIO and SIF of an MSU.
  RemoteProcessorOutage: reports that the remote level 3 cannot take MSUs.
  RemoteProcessorRecovered: reports that it can again.
  TransmitCongestion: reports that the transmission buffer has filled to its onset threshold.
  TransmitCongestionCeases: reports that it has drained to its abatement threshold.
  BSNT(bsnt int): gives the FSN of the last MSU accepted, which is the remote end's FSNC.
  Retrieved(payload bytes): hands back an MSU, oldest first.
  RetrievalComplete: follows the last Retrieved.
  Discarded(payload bytes): names an MSU that the link gave up without an acknowledgement.
  RBCleared: answers ClearBuffers. The receive buffer is always empty, as each MSU is delivered when it arrives.
  RTBCleared: answers ClearBuffers and ClearRTB, after the last Discarded.
  CongestionStatus(level int, discard int): >-
    reports, in ANSI, a new level of transmit congestion from 0 to 3, and the priority below which level 3 should discard MSUs.

line:
  kind: hdlc
  rate: config.rate
  sixBits: config.rate == 48000
  shortest: when(config.extended, 8, 5)
  longest: when(config.extended, 281, 278)
  capture: [{if: config.extended, as: mtp2-annex-a}, {as: mtp2}]
  Frame: [DAEDR.Frame(data, count)]
  Fault: [{if: "fault in (Abort, Long)", do: DAEDR.AlignmentLost, else: DAEDR.BadFrame}]
  Octets: [DAEDR.Octets(count)]
  Ready: [TXC.TransmissionRequest]
