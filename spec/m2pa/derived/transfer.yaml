defaults: {group: Transfer and retrieval, ref: "RFC 4165, 4.2.3", standing: derived, from: InService}

macros:
  # A has sent two MSUs and holds a third.
  Laden: [Unanswered 0 $first, Unanswered 1 $second, Offer $third]

tests:
  - id: lengths
    title: Transmit takes MSUs from the least length to the greatest
    ref: RFC 4165, 2.3.1
    steps:
      - {order: Transmit 8801, refused: at least 3 octets}
      - {order: "Transmit $(octets(config.longestMSU + 1, 8))", refused: at least 3 octets}
      - Unanswered 0 880102
      - set: {long: "octets(config.longestMSU, 8)"}
      - Unanswered 1 $long
      - Ack 1
      - Stops
      - {order: Transmit $first, refused: out of service}

  - id: t7-of-each
    title: T7 runs from when the oldest unacknowledged MSU was sent
    ref: RFC 4165, 4.2.1
    steps:
      - Unanswered 0 $first
      - silence: timers.T7 / 3
      - Unanswered 1 $second
      - mark: timed
      - silence: timers.T7 / 3
      - Ack 0
      - {expect: LinkStatus status=OutOfService, time: [timers.T7 - lag, timers.T7 + lag], since: timed}

  - id: two-of-three
    title: Two abnormal BSNs in three messages fail the link, and two in four do not
    ref: Q.703, 5.3.1
    variants:
      three: {steps: [Ack 5, Ack $top, Ack 5, Fails AbnormalBSN]}
      four: {steps: [Ack 5, Ack $top, Ack $top, Ack 5, Ack $top, Stays]}
      just-beyond: {steps: [Unanswered 0 $first, Ack 1, Ack 1, Fails AbnormalBSN]}

  - id: status-numbers
    title: Link Status bears the numbers of the last User Data
    ref: RFC 4165, 4.2.1
    steps: [Accepts 0, Accepts 1, Sends 0, {order: Stop}, {expect: LinkStatus status=OutOfService bsn=1 fsn=0}]

  - id: retrieval
    title: The MSUs that the remote end lacks are handed back
    config: {window: 2}
    from: [InService, Accepts 0, Laden]
    variants:
      by-fsnc:
        steps:
          - Stops
          - order: RetrieveBSNT
          - indication: BSNT 0
          - {order: Retrieve 2, refused: FSNC}
          - {order: Retrieve -1, refused: FSNC}
          - {order: Retrieve 16777216, refused: FSNC}
          - order: Retrieve 0
          - Gives Retrieved $second
          - Gives Retrieved $third
          - indication: RetrievalComplete
          - NothingMore
          - order: RetrieveUnsent
          - NothingMore
      all: {steps: [Stops, {order: Retrieve $top}, Gives Retrieved $first, Gives Retrieved $second, Gives Retrieved $third, NothingMore]}
      unsent:
        steps: [Stops, {order: RetrieveUnsent}, Gives Discarded $first, Gives Discarded $second, Gives Retrieved $third, {indication: RetrievalComplete}, NothingMore]
      in-remote-outage: {steps: [RemoteOutage, {order: Retrieve 1}, Gives Retrieved $third, NothingMore]}
      in-service:
        steps:
          - {order: RetrieveBSNT, refused: neither}
          - {order: Retrieve 0, refused: neither}
          - {order: RetrieveUnsent, refused: neither}
      not-at-all:
        steps: [Stops, Start, Gives Discarded $first, Gives Discarded $second, Gives Discarded $third, Stops, Realign, Sends, NothingMore]

  - id: kept-not-accepted
    title: BSNT leaves out the MSUs that level 3 never had
    steps: [Accepts 0, LocalOutage, Data 1 $first, {silence: lag}, Stops, {order: RetrieveBSNT}, {indication: BSNT 0}, NothingMore]
