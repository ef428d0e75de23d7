machine: Upkeep
doc: Keeps one V5 data link of the tester established whenever its frames can pass.
ref: EN 300 324-1, 10
standing: reconstructed
per: dl
limit: 6
states:
  Stopped: does not want the data link.
  Down: wants it and does not have it.
  Up: has it established.
events:
  Start: establishes the data link, afresh if it is up.
  Stop: gives it up.
  Renew: drops it, because its C-channel has moved or its frames have stopped or resumed.
  Established: reports that it came up.
  Released: reports that it went down.
timers:
  Retry: {}
procedures:
  Try: [stop Retry, {if: carried(dl), do: [DataLink(dl).Establish]}]
table:
  Stopped:
    Renew, Established, Released: {do: [forget]}
    Retry: unexpected
  Down, Up:
    Established: {do: [stop Retry, Channels.Review], next: Up}
    # The pause keeps a peer that answers DM from drawing SABMEs at line rate.
    Released: {do: [start Retry for 500ms], next: Down}
    # The peer may not listen on the new C-channel yet, and gets the first turn.
    Renew: {do: [DataLink(dl).Remove, start Retry for 200ms], next: Down}
    Retry:
      - {if: DataLink(dl).state == Idle, do: [Try]}
      - ignore
  any:
    Start: {do: [Try], next: Down}
    Stop: {do: [forget], next: Stopped}
