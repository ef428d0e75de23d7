machine: Call
doc: Runs the network side of one ISDN call, and ties it to the bearer of its B-channel.
ref: Q.931, 5.1 to 5.3 and 5.8; EN 300 347-1, annex K
standing: reconstructed
per: key PortChannel
limit: 245280
states:
  Null: {label: N0}
  Initiated: {label: N1, doc: waits for the bearer.}
  OverlapSending: {label: N2}
  OutgoingProceeding: {label: N3}
  Delivered: {label: N4}
  Allocating: waits for the bearer of a terminating call.
  Opening: waits for its data link.
  Offering: has left a broadcast SETUP to Offer.
  Present: {label: N6}
  Received: {label: N7}
  IncomingProceeding: {label: N9}
  Active: {label: N10}
  DisconnectIndication: {label: N12}
  ReleaseRequest: {label: N19}
receives: [DSS1]
events:
  Originate(from int, msg DSS1): gives the SETUP of the terminal with this TEI.
  SetupRequest(called bytes, calling bytes): starts a terminating call.
  ProceedingRequest: says that the number is complete.
  AlertingRequest: says that the far end rings.
  SetupResponse: says that it has answered.
  DisconnectRequest(cause int): clears the call.
  BearerUp: reports the connection.
  BearerDown: reports that it failed or was lost.
  LinkUp: reports that the data link is established.
  LinkDown: reports that it is released, or could not be established.
  Awarded(to int): gives the TEI of the terminal that has answered a broadcast SETUP.
  Unanswered(cause int): reports that none will.
  Drop(cause int): ends the call without a message.
timers:
  T301: {default: 180s, range: [10s, 600s], doc: is the wait for an answer while the terminal alerts.}
  T302: {default: 15s, range: [1s, 60s], doc: is the wait for further digits.}
  T303: {default: 4s, range: [1s, 30s], doc: is the wait for a reply to SETUP.}
  T305: {default: 30s, range: [1s, 60s], doc: is the wait for a reply to DISCONNECT.}
  T308: {default: 4s, range: [1s, 30s], doc: is the wait for a reply to RELEASE.}
  T309: {default: 90s, range: [1s, 600s], doc: is how long an active call outlasts the loss of its data link.}
  T310: {default: 10s, range: [1s, 120s], doc: is the wait for ALERTING or CONNECT after CALL PROCEEDING.}
vars:
  setup: {type: DSS1, doc: is the SETUP that was received or is to be sent.}
  fromUser: bool
  tei: {type: int, doc: "is that of the terminal, or 127 until one has answered a broadcast SETUP."}
  known: {type: bool, doc: says that the switch knows of the call and has yet to hear of its end.}
  clearing: {type: int, doc: is the cause of the DISCONNECT or RELEASE sent.}
  repeated: bool
functions:
  port() int: key.address
  channel() int: key.channel
  hasReference(reference int) bool: reference == setup.reference and not (state in (Null, Allocating, Opening))
  offeredAs(reference int) bool: hasReference(reference) and not fromUser
  concerns(from int, msg DSS1) bool: from == tei and hasReference(msg.reference) and msg.flag == int(not fromUser)
  unanswered() bool: state in (OverlapSending, OutgoingProceeding, Delivered)
  channelID() ChannelID: >-
    when(isPrimaryRate(port()), ChannelID(primary=true, exclusive=true, selection=1, numbered=true, number=channel()),
    ChannelID(exclusive=true, selection=channel()))
  digitsOf(msg DSS1) bytes: when(has(msg.called), msg.called.digits, msg.keypad)
  number() int:
    - {if: state == Initiated, is: 1}
    - {if: state == OverlapSending, is: 2}
    - {if: state == OutgoingProceeding, is: 3}
    - {if: state == Delivered, is: 4}
    - {if: state == Present, is: 6}
    - {if: state == Received, is: 7}
    - {if: state == IncomingProceeding, is: 9}
    - {if: state == Active, is: 10}
    - {if: state == DisconnectIndication, is: 12}
    - 19
