machine: Offer
doc: Broadcasts the SETUP of a terminating call on a point-to-multipoint access, and awards the call to the first terminal that answers.
ref: Q.931, 5.2.1, 5.2.5, 5.2.8 and 5.2.9
standing: reconstructed
per: call OfferedCall
limit: 1038352
states:
  Null: {label: N0}
  Present: {label: N6}
  IncomingProceeding: {label: N9}
  Received: {label: N7}
  Closed: {label: N22, doc: "has awarded or lost the call, and keeps its reference for late responses until T312 expires."}
events:
  Begin(channel int, msg DSS1): broadcasts the SETUP for the call on a B-channel.
  Proceeds: reports a terminal's CALL PROCEEDING.
  Alerts: reports a terminal's ALERTING.
  Connects(tei int): reports a terminal's CONNECT.
  Declines(cause int): reports that a terminal has cleared its part.
  Withdraw(cause int): ends the offer, and clears every terminal that has responded.
timers:
  T301: {default: 180s, range: [10s, 600s], doc: is the wait for an answer while the terminal alerts.}
  T303: {default: 4s, range: [1s, 30s], doc: is the wait for a reply to SETUP.}
  T310: {default: 10s, range: [1s, 120s], doc: is the wait for ALERTING or CONNECT after CALL PROCEEDING.}
  # It is T303 and two seconds.
  T312: {}
vars:
  bChannel: int
  setup: DSS1
  repeated: bool
  refusal: {type: int, doc: "is the most telling cause that a terminal has given, or 0."}
  clearing: {type: int, doc: is the cause for a terminal that responds too late.}
functions:
  open() bool: state in (Present, IncomingProceeding, Received)
  responder(tei int) Responding: Responding(port=call.port, reference=call.reference, tei=tei)
  deserted() bool: not some(tei in range(0, Broadcast), Responder(responder(tei)).interested())
  weight(cause int) int:
    - {if: cause == UserBusy, is: 3}
    - {if: cause == CallRejected, is: 2}
    - {if: cause != 0, is: 1}
    - 0
  refusalOr(cause int) int: when(refusal != 0, refusal, cause)
procedures:
  SendSetup: ["DataLink(lapdKey(call.port, Broadcast)).UnitData(encode(setup))", start T303, start T312 for period(T303) + 2s]
  Retain(cause int): [{if: weight(cause) > weight(refusal), do: [refusal = cause]}]
  Close(cause int):
    - stop T301 T303 T310
    - clearing = cause
    - {for: "tei in range(0, Broadcast)", if: Responder(responder(tei)).interested(), do: [Responder(responder(tei)).Dismiss(cause)]}
    - {if: not running(T312), do: [forget]}
  Fail(toCaller int, toTerminals int): ["Call(callKey(call.port, bChannel)).Unanswered(toCaller)", Close(toTerminals)]
  FailAsRefused: ["Fail(refusalOr(NormalUnspecified), NormalUnspecified)"]
invariants:
  no offer lingers: open() or running(T312)
  an open offer has its call: not open() or Call(callKey(call.port, bChannel)).state == Offering
  each state has its own timer: >-
    running(T303) == (state == Present) and running(T310) == (state == IncomingProceeding) and running(T301) == (state == Received)
table:
  Null:
    Begin: {do: [bChannel = channel, setup = msg, SendSetup], next: Present}
    otherwise: {do: [forget]}
  Present:
    Proceeds: {do: [stop T303, start T310], next: IncomingProceeding}
    Declines: {do: [Retain(cause)]}
    T303:
      - {if: refusal == 0 and not repeated, do: [repeated = true, SendSetup]}
      - {do: ["Fail(refusalOr(NoUserResponding), TimerExpired)"], next: Closed}
  Present, IncomingProceeding:
    Alerts: {do: [stop T303 T310, start T301, "user.CallAlerting(call.port, bChannel)"], next: Received}
  IncomingProceeding:
    T310: {do: ["Fail(refusalOr(NoUserResponding), TimerExpired)"], next: Closed}
  Received:
    T301: {do: ["Fail(NoAnswer, TimerExpired)"], next: Closed}
  # Until T312 expires, another terminal may yet respond.
  IncomingProceeding, Received:
    Declines:
      - {if: deserted() and not running(T312), do: [Retain(cause), FailAsRefused], next: Closed}
      - {do: [Retain(cause)]}
    T312:
      - {if: deserted(), do: [FailAsRefused], next: Closed}
      - ignore
  Present, IncomingProceeding, Received:
    Connects: {do: ["Call(callKey(call.port, bChannel)).Awarded(tei)", Responder(responder(tei)).Award, Close(NotSelected)], next: Closed}
    Withdraw: {do: [Close(cause)], next: Closed}
  Closed:
    T312: {do: [forget]}
  any:
    otherwise: ignore
