machine: Association
doc: follows the SCTP association, and passes each message to the machine that it concerns.
ref: RFC 4165, 4.1.2 and 4.1.7
standing: reconstructed
states:
  Closed: has no association.
  Established: has one.
receives: [Message]
events: [Up, Down]
table:
  Closed:
    Up: {do: [LSC.Connected], next: Established, ref: M2PA test 3.1.1, standing: confirmed}

  Established:
    Down: {do: [LSC.LinkFailure(NoConnection)], next: Closed, ref: M2PA test 3.3.5, standing: confirmed}
    UserData: {do: [LSC.UserData(msg)], ref: M2PA test 3.8.1, standing: confirmed}
    # The stream is not looked at, because TCP has none.
    LinkStatus:
      - {if: msg.status == Alignment, do: [LSC.Alignment], ref: M2PA test 3.1.5, standing: confirmed}
      - if: msg.status in (ProvingNormal, ProvingEmergency)
        do: [LSC.RemoteProving(msg.status == ProvingEmergency)]
        ref: M2PA test 3.1.5
        standing: confirmed
      - {if: msg.status == Ready, do: [LSC.Ready(msg.bsn)], ref: M2PA test 3.1.5, standing: confirmed}
      - {if: msg.status == ProcessorOutage, do: [LSC.RemoteOutage], ref: M2PA test 3.1.35, standing: confirmed}
      - {if: msg.status == ProcessorRecovered, do: [LSC.RemoteRecovered(msg.bsn)], ref: M2PA test 3.4.2, standing: confirmed}
      - {if: msg.status == Busy, do: [TXC.Busy], ref: M2PA test 3.10.2, standing: confirmed}
      - {if: msg.status == BusyEnded, do: [TXC.BusyEnded], ref: M2PA test 3.10.2, standing: confirmed}
      - {if: msg.status == OutOfService, do: [LSC.RemoteStop], ref: M2PA test 3.1.29, standing: confirmed}
      - ignore

  any:
    otherwise: ignore
