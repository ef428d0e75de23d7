machine: Sequence
doc: Numbers and acknowledges the signals of one active PSTN path. Nothing is sent again, so a gap ends the path.
ref: EN 300 324-1, 13.5.5
standing: reconstructed
per: port
limit: 32768
states: [Counting]
events:
  Send(msg PSTN): asks for a SIGNAL or PROTOCOL PARAMETER to be numbered and sent.
  Received(msg PSTN): gives a SIGNAL or PROTOCOL PARAMETER.
  Acked(number int): gives the M(R) of a SIGNAL ACK.
  Reassure: reports that the data link may have lost a SIGNAL ACK.
  Reset: reports that the path is no longer active.
timers:
  Tr: {default: 5s, range: [10ms, 9s], doc: is the longest that a received PSTN signal waits to be acknowledged.}
  Tt: {default: 10s, range: [1s, 60s], doc: is the wait for the acknowledgement of a PSTN signal.}
vars:
  ss: {type: int, doc: "is S(S)."}
  sa: {type: int, doc: "is S(A)."}
  sr: {type: int, doc: "is S(R)."}
  doubtful: {type: duration, doc: is when the peer's Tt has run out if the last SIGNAL ACK was lost.}
functions:
  outstanding() int: (ss - sa) % 128
procedures:
  Acknowledge: ["SendPSTN(SignalAck(address=port, sequence=sr))"]
  Fail: [SequenceFailed(port), forget]
invariants:
  Tt runs exactly while signals are outstanding: running(Tt) == (ss != sa)
table:
  Counting:
    Send:
      - {if: outstanding() == 127, do: [Fail], unreachable: orders are refused from 100 on}
      - {do: [let numbered = msg, numbered.sequence = ss, ss = (ss + 1) % 128, SendPSTN(numbered), {if: not running(Tt), do: [start Tt]}]}
    Received:
      - {if: msg.sequence == sr, do: [sr = (sr + 1) % 128, {if: not running(Tr), do: [start Tr]}, "SignalAccepted(port, msg)"]}
      - {do: [Fail], ref: "EN 300 347-5, 4.3.1.6"}
    Acked:
      - {if: number == ss, do: [sa = number, stop Tt]}
      - {if: (number - sa) % 128 < outstanding(), do: [sa = number, start Tt]}
      - {do: [Fail]}
    Tr: {do: [Acknowledge, doubtful = now + period(Tt)]}
    Tt: {do: [Fail]}
    # A second acknowledgement is always valid, and keeps a stable call through a protection switch.
    Reassure:
      - {if: now < doubtful, do: [Acknowledge]}
      - ignore
    Reset: {do: [forget]}
