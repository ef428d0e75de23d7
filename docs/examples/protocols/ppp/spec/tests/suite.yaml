suite: lcp
doc: tests LCP's options and counters from the side of its peer.
stack: lcp
uses: [lcp/packet]
config: {mru: 1400, magic: 0x11223344}
tolerance: [10%, 10%]
ports:
  link: {family: Frame}

macros:
  Requesting:
    - order: Open
    - order: Up
    - expect: >-
        LCP packet=ConfigureRequest packet.id=?id packet.options=2
        packet.options.0=MRU packet.options.0.size=1400 packet.options.1=Magic packet.options.1.magic=0x11223344
  Ack(size=1400):
    - send: >-
        LCP packet=ConfigureAck packet.id=$id
        packet.options.0=MRU packet.options.0.size=$size packet.options.1=Magic packet.options.1.magic=0x11223344
  Opened:
    - Requesting
    - Ack
    - send: LCP packet=ConfigureRequest packet.id=9
    - expect: LCP packet=ConfigureAck packet.id=9 packet.options=0
    - indication: Up

defaults: {standing: derived}
tests:
  - id: ack
    title: Acceptable options come back as they were, in their order
    ref: RFC 1661 5.2
    from: Requesting
    steps:
      - send: LCP packet=ConfigureRequest packet.id=1 packet.options.0=ACFC packet.options.1=MRU packet.options.1.size=576
      - expect: LCP packet=ConfigureAck packet.id=1 packet.options=2 packet.options.0=ACFC packet.options.1.size=576

  - id: reject
    title: A Reject holds only the unknown options, and goes before any Nak
    ref: RFC 1661 5.4
    from: Requesting
    steps:
      - send: >-
          LCP packet=ConfigureRequest packet.id=1 packet.options.0=MRU packet.options.0.size=1
          packet.options.1=Other packet.options.1.type=99 packet.options.1.data=cafe packet.options.2=PFC
      - expect: LCP packet=ConfigureReject packet.id=1 packet.options=1 packet.options.0.type=99 packet.options.0.data=cafe

  - id: max-failure
    title: After five Naks the option is rejected
    ref: RFC 1661 4.6
    from: Requesting
    steps:
      - repeat: 6
        as: n
        steps:
          - send: LCP packet=ConfigureRequest packet.id=$n packet.options.0=MRU packet.options.0.size=1
          - {if: n < 5, expect: LCP packet=ConfigureNak packet.id=$n packet.options.0.size=128}
      - expect: LCP packet=ConfigureReject packet.id=5 packet.options.0.size=1

  - id: looped
    title: A request with this end's own magic number gets a Nak with another
    ref: RFC 1661 6.4
    from: Requesting
    steps:
      - send: LCP packet=ConfigureRequest packet.id=1 packet.options.0=Magic packet.options.0.magic=0x11223344
      - expect: LCP packet=ConfigureNak packet.options.0=Magic packet.options.0.magic!=0|0x11223344

  - id: give-way
    title: The next request follows a Nak, and leaves out what was rejected
    ref: RFC 1661 5.3, 5.4
    from: Requesting
    steps:
      - send: LCP packet=ConfigureNak packet.id=$id packet.options.0=MRU packet.options.0.size=1000
      - expect: LCP packet=ConfigureRequest packet.id=?next packet.options.0.size=1000
      - check: next != id
      - send: LCP packet=ConfigureReject packet.id=$next packet.options.0=MRU packet.options.0.size=1000
      - expect: LCP packet=ConfigureRequest packet.options=1 packet.options.0=Magic

  - id: wrong-ack
    title: An Ack with other options does not count
    ref: RFC 1661 5.2
    from: Requesting
    steps:
      - do: Ack size=1401
      - send: LCP packet=ConfigureRequest packet.id=9
      - expect: LCP packet=ConfigureAck
      - no-indication: Up

  - id: max-configure
    title: A request is sent ten times in all
    ref: RFC 1661 4.6
    from: Requesting
    steps:
      - {repeat: 9, steps: [{expect: LCP packet=ConfigureRequest, time: Restart}]}
      - {indication: Finished, time: Restart}

  - id: max-terminate
    title: A Terminate-Request is sent twice
    ref: RFC 1661 4.6
    from: Opened
    steps:
      - order: Close
      - expect: LCP packet=TerminateRequest
      - {expect: LCP packet=TerminateRequest, time: Restart}
      - {indication: Finished, time: Restart}

  - id: terminated
    title: After a peer's Terminate-Request, the line is kept for one restart time
    ref: RFC 1661 3.7
    from: Opened
    steps:
      - send: LCP packet=TerminateRequest packet.id=4
      - expect: LCP packet=TerminateAck packet.id=4
      - {indication: Finished, time: Restart}

  - id: open-link
    title: An open link answers an echo, even a padded one, and rejects other codes and protocols
    ref: RFC 1661 5.6, 5.7, 5.8
    from: Opened
    steps:
      - {send: LCP packet=EchoRequest packet.id=3 packet.data=01, append: "0000"}
      - expect: LCP packet=EchoReply packet.id=3 packet.magic=0x11223344 packet.data=01
      - send: LCP packet=Unknown packet.code=77 packet.id=5 packet.data=ab
      - expect: LCP packet=CodeReject packet.rejected=4d050005ab
      - send: Network protocol=0x8021 information=01010004
      - expect: LCP packet=ProtocolReject packet.protocol=0x8021 packet.data=01010004