procedures:
  Send(msg DSS1):
    - let m = msg
    - m.long = setup.long
    - m.reference = setup.reference
    - m.flag = int(fromUser)
    - DataLink(lapdKey(port(), tei)).Data(encode(m))
  Seize: ["Bearer(key).Seize(ForCall, only(channel()))"]
  Announce:
    - known = true
    - user.CallOffered(port(), channel(), digitsOf(setup), setup.calling.digits, has(setup.sendingComplete))
  Over(cause int):
    - stop T301 T302 T303 T305 T308 T309 T310
    - {if: known, do: [known = false, "user.CallCleared(port(), channel(), cause)"]}
  Hang(cause int): [Over(cause), clearing = cause, Send(CallDisconnect(cause=because(cause))), start T305]
  Demand: [Send(Release(cause=because(clearing))), start T308]
  LetGo(cause int): [Over(cause), clearing = cause, Bearer(key).Free, repeated = false, Demand]
  End(cause int):
    - Over(cause)
    - {if: state == Offering, do: ["Offer(port(), setup.reference).Withdraw(cause)"]}
    - Bearer(key).Free
    - CallEnded(portOf(key))
    - forget
  Reject(cause int): [Send(ReleaseComplete(cause=because(cause))), End(cause)]
  Report(cause int): ["Send(CallStatus(cause=because(cause), callState=number()))"]
invariants:
  no call lingers: state != Null
  each state has its own timer: >-
    running(T301) == (state == Received) and running(T302) == (state == OverlapSending) and running(T303) == (state == Present)
    and running(T305) == (state == DisconnectIndication) and running(T308) == (state == ReleaseRequest)
    and running(T310) == (state == IncomingProceeding) and (state == Active or not running(T309))
  a call wants its bearer until it is being cleared: state in (DisconnectIndication, ReleaseRequest) or Bearer(key).wanted
