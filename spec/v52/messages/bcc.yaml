messages: v52/message
enums:
  ReferenceSource:
    doc: is the side that chose a BCC reference number.
    values: {LE: 0, AN: 1}
  RejectCause:
    doc: says why the AN refuses an allocation or a de-allocation.
    values:
      Unspecified: 0x00
      AccessNetworkFault: 0x01
      AccessNetworkBlocked: 0x02
      PortAlreadyConnected: 0x03
      SlotAlreadyConnected: 0x04
      ChannelAlreadyConnected: 0x05
      PortBlocked: 0x06
      DataMismatch: 0x07
      SlotMismatch: 0x08
      PortMismatch: 0x09
      ChannelMismatch: 0x0A
      PortNotProvisioned: 0x0B
      InvalidSlot: 0x0C
      InvalidLink: 0x0D
      InvalidChannel: 0x0E
      SlotIsCChannel: 0x0F
      LinkBlocked: 0x10
  IncompleteReason:
    doc: says why an audit found no whole connection.
    values: {IncompleteNormal: 0, IncompleteFault: 1, IncompleteNotProvisioned: 2, IncompleteInvalidSlot: 3,
             IncompleteInvalidLink: 4, IncompleteCChannel: 5}
families:
  BCC:
    doc: is a message of the bearer channel connection protocol.
    ref: EN 300 347-1, 17.3 and 17.4
    header:
      - {8-1: 0x48}
      - {16: source ReferenceSource, 15-9: reference, 8-7: 0, 6-1: reference, error: BadAddress}
      - {8-1: kind}
    elements:
      port:
        id: 0x40
        record: UserPort
        layout:
          - if: isdn
            then: [{16-11: address, 10-9: 0, 8-2: address, 1: 1}]
            else: [{16-10: address, 9: 1, 8-1: address}]
        fields: {isdn: {capitals: true}}
      channel: {id: 0x41, layout: [{8: 1, 7-6: spare, 5-1: value}], doc: is the time slot at an ISDN port.}
      slot:
        id: 0x42
        record: TimeSlot
        layout: [{8-1: link}, {8-7: spare, 6: override bool, 5-1: number}]
      multiSlot:
        id: 0x43
        record: MultiSlotMap
        layout: [{8-1: link}, {32-1: slots}, {32-1: channels}]
        fields:
          slots: {doc: has bit n set for V5 time slot n.}
          channels: {doc: has bit n set for time slot n of the port. They pair with the slots in rising order.}
      reject:
        id: 0x44
        record: RejectReport
        layout: [{8: 1, 7-1: type RejectCause}, {bytes: diagnostic}]
      cause:
        id: 0x45
        record: ErrorReport
        layout: [{8: 1, 7-1: type ErrorCause}, {bytes: diagnostic, length: [0, 2]}]
      incomplete: {id: 0x46, layout: [{8: spare 1, 7-1: value IncompleteReason}]}
    kinds:
      Allocation: {code: 0x20, mandatory: [port], conditional: [channel], exactlyOne: [slot, multiSlot]}
      AllocationComplete: {code: 0x21}
      AllocationReject: {code: 0x22, mandatory: [reject]}
      Deallocation: {code: 0x23, mandatory: [port], conditional: [channel], exactlyOne: [slot, multiSlot]}
      DeallocationComplete: {code: 0x24}
      DeallocationReject: {code: 0x25, mandatory: [reject]}
      Audit: {code: 0x26, conditional: [port, channel, slot]}
      AuditComplete: {code: 0x27, optional: [port, channel, slot, incomplete]}
      ANFault: {code: 0x28, optional: [port, channel, slot]}
      ANFaultAck: {code: 0x29}
      BCCProtocolError: {code: 0x2A, mandatory: [cause]}
    vectors:
      - octets: 48 04 2C 20 40 02 03 2C 42 02 02 05
        text: Allocation source=LE reference=300 port.isdn=false port.address=300 slot.link=2 slot.number=5 slot.override=false
      - octets: 48 04 2C 20 40 02 08 59 41 01 81 42 02 02 25
        text: Allocation reference=300 port.isdn=true port.address=300 channel=1 slot.link=2 slot.number=5 slot.override=true
      - octets: 48 04 2C 23 40 02 08 59 43 09 02 80 00 00 02 00 00 00 06
        text: Deallocation reference=300 port.isdn=true port.address=300 multiSlot.link=2 multiSlot.slots=0x80000002 multiSlot.channels=6
      - {octets: 48 04 2C 22 44 01 86, text: AllocationReject reference=300 reject.type=PortBlocked}
      - {octets: 48 FF 3F 29, text: ANFaultAck source=AN reference=8191}
      # The faults of TP45_S1_02a and 04 to 10, in order.
      - {octets: 48 04 EC 21, problem: BadAddress}
      - {octets: 48 84 2C 28 42 02 02 05 40 02 03 2C, problem: OutOfOrder, text: ANFault slot.number=5}
      - {octets: 48 04 2C 22 44 01 86 44 01 86, problem: MandatoryRepeated}
      - {octets: 48 84 2C 28 42 02 02 05 42 02 02 06, problem: OptionalRepeated, text: ANFault slot.number=5}
      - {octets: 48 04 2C 22, problem: MandatoryMissing}
      - {octets: 48 04 2C 21 7F 02 44 01, problem: UnknownElement, text: AllocationComplete reference=300}
      - {octets: 48 04 2C 22 44 01 FF, problem: MandatoryContent}
      - {octets: 48 84 2C 28 40 02 03 2C 42 01 02, problem: OptionalContent, text: ANFault port.address=300}
