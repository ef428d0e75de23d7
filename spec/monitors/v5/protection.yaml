machine: Switching
doc: reads the protection messages of one end.
ref: EN 300 347-1, 18
standing: reconstructed
per: from Direction
states: [Watching]
receives: [Protection]
vars:
  answeredAt: {type: "map(Matter, duration, 2)", doc: has the time of this end's last answer.}
functions:
  # Each message goes on both protection channels, so an answer to the other copy may come before this one.
  answered(matter Matter) bool: has(answeredAt(matter)) and (within(answeredAt(matter), 1s) or not config.input.timed)
procedures:
  Order(matter Matter, about int, what text):
    - {if: not Switching(opposite(from)).answered(matter), do: "Ask(from, matter, about, what, Patience)"}
  Reply(matter Matter, about int): [answeredAt(matter) = now, "Answer(from, matter, about)"]
table:
  Watching:
    ResetSNCom: {do: ["Order(NumberReset, 0, 'RESET SN COM')"]}
    ResetSNAck: {do: ["Reply(NumberReset, 0)"]}
    SwitchOverReq: ignore
    SwitchOverCom, OSSwitchOverCom:
      do:
        - Order(SwitchOver, msg.logical, 'the switch-over of logical C-channel {msg.logical}')
        - StartUp.Moved
    # What is outstanding may now be answered on another channel.
    SwitchOverAck:
      do:
        - Reply(SwitchOver, msg.logical)
        - {for: key in Request, if: "not (key.matter in (SwitchOver, NumberReset))", do: Request(key).Answered}
        - Show('logical C-channel {msg.logical}', Unknown, 'on link {msg.physical.link} slot {msg.physical.slot}', true)
    SwitchOverReject:
      do:
        - Reply(SwitchOver, msg.logical)
        - Report(Procedure, from, '{nameOf(from)} rejects the switch-over of logical C-channel {msg.logical} with the cause {msg.rejection}')
    ProtectionProtocolError:
      do:
        - Report(Procedure, from, '{nameOf(from)} reports a protection protocol error with the cause {msg.cause.type}')
