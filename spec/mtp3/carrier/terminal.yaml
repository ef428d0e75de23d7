machine: Terminal
doc: Runs one link of the tester, and counts its sequence numbers.
ref: Q.704, 12.2
standing: reconstructed
per: link
limit: 64
states:
  Down: is out of service until the test starts it.
  Aligning: aligns, or pauses before the next attempt.
  Up: is in service.
events:
  Start(hurry bool): begins the alignment.
  Stop: takes the link out of service.
  Send(data bytes): sends an MSU.
  Withhold(on bool): begins or ends receive congestion.
  Outage: begins a processor outage.
  Recover(flush bool): ends it.
  InService: reports that the alignment has succeeded.
  OutOfService: reports that it has failed, or that the link has.
  Received(data bytes): gives an MSU.
timers:
  Retry: {}
vars:
  emergency: {type: bool, doc: chooses the short proving period.}
  accepted: {type: int, doc: is the FSN of the last MSU accepted.}
  sent: {type: int, doc: is the FSN of the last MSU sent.}
functions:
  lastNumber() int: when(isM2PA(link), 0xFFFFFF, when(config.mtp2.extended, 4095, 127))
procedures:
  Align:
    - if: isM2PA(link)
      do: [{if: emergency, do: M2PALink(link).Emergency, else: M2PALink(link).EmergencyCeases}, M2PALink(link).Start]
      else: [{if: emergency, do: MTP2Link(link).Emergency, else: MTP2Link(link).EmergencyCeases}, MTP2Link(link).Start]
  # Level 2 refuses what its edition or its state does not need.
  RecoverMTP2(flush bool):
    - if: config.variant == ANSI
      do: [{if: flush, do: [{order: MTP2Link(link).ClearBuffers, else: []}], else: MTP2Link(link).Resume}]
      else:
        - MTP2Link(link).LocalProcessorRecovered
        - if: config.mtp2.edition == 1996
          do: [{if: flush, do: MTP2Link(link).FlushBuffers, else: MTP2Link(link).Continue}]
table:
  Down:
    Start: {do: [emergency = hurry, Align], next: Aligning}
  Aligning:
    InService: {do: [accepted = lastNumber(), sent = lastNumber(), user.Up(link)], next: Up}
    OutOfService: {do: [start Retry for 100ms]}
    Retry: {do: [Align]}
    # MTP2 delivers an MSU that ends the alignment before it reports InService.
    Received: {do: [self.InService, self.Received(data)]}
  Up:
    OutOfService: {do: [user.Down(link)], next: Down}
    Send:
      do:
        - if: isM2PA(link)
          do: [{order: M2PALink(link).Transmit(data), do: [sent = (sent + 1) & lastNumber()], else: []}]
          else: [{order: MTP2Link(link).Transmit(data), do: [sent = (sent + 1) & lastNumber()], else: []}]
    Received:
      do:
        - accepted = (accepted + 1) & lastNumber()
        - let si = data(0) & 15
        - {if: si == 0, do: ["user.Management(link, data)"]}
        - {if: "si in (1, 2)", do: ["user.Maintenance(link, data)"]}
        - {if: si > 2, do: ["user.Traffic(link, data)"]}
    Withhold:
      - {if: "on", do: [{if: isM2PA(link), do: M2PALink(link).ReceiveCongestion(false), else: MTP2Link(link).ReceiveCongestion(false)}]}
      - {do: [{if: isM2PA(link), do: M2PALink(link).ReceiveCongestionCeases, else: MTP2Link(link).ReceiveCongestionCeases}]}
  any:
    Outage: {do: [{if: isM2PA(link), do: M2PALink(link).LocalProcessorOutage, else: MTP2Link(link).LocalProcessorOutage}]}
    Recover:
      - if: isM2PA(link)
        do: [M2PALink(link).LocalProcessorRecovered, {if: flush, do: M2PALink(link).FlushBuffers, else: M2PALink(link).Continue}]
      - {do: [RecoverMTP2(flush)]}
    Stop:
      do:
        - stop Retry
        - if: isM2PA(link)
          do: [M2PALink(link).Stop, M2PALink(link).LocalProcessorRecovered]
          else: [MTP2Link(link).Stop, MTP2Link(link).LocalProcessorRecovered]
      next: Down
    otherwise: ignore
