machine: Layer1
doc: Follows the condition of one 2048 kbit/s link, and sends and checks the identification mark in Sa7.
ref: EN 300 347-1, 16.1
standing: reconstructed
per: link
limit: 16
states:
  LocalFailure: {label: state 2, doc: "has no signal, no framing or AIS. A link starts here."}
  Normal: {label: state 1}
  RemoteFailure: {label: state 3, doc: receives RAI.}
  InternalFailure: {label: state 4}
  SendingID: {label: state 5.1, doc: sends Sa7 as 0.}
  IDReceived: {label: state 5.2, doc: receives Sa7 as 0.}
events:
  PowerOn: starts sending RAI, since nothing has been received yet.
  Condition(condition Condition): reports what the receiver sees.
  Sa7(set bool): reports the received Sa7 bit.
  InternalFailure(on bool): reports a fault of this end's own equipment, or its end.
  SendID: is MPH-ID.
  RemoveID: is MPH-NOR.
  CheckID: is MPH-IDR.
timers:
  Persistence: {}
  # FE-IDAck comes on the primary link, and over sockets or a daemon it can overtake the mark on another.
  TMark: {default: 500ms, range: [1ms, 5s], doc: is the wait for an Sa7 mark that FE-IDAck has overtaken.}
periods:
  TPERSFail: {default: 500ms, range: [100ms, 25s], doc: is how long a fault must last before the link counts as failed.}
  TPERSRestore: {default: 500ms, range: [100ms, 25s], doc: is how long a failed link must be sound before it counts as restored.}
vars: {up: bool, marked: bool, framed: bool, alarmed: bool}
procedures:
  Note(condition Condition):
    - framed = condition in (Condition.Normal, Condition.RAI)
    - alarmed = condition == Condition.RAI
  Failing: ["line.SetSa7(linkIndex(link), true)", start Persistence for period(TPERSFail)]
  Recovering: [start Persistence for period(TPERSRestore)]
  SendRAI(on bool): ["line.SetRAI(linkIndex(link), on)"]
  Fail:
    - {if: up, do: [up = false, CarrierLost(link)]}
    - Layer1Down(link)
invariants:
  a link counts as up during a failure only until the persistence check ends: >-
    not up or running(Persistence) or state in (Normal, SendingID, IDReceived)
table:
  Normal, SendingID, IDReceived:
    Condition:
      - {if: condition == Condition.Normal, unreachable: the line reports only changes}
      - {if: condition == Condition.RAI, do: [Note(condition), Failing], next: RemoteFailure}
      - {do: [Note(condition), Failing, SendRAI(true)], next: LocalFailure}
    Persistence: {do: [up = true, Layer1Up(link), CarrierBack(link)], ref: TP33_7S2001, standing: confirmed}
    SendID: {do: ["line.SetSa7(linkIndex(link), false)"], next: SendingID}
    CheckID:
      - {if: marked, do: [IDSeen(link)]}
      - {do: [start TMark]}
  Normal, IDReceived:
    Sa7:
      - {if: set, do: [marked = false], next: Normal}
      - {if: running(TMark), do: [marked = true, stop TMark, IDSeen(link)], next: IDReceived}
      - {do: [marked = true], next: IDReceived}
  SendingID:
    RemoveID:
      - {if: marked, do: ["line.SetSa7(linkIndex(link), true)"], next: IDReceived}
      - {do: ["line.SetSa7(linkIndex(link), true)"], next: Normal}
  LocalFailure, RemoteFailure:
    Condition:
      - {if: condition == Condition.Normal and marked, do: [Note(condition), SendRAI(false), Recovering], next: IDReceived}
      - {if: condition == Condition.Normal, do: [Note(condition), SendRAI(false), Recovering], next: Normal}
      - {if: condition == Condition.RAI, do: [Note(condition), SendRAI(false)], next: RemoteFailure}
      - {do: [Note(condition), SendRAI(true)], next: LocalFailure}
    Persistence: {do: [Fail], ref: TP33_7SM_06, standing: confirmed}
  LocalFailure:
    PowerOn: {do: [SendRAI(true)]}
  LocalFailure, RemoteFailure, InternalFailure:
    SendID, CheckID: {do: [stop Persistence, Fail]}
  InternalFailure:
    Condition: {do: [Note(condition)]}
    InternalFailure:
      - {if: not on and not framed, next: LocalFailure}
      - {if: not on and alarmed, do: [SendRAI(false)], next: RemoteFailure}
      - {if: not on and marked, do: [SendRAI(false), Recovering], next: IDReceived}
      - {if: not on, do: [SendRAI(false), Recovering], next: Normal}
      - ignore
  any:
    Sa7: {do: [marked = not set]}
    TMark: {do: [IDMissing(link)]}
    InternalFailure:
      - {if: on, do: [stop Persistence, "line.SetSa7(linkIndex(link), true)", SendRAI(true), Fail], next: InternalFailure}
      - ignore
    otherwise: ignore
