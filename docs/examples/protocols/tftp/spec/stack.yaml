stack: tftp
doc: reads and writes files in octet mode. Its line leads to one server, so the choice of UDP ports is not its task.
uses: [tftp/packet]
machines: [client.yaml]
constants: {DefaultSize: 512}

config:
  blockSize: {type: int, default: 512, range: [8, 1468], doc: is the size of block to ask for.}
  attempts: {type: int, default: 5, range: [1, 20], doc: is how often a packet is sent.}

functions:
  isName(file bytes) bool: len(file) >= 1 and len(file) <= 255 and every(i in range(0, len(file)), file(i) != 0)

orders:
  Read(file text):
    doc: fetches a file.
    strict: true
    refuse: &named [{if: not isName(bytes(file)), error: BadName, text: "a name has 1 to 255 octets, none of them zero"}]
    do: [Client.Read(bytes(file))]
  Write(file text): {doc: stores a file., strict: true, refuse: *named, do: [Client.Write(bytes(file))]}
  Supply(data bytes):
    doc: answers Wanted. Fewer octets than were wanted end the file.
    strict: true
    refuse: [{if: len(data) > Client.size, error: TooLong, text: the block is longer than was wanted}]
    do: [Client.Supply(data)]

indications:
  Received(data bytes): gives the next part of the file.
  Wanted(size int): asks for the next part.
  Done(): reports that the whole file has passed.
  Failed(reason Reason, explanation bytes): reports that either end has given up.
  TimedOut(): reports that the server does not answer.

line:
  kind: messages
  Message: [{decode: packet = Packet(data), do: [Client.Receive(packet)]}]
