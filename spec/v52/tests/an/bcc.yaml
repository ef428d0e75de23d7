defaults: {group: Bearer channel connection, ref: "EN 300 347-1, 17.5", standing: derived, when: M2, from: Serving, vars: {strict: true}}

vars:
  process: 300              # the reference number of the last request

# A bearer is a port with its channel, and a place is a link with a time slot.
macros:
  Request(message, content): [{set: {process: process + 1}}, {send: $message source=LE reference=$process $content}]
  Answer(message, content=""): [{expect: $message source=LE reference=$process $content}]
  OnSlot(message, slot, channel, link, override):
    - Request $message "port.isdn=$isdn port.address=$port channel=$channel slot.link=$link slot.number=$slot slot.override=$override"
  Allocate(slot, channel=-, link=$primary, override=false): [OnSlot Allocation $slot $channel $link $override]
  Deallocate(slot, channel=-, link=$primary): [OnSlot Deallocation $slot $channel $link false]
  Allocates(slot, channel=-, link=$primary, override=false): [Allocate $slot $channel $link $override, Answer AllocationComplete]
  Deallocates(slot, channel=-, link=$primary): [Deallocate $slot $channel $link, Answer DeallocationComplete]
  Rejected(cause, message=AllocationReject): [Answer $message "reject.type=$cause"]
  AuditSlot(slot, link=$primary): [Request Audit "slot.link=$link slot.number=$slot"]
  SlotIsFree(slot, link=$primary): [AuditSlot $slot $link, Answer AuditComplete "incomplete=IncompleteNormal"]
  HearConnection(slot, channel=-, link=$primary):
    - Answer AuditComplete "port.isdn=$isdn port.address=$port channel=$channel slot.link=$link slot.number=$slot incomplete=-"
  SlotIsHeld(slot, channel=-, link=$primary): [AuditSlot $slot $link, HearConnection $slot $channel $link]
  OnSlots(message, slots, channels):
    - Request $message "port.isdn=true port.address=$port multiSlot.link=$primary multiSlot.slots=$slots multiSlot.channels=$channels"
  UseOtherLine: [Use "pstnPort + 1" false]

