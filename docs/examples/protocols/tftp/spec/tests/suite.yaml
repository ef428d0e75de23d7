suite: tftp
doc: tests the client from the side of a server.
stack: tftp
uses: [tftp/packet]
tolerance: [10%, 10%]
ports:
  server: {family: Packet}
vars: {full: "octets(512, 0x55)"}

macros:
  Reading:
    - order: Read notes.txt
    - expect: RRQ file=notes.txt mode=octet
  Writing:
    - order: Write notes.txt
    - expect: WRQ file=notes.txt mode=octet
    - send: ACK block=0
    - indication: Wanted 512
    - order: Supply $full
    - expect: DATA block=1 data=$full

defaults: {standing: derived}
tests:
  - id: read
    title: A short block ends the file, and the last ACK is repeated on request
    ref: RFC 1350 6
    from: Reading
    steps:
      - send: DATA block=1 data=$full
      - expect: ACK block=1
      - indication: Received $full
      - no-indication: Done
      - send: DATA block=2 data=01
      - expect: ACK block=2
      - indication: Received 01
      - indication: Done
      - send: DATA block=2 data=01
      - expect: ACK block=2
      - no-indication: Received

  - id: write
    title: A file of whole blocks ends with an empty one
    ref: RFC 1350 6
    from: Writing
    steps:
      - send: ACK block=1
      - indication: Wanted
      - order: Supply
      - expect: DATA block=2 data=-
      - no-indication: Done
      - send: ACK block=2
      - indication: Done

  - id: repeated-ack
    title: A repeated ACK brings no block, but the timer does
    ref: RFC 1123 4.2.3.1
    from: Writing
    steps:
      - send: ACK block=0
      - {expect: DATA block=1, time: Repeat}

  - id: silence
    title: A request is sent five times
    from: Reading
    steps:
      - {repeat: 4, steps: [{expect: RRQ file=notes.txt, time: Repeat}]}
      - {indication: TimedOut, time: Repeat}

  - id: error
    title: An error ends the transfer, and is not answered
    ref: RFC 1350 7
    from: Reading
    steps:
      - send: ERROR reason=NotFound explanation="no such file"
      - indication: Failed NotFound
      - silence: Repeat.max

  - id: illegal
    title: A packet of the wrong direction is an illegal operation
    ref: RFC 1350 7
    from: Writing
    steps:
      - send: DATA block=1
      - expect: ERROR reason=Illegal
      - indication: Failed Illegal

  - id: block-size
    title: The server may grant a smaller block, in letters of any case, or ignore the option
    ref: RFC 2347, RFC 2348
    config: {blockSize: 1024}
    from:
      - order: Read notes.txt
      - expect: RRQ options=1 options.0.name=blksize options.0.value=1024
    variants:
      granted:
        steps:
          - send: OACK options.0.name=BlkSize options.0.value=8
          - expect: ACK block=0
          - send: DATA block=1 data=0102030405060708
          - expect: ACK block=1
          - no-indication: Done
      ignored:
        steps:
          - send: DATA block=1 data=$full
          - expect: ACK block=1
          - no-indication: Done
      too-large:
        steps:
          - send: OACK options.0.name=blksize options.0.value=1025
          - expect: ERROR reason=BadOption
