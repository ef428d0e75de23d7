machine: Responder
doc: Follows one terminal that has responded to a broadcast SETUP, until it has the call or is cleared.
ref: Q.931, 5.2.5, 5.2.8, 5.2.9 and 5.3
standing: reconstructed
per: party Responding
limit: 1038352
states:
  Null: {label: N0}
  IncomingProceeding: {label: N9}
  Received: {label: N7}
  ConnectRequest: {label: N8}
  ReleaseRequest: {label: N19}
receives: [DSS1]
events:
  Award: hands the terminal over to the call.
  Dismiss(cause int): clears it.
  Drop(cause int): ends its part without a message.
timers:
  T308: {default: 4s, range: [1s, 30s], doc: is the wait for a reply to RELEASE.}
vars:
  clearing: {type: int, doc: is the cause of the RELEASE sent.}
  repeated: bool
functions:
  offer() OfferedCall: OfferedCall(port=party.port, reference=party.reference)
  interested() bool: state in (IncomingProceeding, Received, ConnectRequest)
  number() int:
    - {if: state == IncomingProceeding, is: 9}
    - {if: state == Received, is: 7}
    - {if: state == ReleaseRequest, is: 19}
    - 6
procedures:
  Send(msg DSS1): [let m = msg, m.reference = party.reference, "DataLink(lapdKey(party.port, party.tei)).Data(encode(m))"]
  Demand: [Send(Release(cause=because(clearing))), start T308]
  LetGo(cause int): [clearing = cause, Demand]
  Report(cause int): ["Send(CallStatus(cause=because(cause), callState=number()))"]
  Decline(cause int): [Offer(offer()).Declines(cause)]
invariants:
  no responder lingers: not (state in (Null, ConnectRequest))
  a terminal waits only for an open offer: not interested() or Offer(offer()).open()
  T308 runs exactly while RELEASE is unanswered: running(T308) == (state == ReleaseRequest)
table:
  Null:
    CallProceeding, SetupAck:
      - &late {if: not Offer(offer()).open(), do: [LetGo(Offer(offer()).clearing)], next: ReleaseRequest}
      - {do: [Offer(offer()).Proceeds], next: IncomingProceeding}
    CallStatusEnquiry: {do: [Report(EnquiryAnswered), forget]}
    otherwise: {do: [forget]}
  Null, IncomingProceeding:
    Alerting: [*late, {do: [Offer(offer()).Alerts], next: Received}]
  Null, IncomingProceeding, Received:
    Connect: [*late, {do: [Offer(offer()).Connects(party.tei)], next: ConnectRequest}]
    CallDisconnect: {do: [Decline(causeOf(msg)), LetGo(causeOf(msg))], next: ReleaseRequest}
    Release: {do: [Send(ReleaseComplete), Decline(causeOf(msg)), forget]}
    ReleaseComplete: {do: [Decline(causeOf(msg)), forget]}
  IncomingProceeding, Received:
    Dismiss: {do: [LetGo(cause)], next: ReleaseRequest}
    CallStatus:
      - {if: msg.callState == 0, do: [Decline(TemporaryFailure), forget]}
      - ignore
    Drop: {do: [Decline(cause), forget]}
  IncomingProceeding, Received, ReleaseRequest:
    CallStatusEnquiry: {do: [Report(EnquiryAnswered)]}
  ConnectRequest:
    Award: {do: [forget]}
  ReleaseRequest:
    Release, ReleaseComplete, Drop: {do: [forget]}
    T308:
      - {if: not repeated, do: [repeated = true, Demand]}
      - {do: [forget]}
  any:
    otherwise: ignore
