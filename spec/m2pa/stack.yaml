stack: m2pa
doc: is M2PA, RFC 4165, which gives MTP level 3 a signalling link over SCTP. Its orders and indications are those of MTP2.
uses: [m2pa/message]
machines: [association.yaml, lsc.yaml, lpo.yaml, rpo.yaml, txc.yaml, rc.yaml]

enums:
  Reason:
    T1Expired: says that the remote end did not finish its proving in time.
    T2Expired: says that the remote end did not begin to align.
    T3Expired: says that the remote end did not begin to prove.
    T6Expired: says that the remote end stayed congested for too long.
    T7Expired: says that an acknowledgement, or the answer to Processor Recovered, did not come in time.
    AbnormalBSN: says that two of three messages acknowledged what was never sent.
    ReceivedSIO: says that the remote end sent Alignment, and so began to align again.
    ReceivedSIOS: says that the remote end sent Out of Service.
    NoConnection: says that the association was lost, or did not come about within T2.

constants:
  ShortestMSU: 3
  LastNumber: 0xFFFFFF     # the highest sequence number, and so the mask of their arithmetic
  StatusStream: 0
  DataStream: 1

config:
  proving: {type: bool, default: true, doc: says that the link is proved before it goes into service. Both ends must agree.}
  resumeAlone:
    type: bool
    doc: lets traffic resume after a processor outage without FlushBuffers or Continue, as in the 1988 edition of MTP2.
  longestMSU: {type: int, default: 273, range: [3, 4092], doc: is the most octets of SIO and SIF that Transmit takes.}
  window: {type: int, default: 1024, range: [1, 16384], doc: is the number of MSUs that may await an acknowledgement.}
  buffer: {type: int, default: 1024, range: [1, 16384], doc: is the number of MSUs that may wait for their transmission.}
  receiveBuffer:
    type: int
    default: 4096
    range: [1, 16384]
    doc: is the number of MSUs kept for a level 3 that cannot take them. It should be no less than the remote end's window.
  congestionOnset: {type: int, default: 75, range: [1, 100], doc: is the percentage of the buffer at which transmit congestion begins.}
  congestionAbatement: {type: int, default: 25, range: [0, 99], doc: is the percentage of the buffer at which it ends.}

rules:
  - {require: config.congestionAbatement < config.congestionOnset, else: congestionAbatement must be below congestionOnset}

functions:
  outage() bool: {doc: reports whether either end's processor outage has yet to be over., is: LPO.inForce() or LPO.awaiting() or RPO.state != None}
  retrievable() bool: LSC.state in (OutOfService, Failed) or LSC.state == InService and outage()

queries:
  InService() bool: {doc: reports whether the link carries MSUs., is: LSC.state == InService and not outage()}
  Connected() bool: {doc: reports whether the association is up., is: Association.state == Established}
  Waiting() int: {doc: returns the number of MSUs that have yet to be sent., is: len(TXC.tb)}
  Unacknowledged() int: {doc: returns the number of MSUs sent and not yet acknowledged., is: len(TXC.rtb)}
  MSUsSent() int: {doc: returns the number of MSUs sent., is: TXC.sent}
  MSUsRetransmitted() int: {doc: "returns 0, since it is SCTP that retransmits.", is: 0}
  MSUsReceived() int: {doc: returns the number of MSUs delivered to level 3., is: RC.delivered}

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
    doc: queues an MSU, given as its SIO and SIF. It waits there during alignment and a remote processor outage.
    refuse:
      - if: len(payload) < ShortestMSU or len(payload) > config.longestMSU
        error: BadLength
        text: an MSU must have at least 3 octets and no more than the setting longestMSU
      - {if: LSC.state == OutOfService, error: OutOfService, text: the link is out of service}
      - {if: len(TXC.tb) >= config.buffer, error: BufferFull, text: the transmission buffer is full}
    do: [TXC.Message(payload)]
  LocalProcessorOutage:
    doc: says that level 3 cannot take MSUs. Those that arrive are kept until FlushBuffers or Continue.
    do: [LPO.Begin]
  LocalProcessorRecovered:
    doc: ends LocalProcessorOutage.
    do: [LPO.End, LSC.LocalProcessorRecovered]
  FlushBuffers:
    doc: lets traffic resume after a long processor outage. The MSUs held for sending are reported as Discarded.
    do:
      - {if: LSC.state == InService and (LPO.inForce() or RPO.state != None), do: TXC.Flush}
      - LPO.Flush
      - RPO.Resume
  Continue:
    doc: lets traffic resume after a short processor outage, with the MSUs held.
    do: [LPO.Continue, RPO.Resume]
  ReceiveCongestion(discard bool):
    doc: makes the link send Busy and withhold acknowledgements. MSUs are still delivered unless discard is set, which keeps them for later.
    do: [{if: "not (LSC.state in (OutOfService, Failed))", do: RC.Congestion(discard)}]
  ReceiveCongestionCeases:
    doc: ends ReceiveCongestion, as going out of service also does.
    do: [RC.NoCongestion]
  RetrieveBSNT:
    doc: asks for the indication BSNT.
    refuse: [{if: not retrievable(), error: NotRetrievable, text: the link is neither out of service nor in processor outage}]
    do: [user.BSNT(RC.accepted)]
  Retrieve(fsnc int):
    doc: hands back, as Retrieved, every MSU after the one that the remote end accepted last, whose FSN is fsnc.
    refuse:
      - {if: not retrievable(), error: NotRetrievable, text: the link is neither out of service nor in processor outage}
      - if: fsnc < 0 or fsnc > LastNumber or not TXC.plausible(fsnc)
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
  BSNT(bsnt int): gives the FSN of the last MSU accepted, which is the remote end's FSNC. It has 24 bits.
  Retrieved(payload bytes): hands back an MSU, oldest first.
  RetrievalComplete: follows the last Retrieved.
  Discarded(payload bytes): names an MSU that the link gave up without an acknowledgement.

line:
  kind: messages
  streams: 2
  protocol: 5
  length: {offset: 4, size: 4}
  shortest: 16
  Up: [Association.Up]
  Down: [Association.Down]
  Message: [{decode: m = Message(data), do: [Association.Receive(m)]}]
  Ready: [TXC.Drained]
