machine: SwitchOver
doc: Runs the protection protocol, one switch-over at a time.
ref: EN 300 347-1, 18.6
standing: confirmed
states:
  Null: {label: SOLE0}
  Commanded: {label: SOLE1}
  Requested: {label: SOLE2, doc: is left by management within the same step.}
receives: [Protection]
events:
  Command(order Protection): asks for a SWITCH-OVER COM or OS-SWITCH-OVER COM.
  Refuse(logical int, physical PhysicalChannel, cause SwitchRejection): turns the AN's request down.
  Abandon: reports a sequence number reset.
  Reset: ends the procedure, because the interface stops.
timers:
  TSO1: {default: 1500ms, range: [100ms, 10s], doc: is the wait for a reply to SWITCH-OVER COM.}
  TSO2: {default: 1500ms, range: [100ms, 10s], doc: is the wait for a reply to OS-SWITCH-OVER COM.}
vars: {command: Protection, repeated: bool}
functions:
  answers(msg Protection) bool: msg.logical == command.logical and msg.physical == command.physical
procedures:
  Offer: [Numbering.Send(command), {if: command.kind == OSSwitchOverCom, do: [start TSO2], else: [start TSO1]}]
invariants:
  one timer runs exactly while an answer is due: int(running(TSO1)) + int(running(TSO2)) == int(state == Commanded)
  management has answered every request: state != Requested
table:
  Null:
    SwitchOverReq: {do: [ProtectionManager.Request(msg)], next: Requested, ref: TP53_SM_01}
    SwitchOverAck: {do: [ProtectionManager.StrayAck(msg)], ref: TP53_SM_16}
  Null, Requested:
    Command: {do: [command = order, repeated = false, Offer], next: Commanded, ref: TP53_SM_07}
  Requested:
    Refuse: {do: [Numbering.Send(SwitchOverReject(logical=logical, physical=physical, rejection=cause))], next: Null, ref: TP53_SM_08}
  Commanded:
    SwitchOverAck:
      - {if: answers(msg), do: [stop TSO1 TSO2, ProtectionManager.Switched], next: Null, ref: TP53_SM_03}
      - ignore
    SwitchOverReject:
      - {if: msg.logical != command.logical or msg.rejection == AlreadyAllocated and not answers(msg), standing: reconstructed}
      # The AN has acted on an earlier copy of the command.
      - {if: msg.rejection == AlreadyAllocated, do: [stop TSO1 TSO2, ProtectionManager.Switched], next: Null, standing: reconstructed}
      - {do: [stop TSO1 TSO2, ProtectionManager.Failed, ProtectionManager.Refused], next: Null, ref: TP53_S1_13}
    TSO1, TSO2:
      - {if: not repeated, do: [repeated = true, Offer], ref: TP56_S1_03}
      - {do: [ProtectionManager.Failed, ProtectionManager.Unanswered(command)], next: Null, ref: TP56_S1_04}
    Abandon: {do: [stop TSO1 TSO2, ProtectionManager.Abandoned, ProtectionManager.Unanswered(command)], next: Null, ref: TP53_S1_09}
    Reset: {do: [stop TSO1 TSO2], next: Null, standing: reconstructed}
  any:
    ProtectionProtocolError: {do: [user.Alarm(ErrorReported, int(msg.cause.type))], standing: reconstructed}
    otherwise: ignore
