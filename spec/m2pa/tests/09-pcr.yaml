defaults:
  group: Preventive cyclic retransmission
  ref: RFC 4165, 4.1.1
  steps: [{not-applicable: M2PA has no preventive cyclic retransmission}]
tests:
  - {id: 3.9.1, title: Transmission and reception of MSUs}
  - {id: 3.9.2, title: Priority control}
  - {id: 3.9.3, title: Forced retransmission by N1}
  - {id: 3.9.4, title: Forced retransmission by N2}
  - {id: 3.9.5, title: Forced retransmission is cancelled}
  - {id: 3.9.6, title: Reception of a forced retransmission}
  - {id: 3.9.7, title: Transmission of MSUs in a remote processor outage}
  - {id: 3.9.8, title: An abnormal BSN in one MSU}
  - {id: 3.9.9, title: An abnormal BSN in two MSUs}
  - {id: 3.9.10, title: An unexpected FSN}
  - {id: 3.9.11, title: Excessive delay of an acknowledgement}
  - {id: 3.9.12, title: A FISU with the FSN expected of an MSU}
  - {id: 3.9.13, title: Stop in service}
