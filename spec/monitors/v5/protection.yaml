machine: Switching
doc: reads the protection messages of one end.
ref: EN 300 347-1, 18
standing: reconstructed
per: from Direction
states: [Watching]
receives: [Protection]
table:
  Watching:
    ResetSNCom: {do: ["Ask(from, NumberReset, 0, 'RESET SN COM', Patience)"]}
    ResetSNAck: {do: ["Answer(from, NumberReset, 0)"]}
    SwitchOverReq: ignore
    SwitchOverCom, OSSwitchOverCom:
      do:
        - Ask(from, SwitchOver, msg.logical, 'the switch-over of logical C-channel {msg.logical}', Patience)
        - StartUp.Moved
    # What is outstanding may now be answered on another channel.
    SwitchOverAck:
      do:
        - Answer(from, SwitchOver, msg.logical)
        - {for: key in Request, if: "not (key.matter in (SwitchOver, NumberReset))", do: Request(key).Answered}
        - Show('logical C-channel {msg.logical}', Unknown, 'on link {msg.physical.link} slot {msg.physical.slot}', true)
    SwitchOverReject:
      do:
        - Answer(from, SwitchOver, msg.logical)
        - Report(Procedure, from, '{nameOf(from)} rejects the switch-over of logical C-channel {msg.logical} with the cause {msg.rejection}')
    ProtectionProtocolError:
      do:
        - Report(Procedure, from, '{nameOf(from)} reports a protection protocol error with the cause {msg.cause.type}')
