stack: stopwait
doc: sends one message at a time, and repeats it until it is acknowledged.
uses: [stopwait/frame]
machines: [sender.yaml, receiver.yaml]

config:
  attempts: {type: int, default: 3, range: [1, 10], doc: is how often a message is sent before the sender gives up.}

orders:
  Send(payload bytes):
    doc: sends a message. Delivered or Failed follows.
    refuse:
      - {if: len(payload) < 1 or len(payload) > 250, error: BadLength, text: a message has 1 to 250 octets}
      - {if: Sender.state == Waiting, error: Busy, text: the last message is not yet acknowledged}
      - {if: Sender.state == Down, error: Down, text: the link has failed}
    do: [Sender.Send(payload)]

indications:
  Received(payload bytes): gives a message of the peer.
  Delivered(): reports that the peer has acknowledged the message.
  Failed(): reports that no acknowledgement came. The link stays down, because the peer may or may not have the message.

line:
  kind: hdlc
  Frame:
    - for: i in range(0, count)        # identical frames in a row arrive as one event
      do:
        - decode: frame = Frame(data)
          do:
            - {if: frame.kind == Data, do: Receiver.Data(frame.bit, frame.payload), else: Sender.Ack(frame.bit)}
