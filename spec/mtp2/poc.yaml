machine: POC
doc: is processor outage control. It records which ends have an outage.
ref: Q.703, 8, figure 10
standing: confirmed
states: [Idle, Local, Remote, Both]
events: [LocalOutage, LocalRecovered, RemoteOutage, RemoteRecovered, Stop]
functions:
  remote() bool: state in (Remote, Both)
table:
  Idle:
    LocalOutage: {next: Local, ref: Q.781 4.1}
    RemoteOutage: {next: Remote, ref: Q.781 4.2}
  Local:
    RemoteOutage: {next: Both, ref: Q.781 4.3}
    LocalRecovered: {do: [LSC.NoProcessorOutage], next: Idle, ref: Q.781 4.1}
  Remote:
    LocalOutage: {next: Both, ref: Q.781 4.2}
    RemoteRecovered: {do: [LSC.NoProcessorOutage], next: Idle, ref: Q.781 9.7}
  Both:
    LocalRecovered: {next: Remote, ref: Q.781 4.3}
    RemoteRecovered: {next: Local, ref: Q.781 4.2}
  any:
    Stop: {next: Idle}
    otherwise: ignore
