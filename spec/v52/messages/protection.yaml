messages: v52/message
enums:
  SwitchRejection:
    doc: says why a switch-over is refused.
    values: {NoStandby: 0, TargetNotOperational: 1, TargetNotProvisioned: 2, SwitchingImpossible: 3,
             GroupMismatch: 4, AlreadyAllocated: 5, TargetInUse: 6}
families:
  Protection:
    doc: is a message of the protection protocol.
    ref: EN 300 347-1, 18.4 and 18.5
    header:
      - {8-1: 0x48}
      - {16-1: logical}
      - {8-1: kind}
    fields:
      logical: {doc: is the logical C-channel.}
    elements:
      sequence: {id: 0x50, layout: [{8: 1, 7-1: value}]}
      physical: {id: 0x51, record: PhysicalChannel, layout: [{8-1: link}, {8-6: spare, 5-1: slot}]}
      rejection: {id: 0x52, layout: [{8: 1, 7-1: value SwitchRejection}]}
      cause:
        id: 0x53
        record: ErrorReport
        layout: [{8: 1, 7-1: type ErrorCause}, {bytes: diagnostic, length: [0, 2]}]
    kinds:
      # EN 300 347-5 shows the request both with and without a physical C-channel.
      SwitchOverReq: {code: 0x18, mandatory: [sequence], conditional: [physical]}
      SwitchOverCom: {code: 0x19, mandatory: [sequence, physical]}
      OSSwitchOverCom: {code: 0x1A, mandatory: [sequence, physical]}
      SwitchOverAck: {code: 0x1B, mandatory: [sequence, physical]}
      SwitchOverReject: {code: 0x1C, mandatory: [sequence, physical, rejection]}
      ProtectionProtocolError: {code: 0x1D, mandatory: [sequence, cause]}
      # The message has no sequence number, but TP55_S0_07 has it discarded for a malformed one.
      ResetSNCom: {code: 0x1E, addressed: {logical: 0}, conditional: [sequence]}
      ResetSNAck: {code: 0x1F, addressed: {logical: 0}}
    vectors:
      - {octets: 48 00 02 19 50 01 80 51 02 02 0F, text: SwitchOverCom logical=2 sequence=0 physical.link=2 physical.slot=15}
      - {octets: 48 01 02 18 50 01 FF, text: SwitchOverReq logical=258 sequence=127}
      - {octets: 48 00 00 1E, text: ResetSNCom logical=0}
      # The faults of TP55_S0_02b and 04 to 07, in order.
      - {octets: 48 00 01 1E, problem: BadAddress}
      - {octets: 48 00 00 1E 1E, problem: BadLength}
      - {octets: 48 00 02 18, problem: MandatoryMissing}
      - {octets: 48 00 00 1E 7F 01 80, problem: UnknownElement, text: ResetSNCom}
      - {octets: 48 00 00 1E 50 02 80 80, problem: MandatoryContent}
