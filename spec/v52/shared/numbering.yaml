machine: Numbering
doc: Numbers the protection messages, sends each on both links, and passes on the first copy received.
ref: EN 300 347-1, 18.6.2
standing: reconstructed
states:
  Ready: has TSO4 idle.
  Resetting: has sent RESET SN COM.
receives: [Protection]
events:
  Send(msg Protection): asks for a message to be numbered and sent.
  Reset: starts the sequence number reset.
  Stop: returns to the state at power-on.
timers:
  TSO4: {default: 20s, range: [1s, 60s], doc: is the wait for RESET SN ACK.}
  TSO5: {default: 10s, range: [500ms, 30s], doc: is how long a further RESET SN COM goes unanswered after one has been.}
vars:
  vps: {type: int, doc: "is VP(S)."}
  vpr: {type: int, doc: "is VP(R)."}
  repeated: bool
functions:
  resetting() bool: state == Resetting
  ahead(number int) int: (number - vpr) % 128
  # A copy kept for a broken data link would arrive after its number has come round again.
  reaches(dl int) bool: DataLink(dl).established() or Supervision(dl).state == Starting
procedures:
  Broadcast(msg Protection):
    - {if: reaches(ProtectionLink), do: [DataLink(ProtectionLink).Data(encode(msg))]}
    - {if: reaches(SecondProtectionLink), do: [DataLink(SecondProtectionLink).Data(encode(msg))]}
  Command: [vps = 0, vpr = 0, Broadcast(ResetSNCom(logical=0)), start TSO4]
  Begin: [repeated = false, Command, NumberingReset]
invariants:
  TSO4 runs exactly during a reset: running(TSO4) == resetting()
table:
  Ready:
    Send: {do: [let numbered = msg, numbered.sequence = vps, vps = (vps + 1) % 128, Broadcast(numbered)], ref: TP53_S1_10, standing: confirmed}
    SwitchOverReq, SwitchOverCom, OSSwitchOverCom, SwitchOverAck, SwitchOverReject, ProtectionProtocolError:
      - {if: ahead(msg.sequence) <= 4, do: [vpr = (msg.sequence + 1) % 128, ProtectionAccepted(msg)], ref: TP53_SM_18, standing: confirmed}
      - {if: ahead(msg.sequence) < 123, do: [Begin], next: Resetting, ref: TP52_S0_02, standing: confirmed}
      - ignore
    Reset: {do: [Begin], next: Resetting}
    TSO4: unexpected
  Resetting:
    ResetSNAck: {do: [stop TSO4, NumberingReady], next: Ready, ref: TP52_S0_02, standing: confirmed}
    TSO4:
      - {if: not repeated, do: [repeated = true, Command], ref: TP56_S0_01, standing: confirmed}
      - {do: [NumberingFailed], next: Ready, ref: TP56_S0_02, standing: confirmed}
  any:
    ResetSNCom:
      - {if: running(TSO5), do: [Peer.NumbersReset], ref: TP52_S0_01, standing: confirmed}
      - {do: [vps = 0, vpr = 0, Broadcast(ResetSNAck(logical=0)), start TSO5, Peer.NumbersReset, NumberingReset], ref: TP53_S1_09, standing: confirmed}
    Stop: {do: [stop TSO4 TSO5, vps = 0, vpr = 0], next: Ready}
    TSO5: ignore
    otherwise: ignore
