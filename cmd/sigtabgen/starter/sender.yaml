machine: Sender
doc: repeats a message until it is acknowledged.
states: [Idle, Waiting, Down]          # the first is the initial state
events: [Send(payload bytes), Ack(acknowledged int)]
timers:
  T1: {default: 500ms, range: [100ms, 5s], doc: is the wait for an acknowledgement.}
vars: {bit: int, message: bytes, sent: int}

procedures:
  Transmit:
    - line.Send(encode(Data(bit=bit, payload=message)))
    - sent += 1
    - start T1

invariants:                            # checked after every step of every test
  T1 runs exactly while an acknowledgement is due: running(T1) == (state == Waiting)

table:
  Idle:
    Send: {do: [message = payload, sent = 0, Transmit], next: Waiting}
  Waiting:
    Ack:
      - {if: acknowledged == bit, do: [stop T1, bit = 1 - bit, user.Delivered], next: Idle}
      - ignore
    T1:
      - {if: sent < config.attempts, do: [Transmit]}
      - {do: [user.Failed], next: Down}
  any:
    Ack: ignore
    otherwise: unexpected              # the fuzzer tries to get here
