machine: SwitchOver
doc: Runs the protection protocol, with one request of its own at a time.
ref: EN 300 347-1, 18.6
standing: reconstructed
states:
  Null: {label: SOAN0}
  Requested: {label: SOAN1}
  Commanded: {label: SOAN2, doc: is left by management within the same step.}
receives: [Protection]
events:
  Request(logical int, physical PhysicalChannel): asks the LE to move a logical C-channel.
  Answer(answer Protection): is management's SWITCH-OVER ACK or REJECT.
  Abandon: reports a sequence number reset.
  Reset: ends the procedure, because the interface stops.
timers:
  TSO3: {default: 1500ms, range: [100ms, 10s], doc: is the wait for a reply to SWITCH-OVER REQ.}
vars: {request: Protection, repeated: bool}
procedures:
  Offer: [Numbering.Send(request), start TSO3]
  Fail: [stop TSO3, user.Alarm(SwitchOverFailed, request.logical), ProtectionManager.Review]
invariants:
  TSO3 runs exactly while an answer is due: running(TSO3) == (state == Requested)
  management has answered every command: state != Commanded
table:
  Null:
    Request: {do: [request = SwitchOverReq(logical=logical, physical=physical), repeated = false, Offer], next: Requested}
  Null, Requested:
    SwitchOverCom, OSSwitchOverCom: {do: [{if: msg.logical == request.logical, do: [stop TSO3]}, ProtectionManager.Command(msg)], next: Commanded}
  Requested:
    SwitchOverReject:
      - {if: msg.logical == request.logical, do: [Fail], next: Null}
      - ignore
    TSO3:
      - {if: not repeated, do: [repeated = true, Offer]}
      - {do: [Fail], next: Null}
    Abandon: {do: [Fail], next: Null}
    Reset: {do: [stop TSO3], next: Null}
  Commanded:
    Answer:
      - {if: running(TSO3), do: [Numbering.Send(answer)], next: Requested}
      - {do: [Numbering.Send(answer), ProtectionManager.Review], next: Null}
  any:
    otherwise: ignore
