machine: CChannel
doc: Watches one physical C-channel for the flags that a working peer always sends.
ref: EN 300 347-1, 18.1.5
standing: reconstructed
per: channel PhysicalChannel
limit: 48
states:
  Flagged: has flags or frames arriving.
  Silent: has had none for less than TFlags.
  Failed: has had none for longer.
events:
  Flags(present bool): reports that flags stopped or came back.
  LinkBack: gives a channel on a restored link a fresh chance.
timers:
  TFlags: {default: 1s, range: [100ms, 10s], doc: is how long a C-channel may lack flags before it counts as failed.}
invariants:
  TFlags runs exactly during a short silence: running(TFlags) == (state == Silent)
table:
  Flagged:
    Flags:
      - {if: not present, do: [start TFlags], next: Silent}
      - {unreachable: the line reports only changes}
  Silent:
    Flags:
      - {if: present, do: [stop TFlags], next: Flagged}
      - {unreachable: the line reports only changes}
    # On a failed link the silence says nothing new, and layer 1 reports it.
    TFlags:
      - {if: layer1Up(channel), do: [FlagsLost(channel)], next: Failed}
      - {next: Failed}
    LinkBack: {do: [start TFlags]}
  Failed:
    Flags:
      - {if: present, do: [FlagsBack(channel)], next: Flagged}
      - {unreachable: the line reports only changes}
    LinkBack: {do: [start TFlags], next: Silent}
  any:
    otherwise: ignore
