defaults: {group: Retrieval for changeover, ref: "Q.704, 5.4", standing: derived, from: InService}

macros:
  LinkFails: [Peer SIOS, Fails ReceivedSIOS]
  Retrieves(payload):
    - indication: Retrieved payload=?retrieved
    - {check: retrieved == $payload, note: MSUs come back oldest first}
  NoMore:
    - indication: RetrievalComplete
    - no-indication: Retrieved
    - no-indication: Discarded

tests:
  - id: R.1
    title: The BSNT of a failed link is the FSN of the last MSU accepted
    variants:
      none accepted: {steps: [LinkFails, {order: RetrieveBSNT}, {indication: BSNT $top}]}
      two accepted: {steps: [Accepts 0, Accepts 1, LinkFails, {order: RetrieveBSNT}, {indication: BSNT 1}]}

  - id: R.2
    title: Retrieval hands back the MSUs after the FSNC, and then those never sent
    from: [InService, TwoOutstandingOneWaiting, LinkFails]
    variants:
      none arrived:
        steps: [{order: Retrieve $top}, Retrieves $first, Retrieves $second, Retrieves $third]
      one arrived:
        steps: [{order: Retrieve 0}, Retrieves $second, Retrieves $third]
      both arrived:
        steps: [{order: Retrieve 1}, Retrieves $third]
    finally:
      - NoMore
      - {silence: lag, skip: LSSU status=SIOS}
      - order: RetrieveUnsent
      - NoMore

  - id: R.3
    title: An FSNC that names no MSU sent is refused, and takes nothing away
    ref: Q.704, 5.7.2
    from: [InService, TwoOutstandingOneWaiting, LinkFails]
    steps:
      - {order: Retrieve 2, refused: FSNC}
      - {order: Retrieve $(top-1), refused: FSNC}
      - {order: Retrieve $(top+1), refused: FSNC}
      - order: Retrieve 1
      - Retrieves $third
      - NoMore

  - id: R.4
    title: With no FSNC only the MSUs never sent come back, and the others are named
    ref: Q.704, 5.6.2
    from: [InService, TwoOutstandingOneWaiting, LinkFails]
    steps:
      - order: RetrieveUnsent
      - indication: Discarded $first
      - indication: Discarded $second
      - Retrieves $third
      - NoMore
      - {silence: lag, skip: LSSU status=SIOS}

  - id: R.5
    title: Nothing can be retrieved from a link in service
    steps:
      - {order: RetrieveBSNT, refused: neither}
      - {order: Retrieve $top, refused: neither}
      - {order: RetrieveUnsent, refused: neither}
      - Sends

  - id: R.6
    title: A new start names the MSUs that were not retrieved, and never sends them
    ref: Q.703, 5.2.1
    from: [InService, TwoOutstandingOneWaiting, LinkFails]
    steps:
      - InService
      - indication: Discarded $first
      - indication: Discarded $second
      - indication: Discarded $third
      - Sends

  - id: R.7
    title: After retrieval in a processor outage, A's FISUs claim no MSU that it no longer has
    ref: Q.704, 5.4 and 5.6.2
    from: [InService, TwoOutstandingOneWaiting, {silence: T7.max}]
    variants:
      with an FSNC: {with: {order: Retrieve 0, last: 0}}
      without: {with: {order: RetrieveUnsent, last: $top}}
    steps:
      - order: $order
      - indication: Retrieved $third
      - fill: FISU bsn=$last
      - expect: FISU fsn=$last
      - silence: lag
      - Continues
      - Sends $(($last+1)%(top+1))
