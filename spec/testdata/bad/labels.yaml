machine: Echo
receives: [Frame]
states:
  Idle: {label: "0, idle"}
  Req-Sent:
  Busy: {label: Idle}
events: [Call(number int), TO+]
table:
  Idle:
    Call: {next: Req-Sent}
  Req-Sent:
    TO+: {next: Busy}
  any: {otherwise: ignore}
