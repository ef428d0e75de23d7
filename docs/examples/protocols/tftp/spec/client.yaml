machine: Client
doc: moves one file at a time, in lock step.
ref: RFC 1350, RFC 1123 4.2.3, RFC 2348
states:
  Idle: {}
  AskedToRead: {}
  Reading: {}
  Dallying: {doc: "has the whole file, and stays to repeat the last ACK."}
  AskedToWrite: {}
  AwaitingUser: {doc: waits for the next block to send.}
  Writing: {}
receives: [Packet]
events: [Read(file bytes), Write(file bytes), Supply(data bytes)]
timers:
  Repeat: {default: 1s, range: [100ms, 60s], doc: is the wait for an answer.}
vars:
  block: {type: int, doc: is the number of the last block that was received or sent.}
  size: {type: int, doc: is that of a full block.}
  last: {type: bytes, doc: is the packet to repeat.}
  sent: int

functions:
  following() int: (block + 1) % 65536
  wanted() OptionList:
    - {if: config.blockSize == DefaultSize, is: OptionList()}
    - OptionList(Option(name=bytes('blksize'), value=bytes(text(config.blockSize))))
  granted(options OptionList) int:
    doc: is the block size that the server has chosen, or 0 if it is not one that was offered.
    is:
      - {if: config.blockSize == DefaultSize or len(options) != 1 or not isBlockSize(options(0).name), is: 0}
      - first(n in range(8, config.blockSize + 1), bytes(text(n)) == options(0).value, 0)
  isBlockSize(name bytes) bool: len(name) == 7 and every(i in range(0, 7), name(i) | 0x20 == bytes('blksize')(i))

procedures:
  Send(packet Packet): [last = encode(packet), sent = 0, SendAgain]
  SendAgain: ["line.Send(0, last)", sent += 1, start Repeat]
  Take(data bytes): [block = following(), Send(ACK(block=block)), user.Received(data)]
  Refuse(reason Reason): ["line.Send(0, encode(ERROR(reason=reason)))", "user.Failed(reason, hex())"]

invariants:
  the timer runs exactly while a packet is due: running(Repeat) == (not (state in (Idle, AwaitingUser)))

table:
  Idle, Dallying:
    Read: {do: [block = 0, size = DefaultSize, "Send(RRQ(file=file, mode=bytes('octet'), options=wanted()))"], next: AskedToRead}
    Write: {do: [block = 0, size = DefaultSize, "Send(WRQ(file=file, mode=bytes('octet'), options=wanted()))"], next: AskedToWrite}
    RRQ, WRQ, ACK, ERROR, OACK: ignore
  Idle:
    entry: [stop Repeat]
    DATA: ignore
  AskedToRead:
    OACK:
      - {if: granted(msg.options) == 0, do: [Refuse(BadOption)], next: Idle}
      - {do: [size = granted(msg.options), Send(ACK(block=0))], next: Reading}
  AskedToRead, Reading:
    DATA:
      - {if: msg.block != following()}
      - {if: len(msg.data) > size, do: [Refuse(Illegal)], next: Idle}
      - {if: len(msg.data) == size, do: [Take(msg.data)], next: Reading}
      - {do: [Take(msg.data), user.Done], next: Dallying}
  Dallying:
    DATA: [{if: msg.block == block, do: ["line.Send(0, last)"]}, ignore]
    Repeat: {next: Idle}
  AskedToWrite:
    ACK: [{if: msg.block == 0, next: AwaitingUser}, ignore]
    OACK:
      - {if: granted(msg.options) == 0, do: [Refuse(BadOption)], next: Idle}
      - {do: [size = granted(msg.options)], next: AwaitingUser}
  AwaitingUser:
    entry: [stop Repeat, user.Wanted(size)]
    Supply: {do: [block = following(), "Send(DATA(block=block, data=data))"], next: Writing}
    ACK: ignore
  Writing:
    # To answer a repeated ACK would double every later block.
    ACK:
      - {if: msg.block != block, ref: RFC 1123 4.2.3.1}
      - {if: len(last) - 4 == size, next: AwaitingUser}
      - {do: [user.Done], next: Idle}
  AskedToRead, Reading, AskedToWrite, Writing:
    Repeat:
      - {if: sent < config.attempts, do: [SendAgain]}
      - {do: [user.TimedOut], next: Idle}
  any:
    ERROR: {do: ["user.Failed(msg.reason, msg.explanation)"], next: Idle}
    RRQ, WRQ, DATA, ACK: {do: [Refuse(Illegal)], next: Idle}
    OACK: ignore
    otherwise: unexpected
