defaults: {ref: "RFC 4165, 4.1.1", steps: [{not-applicable: "SCTP detects errors, so M2PA has no error rate monitors"}]}
tests:
  - {id: 3.6.1, group: SUERM, title: An error rate of 1 in 256}
  - {id: 3.6.2, group: SUERM, title: An error rate of 1 in 254}
  - {id: 3.6.3, group: SUERM, title: Consecutive corrupt signal units}
  - {id: 3.6.4, group: SUERM, title: A time-controlled break of the link}
  - {id: 3.7.1, group: AERM, title: An error rate below the normal threshold}
  - {id: 3.7.2, group: AERM, title: An error rate at the normal threshold}
  - {id: 3.7.3, group: AERM, title: An error rate above the normal threshold}
  - {id: 3.7.4, group: AERM, title: An error rate at the emergency threshold}
