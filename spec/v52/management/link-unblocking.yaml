# A peer blocks a link that no operator wants blocked if its links start so, or if it is asked about a link before its
# own persistence check has ended. Nothing obliges it to unblock that link later.
machine: LinkUnblocking
doc: Asks the peer to unblock a link that should be in service, until it agrees or plainly will not.
ref: EN 300 347-1, 16.2.4
standing: reconstructed
per: link
limit: 16
states:
  Idle: leaves a blocked link blocked.
  Asking: wants the link unblocked.
events:
  BlockReceived: reports the peer's block, before the link control FSM has it.
  Acknowledged: reports that the peer has a request to unblock.
  Resume: reports that the variant is verified.
  End: reports that the link is unblocked, that one end wants it blocked, or that the interface stops.
timers:
  Pause: {}
  Answer: {}
  FirstTry: {}
vars:
  refusals: int
  overdue: {type: bool, doc: says that a request has gone unanswered.}
functions:
  # Start-up, and the C-channels on the link, wait for the outcome.
  onFirstTry() bool: running(FirstTry)
procedures:
  AskAtOnce: [start Pause for 1ms, start FirstTry for period(TAnswer)]
  StopWaiting: [stop FirstTry, System.IdentifyNext, ProtectionManager.Review]
  Forget: [stop Pause Answer FirstTry, refusals = 0, overdue = false]
table:
  Idle:
    BlockReceived:
      - {if: not LinkManager(link).expectsUnblocked(), do: [stop Answer]}
      - {if: inService(), do: [start Pause for period(TAnswer)], next: Asking}
      - {if: System.verified(), do: [AskAtOnce], next: Asking}
      - {next: Asking}
  Asking:
    Resume: {do: [AskAtOnce]}
    BlockReceived:
      - {if: Link(link).state != LocalUnblock}
      # Four tries outlast the longest persistence check, which is 25 s.
      - {if: refusals < 3, do: [refusals += 1, start Pause for period(TAnswer), StopWaiting]}
      - {if: lacksLink(), do: [{if: refusals == 3, do: [user.Alarm(LinkNotUnblocked, link)]}, refusals = 4, start Pause for period(TRecover)]}
      - {do: [user.Alarm(LinkNotUnblocked, link), Forget], next: Idle}
    Pause:
      - {if: Link(link).state == Blocked, do: [Link(link).MDU_LUBR]}
      - {if: Link(link).state == FailedBlocked, do: [LinkManager(link).UnblockLater]}
      - ignore
    FirstTry: {do: [StopWaiting]}
  any:
    Acknowledged:
      - {if: Link(link).state == LocalUnblock, do: ["start Answer for when(overdue, period(TRecover), period(TAnswer))"]}
      - ignore
    # A peer that already has the link operational need not answer the request alone.
    Answer:
      - if: Link(link).state == LocalUnblock
        do:
          - {if: not overdue, do: [overdue = true, user.Alarm(LinkNotUnblocked, link)]}
          - SendLink(link, LinkBlock)
          - Link(link).MDU_LUBR
      - ignore
    End: {do: [Forget], next: Idle}
    otherwise: ignore
