defaults: {group: Release, ref: "Q.921, 5.5.3", standing: derived}

tests:
  - id: REL_01
    title: DISC releases a LAPD link on request, whether UA or DM answers it
    when: lapd
    variants:
      UA: {from: Established, with: {answer: UA}}
      DM: {from: Established, with: {answer: DM}}
      in timer recovery: {from: Recovering, with: {answer: UA}}
    steps:
      - order: Release
      - expect: DISC address=$config.address cr=$its pf=1
      - no-indication: Released
      - send: $answer cr=$its pf=1
      - indication: Released
      - IsReleased
      - no-indication: Error

  - id: REL_02
    title: A LAPV5 link is released without DISC
    ref: EN 300 324-1, 10.4
    when: not lapd
    variants:
      established: {from: Established}
      in timer recovery: {from: Recovering}
      establishing: {from: Establishing}
    steps: [{order: Release}, {indication: Released}, IsReleased]

  - id: REL_03
    title: An unanswered DISC is repeated N200 times, then given up
    when: lapd
    variants:
      established: {from: Established}
      in timer recovery: {from: [Recovering, Polls, {silence: T200.min * 5 / 9}]}
    steps:
      - order: Release
      - expect: DISC address=$config.address cr=$its pf=1
      - {repeat: 3, steps: [{expect: DISC address=$config.address cr=$its pf=1, time: T200}]}
      - {indication: Released, time: T200}
      - indication: Error DISCUnanswered
      - IsReleased

  - id: REL_04
    title: The peer's DISC releases the link, and what waited is dropped
    variants:
      P=1: {from: [Established, Sends $k, Queue 1], with: {p: 1}}
      P=0: {from: Established, with: {p: 0}}
      in timer recovery: {from: [Recovering, Queue 1], with: {p: 1}}
    steps:
      - send: DISC cr=$mine pf=$p
      - expect: UA cr=$mine pf=$p
      - indication: Released
      - IsReleased
      - ByPeer
      - silence: T200.min / 9
      - IsEstablished

  - id: REL_05
    title: A released link answers DISC with DM, which repeats the P bit
    ref: Q.921, 5.5.4
    from: Released
    steps: [{send: DISC cr=$mine pf=0}, {expect: DM address=$config.address cr=$mine pf=0}, IsReleased]

  - id: REL_06
    title: Releasing a released link is confirmed at once
    from: Released
    steps: [{order: Release}, {indication: Released}, IsReleased]

  - id: REL_07
    title: When two DISCs cross, each gets its UA
    ref: Q.921, 5.5.5.1
    when: lapd
    variants: {P=1: {with: {p: 1}}, P=0: {with: {p: 0}}}
    from: Releasing
    steps: [{send: DISC cr=$mine pf=$p}, {expect: UA cr=$mine pf=$p}, IsReleasing]

  - id: REL_08
    title: A SABME that crosses the DISC gets DM
    ref: Q.921, 5.5.5.2
    when: lapd
    variants: {P=1: {with: {p: 1}}, P=0: {with: {p: 0}}}
    from: Releasing
    steps: [{send: SABME cr=$mine pf=$p}, {expect: DM address=$config.address cr=$mine pf=$p}, IsReleasing]

  - id: REL_09
    title: Only a response with F=1 answers a DISC
    when: lapd
    from: Releasing
    steps:
      - send: UA cr=$its pf=0
      - indication: Error UAWithoutFinal
      - send: DM cr=$its pf=0
      - send: I cr=$mine ns=0 nr=0 pf=1 info=01
      - send: RR cr=$mine nr=0 pf=1
      - {order: Send 0101, refused: true}
      - IsReleasing
      - no-indication: Received

  - id: REL_10
    title: A release asked for during re-establishment follows it
    ref: Q.921, Annex B
    when: lapd
    from: Reestablishing
    steps:
      - order: Release
      - either:
          - expect: DISC address=$config.address cr=$its pf=1
          - [{silence: T200.min / 4}, {send: UA cr=$its pf=1}, {expect: DISC address=$config.address cr=$its pf=1}]
      - mark: sent
      - IsReleasing
      - IsReleased

  - id: REL_11
    title: Losing the physical layer releases the link without a frame
    ref: Q.921, Annex B; EN 300 324-1, 10.4
    variants:
      establishing: {from: Establishing}
      established: {from: [Established, Sends $k, Queue 1]}
      idle: {from: Established}
      in timer recovery: {from: Recovering}
      releasing: {from: Releasing, when: lapd}
    steps:
      - order: Deactivate
      - indication: Released
      - IsReleased
      - ByPeer
      - silence: T200.min / 9
      - IsEstablished

  - id: REL_12
    title: Losing the physical layer means nothing to a released link
    ref: Q.921, Annex B
    from: Released
    steps: [{order: Deactivate}, IsReleased, {no-indication: Released}]

  - id: REL_13
    title: A release drops what waited to be sent
    when: lapd
    from: [Established, Sends $k, Queue 1]
    steps:
      - order: Release
      - expect: DISC address=$config.address cr=$its pf=1
      - send: UA cr=$its pf=1
      - indication: Released
      - ByPeer
      - silence: T200.min / 9
      - IsEstablished

  - id: REL_14
    title: An establishment asked for during a release takes effect
    ref: Q.921, Annex B
    when: lapd
    from: Releasing
    steps:
      - order: Establish
      - either:
          - expect: SABME cr=$its pf=1
          - [{silence: T200.min / 4}, {send: UA cr=$its pf=1}, {expect: SABME cr=$its pf=1}]
      - send: UA cr=$its pf=1
      - indication: Established confirmed=true
      - IsEstablished
