defaults: {group: Transmission failure, ref: "RFC 4165, 4.1.7"}

macros:
  Aborted:
    - Abort
    - indication: OutOfService reason=NoConnection
    - Associate
    - Hear OutOfService
    - {if: live, ignore: LinkStatus status=Alignment}
    - silence: hold
  NoFIB: [{not-applicable: M2PA has no forward indicator bit}]

tests:
  - {id: 3.3.1, title: The association is aborted when aligned and ready, from: OutOfService, steps: [Align, Aborted]}
  - {id: 3.3.2, title: Corrupt FIBs when aligned and ready, steps: NoFIB}
  - {id: 3.3.3, title: The association is aborted when aligned and not ready, from: OutOfService, steps: [AlignedNotReady, Aborted]}
  - {id: 3.3.4, title: Corrupt FIBs when aligned and not ready, steps: NoFIB}
  - {id: 3.3.5, title: The association is aborted in service, from: InService, steps: Aborted}
  - {id: 3.3.6, title: Corrupt FIBs in service, steps: NoFIB}
  - {id: 3.3.7, title: The association is aborted in a processor outage, from: InService, steps: [LocalOutage, Aborted]}
  - {id: 3.3.8, title: Corrupt FIBs in a processor outage, steps: NoFIB}
