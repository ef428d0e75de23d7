defaults:
  group: Permanent lines
  ref: EN 300 324-1, 14.1
  standing: derived
  in: [full]
  config: {autoActivate: false, permanentLines: [{port: 300, channel: 1}]}
  from: [Blocked, UseBasic]
  vars: {strict: true}

tests:
  - id: PL_01
    title: The AN activates a blocked access with a permanent line by itself, and again if it fails
    steps:
      - {indication: Activate $port true, within: 6s}
      - order: AccessActivated $port
      - silence: 12s
      - no-indication: Activate
      - order: AccessDeactivated $port
      - {indication: Activate $port true, within: 2s}

  - id: PL_02
    title: The LE is told how far the activation has come when the port is unblocked
    variants:
      active: {steps: [{order: AccessActivated $port}, UnblockPort, HearPort AccessActivated]}
      activating: {steps: [UnblockPort, HearPort ActivationBegun, {order: AccessActivated $port}, HearPort AccessActivated]}

  - id: PL_03
    title: Blocking the port leaves the access active
    from: [Blocked, UseBasic, {order: AccessActivated $port}, UnblockPort, HearPort AccessActivated]
    steps: [BlockPort, {silence: 12s}, {no-indication: Activate}, UnblockPort, HearPort AccessActivated]

  - id: PL_04
    title: An access that the LE has deactivated is activated again once the port is blocked
    from: [Blocked, UseBasic, {order: AccessActivated $port}, UnblockPort, HearPort AccessActivated]
    steps:
      - TellPort Deactivate
      - indication: Activate $port false
      - order: AccessDeactivated $port
      - HearPort AccessDeactivated
      - BlockPort
      - indication: Activate $port true

  - id: PL_05
    title: The channel of a permanent line cannot be allocated
    from: [Blocked, UseBasic, UnblockPort, HearPort ActivationBegun]
    steps:
      - send: Allocation source=LE reference=1 port.isdn=true port.address=$port channel=1 slot.link=$primary slot.number=1
      - expect: AllocationReject reference=1 reject.type=InvalidChannel
      - send: Allocation source=LE reference=2 port.isdn=true port.address=$port channel=2 slot.link=$primary slot.number=1
      - expect: AllocationComplete reference=2
