# control.yaml lists this table three times, under the names of port, common and link control.
machine: Transport
doc: Carries function elements one at a time, each acknowledged and repeated once.
ref: EN 300 324-1, 14.4.4; EN 300 347-1, 16.3.4
standing: reconstructed
per: key Key
states:
  InService: {label: state 1, doc: "also stands for state 0, while its data link has not started."}
  AwaitingAck: {label: state 2}
events:
  Send(msg Message): asks for a function element to be sent.
  Received(msg Message): gives a function element from the peer.
  Acked(msg Message): gives an acknowledgement.
  Reset: stops traffic and drops what waits.
timers:
  Tack: {default: 1s, range: [100ms, 10s], doc: is the wait for the acknowledgement of a control or link control message.}
vars:
  waiting: {type: "queue(Message, 64)", doc: holds the message outstanding and those behind it.}
  repeated: bool
procedures:
  Offer: [DataLink(Carrier).Data(encode(waiting(0))), start Tack]
  Next: [waiting.drop(1), repeated = false, Offer]
  Take(msg Message): [DataLink(Carrier).Data(encode(ackOf(msg))), "WhenReceived(key, msg)"]
invariants:
  no idle transport lingers: state != InService
  the timer runs exactly while an acknowledgement is due: running(Tack) == (state == AwaitingAck)
  messages wait only behind one that is outstanding: (len(waiting) > 0) == (state == AwaitingAck)
table:
  InService:
    Send:
      - {if: trafficStarted(Carrier), do: [waiting.push(msg), Offer], next: AwaitingAck, ref: TP33_1SM_02, standing: confirmed}
      - {do: [forget], unreachable: nothing is sent before start-up or the peer has used the data link}
    Received: {do: [Take(msg), forget], ref: TP32_1S1_01, standing: confirmed}
    Acked: {do: [forget], ref: TP34_1S1_01, standing: confirmed}
    Tack: unexpected
  AwaitingAck:
    Send:
      - {if: waiting.full, do: ["WhenFailed(key, msg)"]}
      - {do: [waiting.push(msg)]}
    Received: {do: [Take(msg)], ref: TP33_1SM_03, standing: confirmed}
    Acked:
      - {if: msg.Field == waiting(0).Field and len(waiting) > 1, do: ["WhenAcked(key, msg)", Next]}
      - {if: msg.Field == waiting(0).Field, do: ["WhenAcked(key, msg)", forget], next: InService, ref: TP33_1SM_02, standing: confirmed}
      - ignore
    Tack:
      - {if: not repeated, do: [repeated = true, Offer], ref: TP36_1S2_01, standing: confirmed}
      - {if: len(waiting) > 1, do: ["WhenFailed(key, waiting(0))", Next]}
      - {do: ["WhenFailed(key, waiting(0))", forget], next: InService}
  any:
    Reset: {do: [forget], next: InService}
