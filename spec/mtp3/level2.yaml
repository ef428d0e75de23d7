# The links' level 2. The tables reach it only through the functions and procedures of this part.
part: level2

holds:
  M2PALink:
    stack: m2pa
    per: link in range(0, len(config.links))
    if: config.links(link).kind == M2PA
    config: config.m2pa
    on: &indications
      InService: [Link(link).Aligned]
      OutOfService: [Link(link).OutOfService(text(reason))]
      Received: ["Discriminate(link, payload)"]
      RemoteProcessorOutage: [Link(link).Outage]
      RemoteProcessorRecovered: [Link(link).Recovered]
      TransmitCongestion: [LinkCongestion(link).Onset]
      TransmitCongestionCeases: [LinkCongestion(link).Abatement]
      BSNT: [Traffic(link).BSNT(bsnt)]
      Retrieved: ["Divert(link, payload)"]
      RetrievalComplete: [Traffic(link).RetrievalComplete]
      Discarded: ["GiveUp(payload, Unacknowledged)"]
  MTP2Link:
    stack: mtp2
    per: link in range(0, len(config.links))
    if: config.links(link).kind == MTP2
    config: config.mtp2
    set: {variant: "when(ansi(), mtp2.Variant.ANSI, mtp2.Variant.ITU)"}
    on:
      <<: *indications
      CongestionStatus: ["LinkCongestion(link).Status(level, discard)"]

constants:
  LastShortNumber: 127
  Reserve: 16   # places in a transmission buffer that are kept for management
  ShortQueue: 16   # MSUs that a link of 64 kbit/s sends, at their longest, in less than half of T2

functions:
  isMTP2(link int) bool: has(MTP2Link(link))
  working(link int) bool: MTP2Link(link).InService() or M2PALink(link).InService()
  msusSent(link int) int: MTP2Link(link).MSUsSent() + M2PALink(link).MSUsSent()
  unacknowledged(link int) int: MTP2Link(link).Unacknowledged() + M2PALink(link).Unacknowledged()
  unsent(link int) int: MTP2Link(link).Waiting() + M2PALink(link).Waiting()
  outstanding(link int) int: unsent(link) + unacknowledged(link)
  hasLongQueue(link int) bool: unsent(link) >= ShortQueue * when(isMTP2(link), max(config.mtp2.rate / 64000, 1), 1)
  delivered(link int) int: {doc: counts the MSUs that level 2 is done with., is: msusSent(link) - unacknowledged(link)}
  given(link int) int: {doc: is what delivered will be once the link holds none of its present MSUs., is: delivered(link) + outstanding(link)}
  lastNumber(link int) int:
    - {if: not isMTP2(link), is: 0xFFFFFF}
    - {if: config.mtp2.extended, is: 0xFFF}
    - LastShortNumber
  extended(link int) bool: {doc: reports whether sequence numbers have more than 7 bits., is: lastNumber(link) > LastShortNumber}
  userPlaces(buffer int, onset int) int:
    doc: is how far user traffic may fill a buffer. It reaches the onset of congestion, whose abatement then says that there is room.
    is: max(buffer - Reserve, (buffer * onset + 99) / 100)
  topThreshold() int:
    doc: lets a small ANSI buffer reach its last discard status too, unless that leaves management less than a tenth.
    is: max(config.mtp2.level1.onset, min(config.mtp2.level3.discard, 90))
  hasRoom(link int) bool:
    - {if: not working(link), is: false}
    - let onset = when(ansi(), topThreshold(), config.mtp2.congestionOnset)
    - {if: isMTP2(link), is: "MTP2Link(link).Waiting() < userPlaces(config.mtp2.buffer, onset)"}
    - M2PALink(link).Waiting() < userPlaces(config.m2pa.buffer, config.m2pa.congestionOnset)

procedures:
  StartLevel2(link int): [{if: isMTP2(link), do: MTP2Link(link).Start, else: M2PALink(link).Start}]
  StopLevel2(link int): [{if: isMTP2(link), do: MTP2Link(link).Stop, else: M2PALink(link).Stop}]
  Hurry(link int): [{if: isMTP2(link), do: MTP2Link(link).Emergency, else: M2PALink(link).Emergency}]
  Transmit(link int, payload bytes): [{if: isMTP2(link), do: MTP2Link(link).Transmit(payload), else: M2PALink(link).Transmit(payload)}]
  Offer(link int, payload bytes):
    doc: is Transmit for management, whose timers make up for a message that the link cannot take.
    do:
      - {if: MTP2Link(link).InService(), do: {order: MTP2Link(link).Transmit(payload), refused: {BufferFull: []}}}
      - {if: M2PALink(link).InService(), do: {order: M2PALink(link).Transmit(payload), refused: {BufferFull: []}}}
  Continue(link int):
    - {if: isMTP2(link), do: {order: MTP2Link(link).Continue, refused: {NotInEdition: []}}, else: M2PALink(link).Continue}
  Flush(link int):
    - {if: isMTP2(link), do: {order: MTP2Link(link).FlushBuffers, refused: {NotInEdition: []}}, else: M2PALink(link).FlushBuffers}
  RefuseMSUs(link int): [{if: isMTP2(link), do: MTP2Link(link).ReceiveCongestion(true), else: M2PALink(link).ReceiveCongestion(true)}]
  AcceptMSUs(link int): [{if: isMTP2(link), do: MTP2Link(link).ReceiveCongestionCeases, else: M2PALink(link).ReceiveCongestionCeases}]
  RetrieveBSNT(link int): [{if: isMTP2(link), do: MTP2Link(link).RetrieveBSNT, else: M2PALink(link).RetrieveBSNT}]
  Retrieve(link int, fsnc int):
    - if: isMTP2(link)
      do: {order: MTP2Link(link).Retrieve(fsnc), refused: {BadFSNC: Traffic(link).ImpossibleFSN}}
      else: {order: M2PALink(link).Retrieve(fsnc), refused: {BadFSNC: Traffic(link).ImpossibleFSN}}
  RetrieveUnsent(link int): [{if: isMTP2(link), do: MTP2Link(link).RetrieveUnsent, else: M2PALink(link).RetrieveUnsent}]
