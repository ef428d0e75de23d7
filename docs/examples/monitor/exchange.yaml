machine: Exchange
doc: follows the messages of one end.
per: from Direction
states: [Idle, Waiting, Acknowledged]
events: [Data(number int), Ack(number int), End]
vars: {bit: int, sent: int, sentAt: duration, wasUp: bool}

table:
  Idle, Acknowledged:
    Data: {do: [bit = number, sent = 1, sentAt = now], next: Waiting}
  Waiting:
    Data:
      do:
        - sent += 1
        - ReportAs('repeats {from}', Retransmission, from, 'a message is sent {sent} times')
        - if: above(config.T1, now - sentAt, 10ms)
          do: Report(Timer, from, 'it waited {now - sentAt}; {spelt(config.T1)}')
        - sentAt = now
    Ack:
      - {if: number == bit, do: [wasUp = true, "Close('repeats {from}')"], next: Acknowledged}
      - ignore
    End:
      - if: sent >= config.attempts
        do:
          - Verdict('', when(wasUp, Down, NeverUp), '{nameOf(from)} has had no acknowledgement in {sent} attempts')
          - LastSent('', from, 'Data')
      - ignore
  any:
    otherwise: ignore
