defaults: {group: Procedures that meet, ref: "Q.921, Annex B", standing: derived, from: Established}

tests:
  - id: MIX_01
    title: A released link ignores DISC as a response and UA as a command
    from: Released
    steps: [{send: DISC cr=$its pf=1}, {send: UA cr=$mine pf=1}, IsReleased, {no-indication: Error}]

  - id: MIX_02
    title: A request to establish withdraws a release that waits
    when: lapd
    from: Reestablishing
    steps: [{order: Release}, {order: Send 0101, refused: true}, {order: Establish}, IsEstablishing]

  - id: MIX_03
    title: A release drops what waited, even if the link is established again before it ends
    when: lapd
    steps:
      - Sends 1
      - order: Release
      - expect: DISC address=$config.address cr=$its pf=1
      - ByRequest
      - Idles

  - id: MIX_04
    title: An I frame sent as a response has the link established again
    ref: Q.921, 5.8.5
    variants: {established: {}, in timer recovery: {from: Recovering}}
    steps: [{send: I cr=$its ns=0 nr=0 pf=0 info=01}, Reestablishes UndefinedFrame, {no-indication: Received}]

  - id: MIX_05
    title: RNR, and an I frame from a busy peer, acknowledge what they name
    ref: Q.921, 5.6.5
    when: config.window >= 2
    variants:
      RNR: {steps: [Sends 2, {send: RNR cr=$its nr=2 pf=0}]}
      I: {steps: [Sends 2, {send: RNR cr=$its nr=0 pf=0}, Takes 0 2]}
      RNR in answer to a poll: {steps: [Sends 2, Polls, {send: RNR cr=$its nr=2 pf=1}]}
    # The earlier number now lies before V(A).
    finally: [Acknowledge 1, Reestablishes BadReceiveNumber]

  - id: MIX_06
    title: RNR in answer to a poll holds back the retransmission until the peer is ready
    ref: Q.921, 5.6.5
    when: config.window >= 2
    from: Recovering
    steps: [{send: RNR cr=$its nr=0 pf=1}, Queue 1 1, {silence: T200.min * 5 / 9}, Acknowledge 0, Frames 2]

  - id: MIX_07
    title: A poll with a wrong N(R) is answered in timer recovery too
    ref: Q.921, 5.8.2
    from: Recovering
    steps: [{send: RR cr=$mine nr=9 pf=1}, {expect: RR cr=$mine nr=0 pf=1}, Reestablishes BadReceiveNumber]

  - id: MIX_08
    title: UI frames are refused, not lost, while too many wait for the line
    ref: Q.921, 5.2.2
    when: lapd and not live
    from: Released
    steps:
      - repeat: 2
        steps:
          - {repeat: 256, as: i, steps: [{order: 'SendUnit $(octets(1, i))'}]}
          - {order: SendUnit 00, refused: too many}
          - {repeat: 256, as: i, steps: [{expect: 'UI address=$config.address info=$(octets(1, i))'}]}
          - silence: 10ms