table:
  Null:
    Originate: {do: [tei = from, setup = msg, fromUser = true, Seize], next: Initiated, ref: TP42_SM_02, standing: confirmed}
    SetupRequest:
      do:
        - setup = Setup(long=isPrimaryRate(port()), reference=channel(), sendingComplete=true, bearer=hex(80 90 A3), channel=channelID())
        - {if: len(called) > 0, do: ["setup.called = CalledNumber(plan=1, digits=called)"]}
        - {if: len(calling) > 0, do: ["setup.calling = CallingNumber(plan=1, digits=calling)"]}
        - tei = offerTEI(port())
        - known = true
        - Seize
      next: Allocating
      ref: TP43_SM_24
      standing: confirmed
    Unanswered: {do: [forget]}
    otherwise: {do: [forget], unreachable: only a call that exists is sent anything else}
  Initiated:
    BearerUp:
      - {if: has(setup.sendingComplete), do: [Send(CallProceeding(channel=channelID())), Announce], next: OutgoingProceeding, ref: TP42_SM_02, standing: confirmed}
      - {do: [Send(SetupAck(channel=channelID())), start T302, Announce], next: OverlapSending}
    BearerDown: {do: [Reject(NoChannel)]}
    DisconnectRequest: {do: [Reject(cause)]}
  OverlapSending:
    Information:
      - {if: has(msg.sendingComplete), do: [stop T302, Send(CallProceeding), "user.CallDigits(port(), channel(), digitsOf(msg), true)"], next: OutgoingProceeding}
      - {do: [start T302, "user.CallDigits(port(), channel(), digitsOf(msg), false)"]}
    ProceedingRequest: {do: [stop T302, Send(CallProceeding)], next: OutgoingProceeding}
    T302: {do: [Hang(IncompleteNumber)], next: DisconnectIndication}
  OverlapSending, OutgoingProceeding:
    AlertingRequest: {do: [stop T302, Send(Alerting)], next: Delivered}
  OverlapSending, OutgoingProceeding, Delivered:
    SetupResponse: {do: [stop T302, Send(Connect)], next: Active}
  Allocating:
    BearerUp: {do: ["DChannel(port(), tei).Open"], next: Opening, ref: TP43_SM_24, standing: confirmed}
    LinkDown: ignore
  Opening:
    LinkUp:
      - {if: tei != Broadcast, do: [Send(setup), start T303], next: Present, ref: TP43_SM_24, standing: confirmed}
      - {if: freeReference(port()) == 0, do: [End(TemporaryFailure)]}
      - {do: [setup.reference = freeReference(port()), "Offer(port(), setup.reference).Begin(channel(), setup)"], next: Offering}
  Offering:
    Awarded: {do: [tei = to, Send(ConnectAck), "user.CallConnected(port(), channel())"], next: Active}
    Unanswered: {do: [End(cause)]}
  Allocating, Opening, Offering:
    DisconnectRequest: {do: [End(cause)], ref: "EN 300 347-5, 4.3.1.8"}
    BearerDown: {do: [End(NoChannel)]}
  Present:
    CallProceeding, SetupAck: {do: [stop T303, start T310], next: IncomingProceeding}
    T303:
      - {if: not repeated, do: [repeated = true, Send(setup), start T303]}
      - {do: [Over(NoUserResponding), Hang(TimerExpired)], next: DisconnectIndication}
  Present, IncomingProceeding:
    Alerting: {do: [stop T303 T310, start T301, "user.CallAlerting(port(), channel())"], next: Received}
  IncomingProceeding:
    T310: {do: [Over(NoUserResponding), Hang(TimerExpired)], next: DisconnectIndication}
  Received:
    T301: {do: [Over(NoAnswer), Hang(TimerExpired)], next: DisconnectIndication}
  Present, IncomingProceeding, Received:
    Connect: {do: [stop T301 T303 T310, Send(ConnectAck), "user.CallConnected(port(), channel())"], next: Active}
  Active:
    ConnectAck: ignore
    LinkDown:
      - {if: not running(T309), do: [start T309, "DChannel(port(), tei).Open"]}
      - ignore
    LinkUp:
      - {if: running(T309), do: [stop T309, Report(NormalUnspecified)]}
      - ignore
    T309: {do: [End(DestinationDown)]}
  OverlapSending, OutgoingProceeding, Delivered, Present, Received, IncomingProceeding, Active:
    DisconnectRequest: {do: [Hang(cause)], next: DisconnectIndication, ref: TP43_SM_24, standing: confirmed}
    BearerDown: {do: [Hang(TemporaryFailure)], next: DisconnectIndication}
  Initiated, OverlapSending, OutgoingProceeding, Delivered, Present, Received, IncomingProceeding, Active, DisconnectIndication:
    CallDisconnect: {do: [LetGo(causeOf(msg))], next: ReleaseRequest, ref: TP42_SM_02, standing: confirmed}
    Release: {do: [Send(ReleaseComplete), End(causeOf(msg))], ref: TP43_SM_24, standing: confirmed}
  DisconnectIndication:
    T305: {do: [LetGo(clearing)], next: ReleaseRequest}
  ReleaseRequest:
    Release: {do: [End(clearing)]}
    T308:
      - {if: not repeated, do: [repeated = true, Demand]}
      - {do: [End(clearing)]}
  any:
    ReleaseComplete: {do: [End(causeOf(msg))]}
    CallStatusEnquiry: {do: [Report(EnquiryAnswered)]}
    CallStatus:
      - {if: msg.callState == 0, do: [End(TemporaryFailure)]}
      - ignore
    Alerting, CallProceeding, Connect, SetupAck, ConnectAck, Restart, RestartAck: {do: [Report(WrongCallState)]}
    LinkDown: {do: [End(DestinationDown)]}
    Drop: {do: [End(cause)]}
    otherwise: ignore
