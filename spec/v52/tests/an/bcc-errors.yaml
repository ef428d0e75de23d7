defaults: {group: BCC faults and errors, ref: "EN 300 347-1, 17.5.8", standing: derived, when: M2, from: Serving, vars: {strict: true}}

vars:
  fault: 0
  # The user port element of the first PSTN port, and the element of time slot 5 of the primary link.
  portElement: join(hex(4002), join(octets(1, pstnPort / 256 * 2 + 1), octets(1, pstnPort % 256)))
  slotElement: join(hex(4202), join(octets(1, primary), hex(05)))

macros:
  FaultSent:
    - order: ReportBearerFault $port false 0
    - expect: ANFault source=AN reference=?fault port.isdn=false port.address=$port slot.link=$primary slot.number=5
    - mark: sent
  FaultRepeated:
    - {expect: ANFault source=AN reference=$fault port.address=$port slot.number=5, time: Tbcc5, repeat-of: sent}
    - mark: sent
  # Each has the reference number 300.
  SendBCC(start, first=hex(), second=hex(), third=hex()):
    - {send: "Raw data=$(join(join(hex($start), $first), join($second, $third)))", on: bcc}
  HearBCCError(cause, diagnostic=-): [{expect: BCCProtocolError source=LE reference=300 cause.type=$cause cause.diagnostic=$diagnostic}]

tests:
  - id: BER_01
    title: A broken connection is reported in AN FAULT, which an acknowledgement ends
    ref: &faults EN 300 347-1, 17.5.6
    from: [Serving, Allocates 5]
    steps: [FaultSent, {send: ANFaultAck source=AN reference=$fault}, {silence: 2 * Tbcc5.max}, {no-indication: Alarm}, Deallocates 5]

  - id: BER_02
    title: AN FAULT is repeated after Tbcc5, and the second expiry is reported
    ref: *faults
    from: [Serving, Allocates 5]
    steps: [FaultSent, FaultRepeated, {indication: Alarm FaultUnanswered, time: Tbcc5, since: sent}, {silence: Tbcc5.max}]

  - id: BER_03
    title: An acknowledgement with another reference number does not end AN FAULT
    ref: *faults
    from: [Serving, Allocates 5]
    variants: {number: {with: {other: source=AN reference=$((fault + 1) % 8192)}}, source: {with: {other: source=LE reference=$fault}}}
    steps: [FaultSent, {ignore: BCCProtocolError}, {send: ANFaultAck $other}, FaultRepeated]

  - id: BER_04
    title: The AN serves the LE's requests while it reports a fault
    ref: *faults
    from: [Serving, Allocates 5]
    steps: [FaultSent, SlotIsFree 6, FaultRepeated, {send: ANFaultAck source=AN reference=$fault}, {silence: Tbcc5.max}]

  - id: BER_05
    title: A fault of a time slot names the slot, and two faults have two reference numbers
    ref: *faults
    from: [Serving, Allocates 5]
    steps:
      - FaultSent
      - order: ReportSlotFault $primary 6
      - expect: ANFault source=AN reference!=$fault reference=?second slot.link=$primary slot.number=6
      - send: ANFaultAck source=AN reference=$second
      - FaultRepeated
      - send: ANFaultAck source=AN reference=$fault
      - silence: Tbcc5.max

  - id: BER_06
    title: A message that is too short is discarded without an answer
    steps: [SendBCC 48, SendBCC 48042c, Quiet, Allocates 5]

  - id: BER_07
    title: A wrong discriminator is answered with PROTOCOL ERROR
    steps: [SendBCC 47042c20 portElement slotElement, {expect: BCCProtocolError cause.type=DiscriminatorError}, SlotIsFree 5]

  - id: BER_08
    title: A malformed reference number is answered with PROTOCOL ERROR
    steps: [SendBCC 4804ec20 portElement slotElement, {expect: BCCProtocolError cause.type=ReferenceError}, SlotIsFree 5]

  - id: BER_09
    title: An unknown message type is answered with PROTOCOL ERROR, which names it
    steps: [SendBCC 48042c2f, HearBCCError UnknownMessageType 2f]

  - id: BER_10
    title: A fault in a mandatory element discards the message, and PROTOCOL ERROR names both
    variants:
      missing: {with: {elements: slotElement, cause: MandatoryElementMissing}}
      repeated: {with: {elements: portElement portElement slotElement, cause: MandatoryElementRepeated}}
      content: {with: {elements: hex(400103) slotElement, cause: MandatoryContentError}}
    steps: [SendBCC 48042c20 $elements, HearBCCError $cause 2040, SlotIsFree 5]

  - id: BER_11
    title: An unknown element is reported and skipped
    steps:
      - SendBCC 48042c20 portElement slotElement hex(7f0180)
      - any-order: [{expect: AllocationComplete source=LE reference=300}, HearBCCError UnrecognisedElement 207f]
      - SlotIsHeld 5

  - id: BER_12
    title: An allocation that names no time slot, or no B-channel of an ISDN port, connects nothing
    variants:
      time slot: {steps: [SendBCC 48042c20 portElement, HearBCCError MandatoryElementMissing *, {no-indication: BearerAllocated}]}
      B-channel:
        when: N11
        steps:
          - UseBasic
          - Allocate 5
          - either: [Answer BCCProtocolError "cause.type=MandatoryElementMissing", Rejected InvalidChannel]
          - SlotIsFree 5

  - id: BER_13
    title: A message that only an AN may send is answered with PROTOCOL ERROR, and connects nothing
    steps:
      - Request AllocationComplete ""
      - Answer BCCProtocolError "cause.type=WrongState|UnknownMessageType cause.diagnostic=21"
      - no-indication: BearerAllocated
