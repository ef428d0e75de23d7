machine: LateAnswer
doc: Agrees to unblock a port only after the delay that the habits ask for.
standing: reconstructed
per: port UserPort
states: [Waiting]
events:
  Begin: reports the peer's request.
timers:
  Due: {}
table:
  Waiting:
    Begin: {do: [start Due for config.habits.unblockDelay]}
    Due:
      - {if: Port(port).state == RemoteUnblock and System.verified() and not PortManager.isHeld(port), do: [Port(port).MPH_UBR, forget]}
      - {do: [forget]}
