stack: lcp
doc: opens, configures and closes a PPP link. It runs no authentication and no network protocol.
uses: [lcp/packet]
machines: [automaton.yaml, negotiation.yaml]
constants: {LeastMRU: 128}

config:
  mru: {type: int, default: 0, range: [0, 1500], capitals: true, doc: "is the maximum receive unit to ask for, or 0 for the default."}
  magic: {type: int, default: 0, range: [0, 0xFFFFFFFF], doc: "is a number chosen at random for this end, or 0 to use none."}
  maxConfigure: {type: int, default: 10, range: [1, 100], doc: is how often a Configure-Request is sent.}
  maxTerminate: {type: int, default: 2, range: [1, 100], doc: is how often a Terminate-Request is sent.}
  maxFailure: {type: int, default: 5, range: [1, 100], doc: is how many Naks are sent before the options are rejected.}

procedures:
  Send(packet Packet): [line.Send(encode(LCP(packet=packet)))]
queries:
  State() AutomatonState: Automaton.state

orders:
  Up(): {doc: says that the line can carry frames., strict: true, do: [Negotiation.Begin, Automaton.Up]}
  Down(): {doc: says that it no longer can., strict: true, do: [Automaton.Down]}
  Open(): {doc: allows the link to open., do: [Automaton.Open]}
  Close(): {doc: closes the link., do: [Automaton.Close]}

indications:
  Up(): reports that the link is open.
  Down(): reports that it no longer is.
  Started(): asks for the line.
  Finished(): says that the line is no longer needed.

line:
  kind: hdlc
  longest: 1506
  Frame:
    - for: i in range(0, count)
      if: not (Automaton.state in (Initial, Starting))
      do:
        - decode: frame = Frame(data)
          do:
            - {if: frame.kind == LCP, do: Negotiation.Receive(frame.packet), else: "Automaton.Stray(frame.protocol, frame.information)"}
