machine: Automaton
doc: is the option negotiation automaton, without the restart and passive options.
ref: RFC 1661 4.1
states:
  Initial: {}
  Starting: {}
  Closed: {}
  Stopped: {}
  Closing: {}
  Stopping: {}
  ReqSent: {label: Req-Sent}
  AckRcvd: {label: Ack-Rcvd}
  AckSent: {label: Ack-Sent}
  Opened: {}
events:
  Up: says that the lower layer is up.
  Down: says that the lower layer is down.
  Open: allows the link to open.
  Close: forbids that.
  TOPlus: {label: TO+, doc: is a timeout with attempts left.}
  TOMinus: {label: TO-, doc: is a timeout with none left.}
  RCRPlus(id int, options OptionList): {label: RCR+, doc: is a good Configure-Request.}
  RCRMinus(id int, answer Packet): {label: RCR-, doc: "is a bad one, with the Nak or Reject that it calls for."}
  RCA(id int): is a Configure-Ack.
  RCN(id int): is a Configure-Nak or a Configure-Reject.
  RTR(id int): is a Terminate-Request.
  RTA: is a Terminate-Ack.
  RUC(packet Packet): is a packet with an unknown code.
  RXJPlus: {label: RXJ+, doc: rejects a code or a protocol that the link can do without.}
  RXJMinus: {label: RXJ-, doc: rejects one that it cannot.}
  RXR(packet Packet): is an Echo-Request, an Echo-Reply or a Discard-Request.
  Stray(protocol int, information bytes): is a frame of a protocol that this end does not run.
timers:
  Restart: {default: 3s, range: [100ms, 60s], doc: is the wait for an answer to a request.}
vars:
  attempts: {type: int, doc: is the restart counter.}
  lastID: {type: int, doc: is the identifier of the last packet that was no reply.}
  requestID: int
  requested: {type: OptionList, doc: holds the options of the last Configure-Request.}

# The actions have the names of RFC 1661 4.4.
procedures:
  tlu: [user.Up]
  tld: [user.Down]
  tls: [user.Started]
  tlf: [user.Finished]
  irc(most int): [attempts = most]
  zrc: [attempts = 0, start Restart]
  scr:
    - NextID
    - requestID = lastID
    - requested = Negotiation.wanted()
    - Request(ConfigureRequest(id=lastID, options=requested))
  sca(id int, options OptionList): ["Send(ConfigureAck(id=id, options=options))"]
  scn(answer Packet): [Send(answer)]
  str: [NextID, Request(TerminateRequest(id=lastID))]
  sta(id int): [Send(TerminateAck(id=id))]
  scj(packet Packet): [NextID, "Send(CodeReject(id=lastID, rejected=slice(encode(packet), 0, LeastMRU - 4)))"]
  ser(packet Packet):
    - {if: packet.kind == EchoRequest, do: "Send(EchoReply(id=packet.id, magic=Negotiation.magic, data=packet.data))"}
  NextID: [lastID = (lastID + 1) % 256]
  Request(packet Packet): [Send(packet), attempts -= 1, start Restart]

invariants:
  the restart timer runs exactly while an answer is due: running(Restart) == (state in (Closing, Stopping, ReqSent, AckRcvd, AckSent))

table:
  Initial, Starting, Closed, Stopped, Opened:
    entry: [stop Restart]
  Initial:
    Up: {next: Closed}
    Open: {do: [tls], next: Starting}
    Close: ignore
  Starting:
    Up: {do: [irc(config.maxConfigure), scr], next: Req-Sent}
    Open: ignore
    Close: {do: [tlf], next: Initial}
  Closed:
    Down: {next: Initial}
    Open: {do: [irc(config.maxConfigure), scr], next: Req-Sent}
    RCR+, RCR-, RCA, RCN, RTR: {do: [sta(id)]}
    RXJ-: {do: [tlf]}
    Close, RTA, RXJ+, RXR: ignore
  Stopped:
    Down: {do: [tls], next: Starting}
    Close: {next: Closed}
    RCR+: {do: [irc(config.maxConfigure), scr, "sca(id, options)"], next: Ack-Sent}
    RCR-: {do: [irc(config.maxConfigure), scr, scn(answer)], next: Req-Sent}
    RCA, RCN, RTR: {do: [sta(id)]}
    RXJ-: {do: [tlf]}
    Open, RTA, RXJ+, RXR: ignore
  Closing:
    Down: {next: Initial}
    Open: {next: Stopping}
    Close: ignore
    TO-, RTA, RXJ-: {do: [tlf], next: Closed}
  Stopping:
    Down: {next: Starting}
    Open: ignore
    Close: {next: Closing}
    TO-, RTA, RXJ-: {do: [tlf], next: Stopped}
  Closing, Stopping:
    TO+: {do: [str]}
    RTR: {do: [sta(id)]}
    RCR+, RCR-, RCA, RCN, RXJ+, RXR: ignore
  Req-Sent, Ack-Rcvd, Ack-Sent:
    Down: {next: Starting}
    Close: {do: [irc(config.maxTerminate), str], next: Closing}
    TO-, RXJ-: {do: [tlf], next: Stopped}
    RTR: {do: [sta(id)], next: Req-Sent}
    Open, RXR: ignore
  Req-Sent:
    TO+: {do: [scr]}
    RCR+: {do: ["sca(id, options)"], next: Ack-Sent}
    RCR-: {do: [scn(answer)]}
    RCA: {do: [irc(config.maxConfigure)], next: Ack-Rcvd}
    RCN: {do: [irc(config.maxConfigure), scr]}
    RTA, RXJ+: ignore
  Ack-Rcvd:
    TO+, RCA, RCN: {do: [scr], next: Req-Sent}
    RCR+: {do: ["sca(id, options)", tlu], next: Opened}
    RCR-: {do: [scn(answer)]}
    RTA, RXJ+: {next: Req-Sent}
  Ack-Sent:
    TO+: {do: [scr]}
    RCR+: {do: ["sca(id, options)"]}
    RCR-: {do: [scn(answer)], next: Req-Sent}
    RCA: {do: [irc(config.maxConfigure), tlu], next: Opened}
    RCN: {do: [irc(config.maxConfigure), scr]}
    RTA, RXJ+: ignore
  Opened:
    Down: {do: [tld], next: Starting}
    Close: {do: [tld, irc(config.maxTerminate), str], next: Closing}
    RCR+: {do: [tld, scr, "sca(id, options)"], next: Ack-Sent}
    RCR-: {do: [tld, scr, scn(answer)], next: Req-Sent}
    RCA, RCN, RTA: {do: [tld, scr], next: Req-Sent}
    RTR: {do: [tld, zrc, sta(id)], next: Stopping}
    RXJ-: {do: [tld, irc(config.maxTerminate), str], next: Stopping}
    RXR: {do: [ser(packet)]}
    Stray:
      do: [NextID, "Send(ProtocolReject(id=lastID, protocol=protocol, data=slice(information, 0, LeastMRU - 6)))"]
      ref: RFC 1661 5.7
    Open, RXJ+: ignore
  Closed, Stopped, Closing, Stopping, Req-Sent, Ack-Rcvd, Ack-Sent, Opened:
    RUC: {do: [scj(packet)]}
  Closing, Stopping, Req-Sent, Ack-Rcvd, Ack-Sent:
    Restart:
      - {if: attempts > 0, do: [self.TOPlus]}
      - {do: [self.TOMinus]}
  any:
    Stray: ignore
    otherwise: unexpected
