defaults:
  group: Permanent lines
  ref: EN 300 324-1, 14.1
  standing: derived
  in: [default]
  config: {permanentLines: [{port: 300, channel: 1}]}
  from: [STARTUP_LE, UseBasic, AskPort Unblock Unblock, HearPort Activate]

tests:
  - id: PL_01
    title: The LE activates an access with a permanent line once it is unblocked, and keeps it so
    steps:
      - TellPort AccessActivated
      - {order: DeactivateAccess $port, refused: permanent line}
      - Still
      - TellPort AccessDeactivated
      - HearPort Activate

  - id: PL_02
    title: An activation that fails is tried again, until the port is blocked
    steps:
      - {expect: PortControl element=Deactivate, time: TActivate}
      - AcknowledgePort Deactivate
      - HearPort Activate
      - TellPort Block
      - Still

  - id: PL_03
    title: The channel of a permanent line is given to no call
    steps:
      - TellPort AccessActivated
      - {order: SetupCall $port 1 31 32, refused: no such B-channel}
      - OpenDChannel $port
      - send: Setup port=$port reference=1 sendingComplete=true bearer=8090a3 channel.selection=3
      - HearAllocation 2
