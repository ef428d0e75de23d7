machine: Receiver
doc: acknowledges every message, and passes each on once.
states: [Ready]
events: [Data(bit int, payload bytes)]
vars: {expected: int}

procedures:
  Acknowledge(bit int): [line.Send(encode(Ack(bit=bit)))]

table:
  Ready:
    Data:
      - {if: bit == expected, do: [expected = 1 - expected, user.Received(payload), Acknowledge(bit)]}
      - {do: [Acknowledge(bit)]}       # a repeat: the last acknowledgement was lost