tests:
  - id: BCC_01
    title: A time slot is allocated to a port, and de-allocated
    when: "true"
    from: [Serving, $use]
    variants: &bearers
      PSTN: {when: M2, with: {use: UsePSTN, channel: "-", number: 0}}
      basic access: {when: N11, with: {use: UseBasic, channel: 2, number: 2}}
      primary rate: {when: N12, with: {use: UsePrimaryRate, channel: 31, number: 31}}
    steps:
      - Allocates 5 $channel
      - indication: BearerAllocated $port $isdn $number $primary 5
      - SlotIsHeld 5 $channel
      - Deallocates 5 $channel
      - indication: BearerReleased $port $isdn $number $primary 5
      - SlotIsFree 5

  - id: BCC_02
    title: Every time slot of a link but 0 and its C-channels can be allocated
    steps:
      - repeat: 31
        as: i
        steps:
          - if: not (i + 1 == 16 or i + 1 == 15 and len(config.channels) > 1 or i + 1 == 31 and len(config.channels) > 2)
            then: [Allocates $(i + 1), Deallocates $(i + 1)]

  - id: BCC_03
    title: The same time slot of two links carries two ports
    when: N9 and twoLines
    steps: [Allocates 5, UseOtherLine, Allocates 5 link=$secondary, SlotIsHeld 5 link=$secondary, UsePSTN, SlotIsHeld 5]

  - id: BCC_04
    title: The answer bears the reference number of its request, from the least to the greatest
    steps: [{set: {process: -1}}, Allocates 5, {set: {process: 8190}}, Deallocates 5]

  - id: BCC_05
    title: A repeated ALLOCATION is completed again, and connects nothing twice
    from: [Serving, Allocates 5]
    steps: [{set: {process: process - 1}}, Allocates 5, Allocates 5, {no-indication: BearerAllocated|BearerReleased}, SlotIsHeld 5]

  - id: BCC_06
    title: De-allocating what is not connected is completed
    steps: [Deallocates 5, {no-indication: BearerReleased}, SlotIsFree 5]

  - id: BCC_07
    title: A PSTN port is not given a second time slot
    from: [Serving, Allocates 5]
    steps: [Allocate 6, Rejected PortAlreadyConnected, SlotIsHeld 5, SlotIsFree 6]

  - id: BCC_08
    title: A time slot is not given to a second port
    when: twoLines
    from: [Serving, Allocates 5, UseOtherLine]
    steps: [Allocate 5, Rejected SlotAlreadyConnected, UsePSTN, SlotIsHeld 5]

  - id: BCC_09
    title: A B-channel is not given a second time slot, nor its slot to the other B-channel
    when: N11
    from: [Serving, UseBasic, Allocates 5 1]
    steps: [Allocate 6 1, Rejected ChannelAlreadyConnected, Allocate 5 2, Rejected SlotAlreadyConnected, Allocates 6 2, SlotIsHeld 5 1]

  - id: BCC_10
    title: With override, a port moves to another time slot
    from: [Serving, Allocates 5]
    steps: [Allocates 6 override=true, {indication: BearerReleased $port false 0 $primary 5}, SlotIsFree 5, SlotIsHeld 6]

  - id: BCC_11
    title: With override, a time slot passes to another port
    when: twoLines
    from: [Serving, Allocates 5, UseOtherLine]
    steps: [Allocates 5 override=true, {indication: BearerReleased $pstnPort false 0 $primary 5}, SlotIsHeld 5, UsePSTN, Allocates 6]

  - id: BCC_12
    title: A blocked port is given no time slot
    when: "true"
    from: [Blocked, $use]
    variants: *bearers
    steps: [Allocate 5 $channel, Rejected PortBlocked, SlotIsFree 5]

  - id: BCC_13
    title: A port that is not provisioned is given no time slot
    variants: {PSTN: {with: {digital: false, channel: "-"}}, ISDN: {with: {digital: true, channel: 1}}}
    steps: [Use noPort $digital, Allocate 5 $channel, Rejected PortNotProvisioned, SlotIsFree 5]

  - id: BCC_14
    title: What is no bearer time slot is not allocated
    variants:
      slot 0: {with: {link: $primary, slot: 0, cause: InvalidSlot}}
      unknown link: {with: {link: $noLink, slot: 5, cause: InvalidLink}}
      C-channel: {with: {link: $primary, slot: 16, cause: SlotIsCChannel}}
      standby of group 1: {when: N9, with: {link: $secondary, slot: 16, cause: SlotIsCChannel}}
      standby of group 2: {when: groupTwo, with: {link: $secondary, slot: 15, cause: SlotIsCChannel}}
    steps: [Allocate $slot link=$link, Rejected $cause, {no-indication: BearerAllocated}, Allocates 5]

  - id: BCC_15
    title: What is no B-channel of the port is not allocated
    when: "true"
    variants:
      basic access, 0: {when: N11, with: {use: UseBasic, channel: 0}}
      basic access, 3: {when: N11, with: {use: UseBasic, channel: 3}}
      primary rate, 0: {when: N12, with: {use: UsePrimaryRate, channel: 0}}
      primary rate, 16: {when: N12, with: {use: UsePrimaryRate, channel: 16}}
    steps: [$use, Allocate 5 $channel, Rejected InvalidChannel, SlotIsFree 5]

  - id: BCC_16
    title: No time slot of a blocked link is allocated
    when: N9 and M2
    from: [Serving, TellLink LinkBlock]
    steps: [Allocate 5 link=$secondary, Rejected LinkBlocked, Allocates 5]

  - id: BCC_17
    title: A de-allocation that names the wrong time slot is rejected
    from: [Serving, Allocates 5]
    steps: [Deallocate 6, Rejected SlotMismatch DeallocationReject, SlotIsHeld 5]

  - id: BCC_18
    title: A de-allocation that names the wrong port is rejected
    when: twoLines
    from: [Serving, Allocates 5, UseOtherLine]
    steps: [Deallocate 5, Rejected PortMismatch DeallocationReject, UsePSTN, SlotIsHeld 5]

  - id: BCC_19
    title: A de-allocation that names the wrong B-channel is rejected
    when: N11
    from: [Serving, UseBasic, Allocates 5 1]
    steps: [Deallocate 5 2, Rejected ChannelMismatch DeallocationReject, SlotIsHeld 5 1]

  - id: BCC_20
    title: A de-allocation of what is not provisioned is rejected
    steps:
      - Deallocate 5 link=$noLink
      - Rejected InvalidLink DeallocationReject
      - Use noPort false
      - Deallocate 5
      - Rejected PortNotProvisioned DeallocationReject

  - id: BCC_21
    title: The time slot of a port that is blocked can be de-allocated, and used again
    from: [Serving, Allocates 5]
    steps: [BlockPort, Deallocates 5, {indication: BearerReleased $port false 0 $primary 5}, SlotIsFree 5, UnblockPort, Allocates 5]

  - id: BCC_22
    title: Several time slots are connected at once, paired with the B-channels in rising order
    when: N12
    from: [Serving, UsePrimaryRate]
    steps:
      - OnSlots Allocation 0x40000006 0x80020010
      - Answer AllocationComplete
      - [SlotIsHeld 1 4, SlotIsHeld 2 17, SlotIsHeld 30 31]
      - OnSlots Deallocation 0x40000006 0x80020010
      - Answer DeallocationComplete
      - [SlotIsFree 1, SlotIsFree 2, SlotIsFree 30]

  - id: BCC_23
    title: A multi-slot allocation that fails in part connects nothing
    when: N12 and M2
    from: [Serving, Allocates 3, UsePrimaryRate]
    variants:
      slot in use: {with: {slots: 0x0E, channels: 0x0E, cause: SlotAlreadyConnected}}
      C-channel: {with: {slots: 0x10006, channels: 0x0E, cause: SlotIsCChannel}}
      D-channel: {with: {slots: 0x16, channels: 0x10006, cause: InvalidChannel}}
      more slots than channels: {with: {slots: 0x16, channels: 0x06, cause: "*"}}
    steps: [OnSlots Allocation $slots $channels, Rejected $cause, SlotIsFree 1, SlotIsFree 2, {no-indication: BearerAllocated}]

  - id: BCC_24
    title: An audit of a port gives its time slot, or says that it has none
    when: "true"
    from: [Serving, $use]
    variants: *bearers
    steps:
      - Request Audit "port.isdn=$isdn port.address=$port channel=$channel"
      - Answer AuditComplete "incomplete=IncompleteNormal"
      - Allocates 5 $channel
      - Request Audit "port.isdn=$isdn port.address=$port channel=$channel"
      - HearConnection 5 $channel

  - id: BCC_25
    title: An audit of what cannot be connected says why
    variants:
      unknown port: {with: {subject: port.address=$noPort, reason: IncompleteNotProvisioned}}
      slot 0: {with: {subject: slot.link=$primary slot.number=0, reason: IncompleteInvalidSlot}}
      unknown link: {with: {subject: slot.link=$noLink slot.number=5, reason: IncompleteInvalidLink}}
      C-channel: {with: {subject: slot.link=$primary slot.number=16, reason: IncompleteCChannel}}
    steps: [Request Audit "$subject", Answer AuditComplete "incomplete=$reason"]
