# A monitor for the protocol that "sigtabgen init" writes. Copy this folder into its spec folder.
monitor: stopwait
doc: judges a recorded stop-and-wait link.
uses: [stopwait/frame]
machines: [exchange.yaml]

follows: stopwait
ranges: [T1]                       # config.T1 has the range that the stack allows
config:
  attempts: int                    # has the value of the stack's setting

on:
  Frame:
    - decode: frame = Frame(data)
      do:
        - if: frame.kind == Data
          do: Exchange(from).Data(frame.bit)
          else: Exchange(opposite(from)).Ack(frame.bit)
      else: ["Malformed(from, problem)"]
  End:
    - Verdict('', Undecided, 'no message was acknowledged')
    - {for: end in Exchange, if: Exchange(end).state == Acknowledged, do: "Verdict('', Up, '')"}
    - {for: end in Exchange, do: Exchange(end).End}
