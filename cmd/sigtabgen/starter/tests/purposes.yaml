defaults: {standing: derived}
tests:
  - id: acknowledged
    title: An acknowledgement ends the repeats, and the next message has the other bit
    from: Waiting
    steps:
      - send: Ack bit=0
      - indication: Delivered
      - silence: T1.max
      - order: Send 01
      - expect: Data bit=1 payload=01

  - id: repeated
    title: A message is repeated at each expiry of T1, whatever else is acknowledged, and then given up
    from: Waiting
    steps:
      - {expect: Data bit=0 payload=cafe, time: T1}
      - send: Ack bit=1
      - {expect: Data bit=0 payload=cafe, time: T1}
      - {indication: Failed, time: T1}
      - {order: Send 01, refused: the link has failed}

  - id: fresh-attempts
    title: Each message has all its attempts
    config: {attempts: 2}
    from: Waiting
    steps:
      - send: Ack bit=0
      - indication: Delivered
      - order: Send 01
      - expect: Data bit=1
      - {expect: Data bit=1, time: T1}

  - id: refused
    title: An empty message, and one that comes too early, are refused
    from: Waiting
    steps:
      - {order: Send, refused: 1 to 250 octets}
      - {order: Send 01, refused: not yet acknowledged}

  - id: duplicate
    title: A repeated message is acknowledged again, but passed on once
    steps:
      - send: Data bit=0 payload=01
      - expect: Ack bit=0
      - indication: Received 01
      - send: Data bit=0 payload=01
      - expect: Ack bit=0
      - no-indication: Received
      - send: Data bit=1 payload=02
      - expect: Ack bit=1
      - indication: Received 02
