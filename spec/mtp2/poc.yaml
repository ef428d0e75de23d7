machine: POC
doc: is processor outage control. It records which ends have an outage.
ref: Q.703, 8, figure 10
standing: reconstructed
states: [Idle, Local, Remote, Both]
events: [LocalOutage, LocalRecovered, RemoteOutage, RemoteRecovered, Stop]
functions:
  remote() bool: state in (Remote, Both)
table:
  Idle:
    LocalOutage: {next: Local, ref: Q.781 4.1, standing: confirmed}
    RemoteOutage: {next: Remote, ref: Q.781 4.2, standing: confirmed}
  Local:
    RemoteOutage: {next: Both, ref: Q.781 4.2, standing: confirmed}
    LocalRecovered: {do: [LSC.NoProcessorOutage], next: Idle, ref: Q.781 4.1, standing: confirmed}
  Remote:
    LocalOutage: {next: Both, ref: Q.781 4.2, standing: confirmed}
    RemoteRecovered: {do: [LSC.NoProcessorOutage], next: Idle, ref: Q.781 9.7, standing: confirmed}
  Both:
    LocalRecovered: {next: Remote, ref: Q.781 4.3, standing: confirmed}
    RemoteRecovered: {next: Local, ref: Q.781 4.2, standing: confirmed}
  any:
    Stop: {next: Idle}
    otherwise: ignore
