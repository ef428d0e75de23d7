defaults: {group: Information transfer, ref: "Q.921, 5.6", standing: derived, from: Established}

tests:
  - id: INF_01
    title: N(S) counts modulo 128
    ref: Q.921, 5.6.1
    when: config.window >= 3
    steps:
      - {repeat: 44, as: round, steps: [Sends 3 $(round*3), Acknowledge $((round*3+3)%128)]}
      - Idles 4

  - id: INF_02
    title: I frames are delivered in order and acknowledged, modulo 128
    ref: Q.921, 5.6.2
    steps:
      - {repeat: 130, as: n, steps: [Takes $(n%128)]}
      - no-indication: Received

  - id: INF_03
    title: An I frame with P=1 gets RR with F=1
    ref: Q.921, 5.6.2.1
    steps:
      - send: I cr=$mine ns=0 nr=0 pf=1 info=0a0b
      - expect: RR cr=$mine nr=1 pf=1
      - indication: Received 0a0b
      - IsEstablished 0 1

  - id: INF_04
    title: No more than k I frames are outstanding
    ref: Q.921, 5.9.5
    variants:
      k=7: {}
      k=1: {config: {window: 1}}
      k=127: {when: T200.min > 500ms, config: {window: 127}}
    steps:
      - Queue $(k+2)
      - Frames $k
      - silence: T200.min / 4
      - Acknowledge 1
      - Frames 1 $k
      - silence: T200.min / 4
      - Acknowledge $((k+1)%128)
      - Frames 1 $(k+1)
      - Acknowledge $((k+2)%128)
      - Idles $((k+2)%128)

  - id: INF_05
    title: The window holds where the numbers wrap round
    ref: Q.921, 5.9.5
    when: config.window >= 5
    steps:
      - {repeat: 25, as: round, steps: [Sends 5 $(round*5), Acknowledge $(round*5+5)]}
      - Queue $(k+1) 125
      - Frames $k 125
      - silence: T200.min / 4
      - Acknowledge 1
      - Frames 1 $(125+k)
      - Acknowledge $((126+k)%128)
      - Idles $((126+k)%128)

  - id: INF_06
    title: An I frame's N(R) acknowledges, and opens the window
    ref: Q.921, 5.6.3.2
    steps:
      - Queue $(k+1)
      - Frames $k
      - send: I cr=$mine ns=0 nr=$k pf=0 info=01
      - {expect: I cr=$its ns=$k nr=1 pf=0, skip: RR cr=$mine nr=1 pf=0}
      - Takes 1 $(k+1)
      - Idles $(k+1)

  - id: INF_07
    title: Acknowledging some of the frames restarts T200
    ref: Q.921, 5.6.3.2
    when: config.window >= 2
    variants:
      by RR: {with: {acknowledge: Acknowledge 1}}
      by an I frame: {with: {acknowledge: Takes 0 1}}
    steps:
      - Sends 2
      - silence: T200.min * 2 / 3
      - do: $acknowledge
      - mark: sent
      - Polls
      - send: RR cr=$its nr=2 pf=1
      - Idles 2

  - id: INF_08
    title: T200 runs on when nothing new is acknowledged or when more is sent
    ref: Q.921, 5.6.1 and 5.6.3.2
    when: config.window >= 2
    steps:
      - Sends 1
      - silence: T200.min * 2 / 3
      - Acknowledge 0
      - Takes 0
      - Queue 1 1
      - expect: I ns=1
      - Polls
      - send: RR cr=$its nr=2 pf=1
      - Idles 2

  - id: INF_09
    title: Messages of 1 and of N201 octets cross both ways, and a longer one is refused
    ref: Q.921, 5.9.3
    when: config.window >= 2
    steps:
      - {order: 'Send $(octets(261, 0x7E))', refused: true}
      - order: Send $(octets(260, 0x7E))
      - expect: I ns=0 info=$(octets(260, 0x7E))
      - order: Send ff
      - expect: I ns=1 info=ff
      - send: I cr=$mine ns=0 nr=2 pf=0 info=$(octets(260, 0xFF))
      - expect: RR nr=1
      - indication: Received $(octets(260, 0xFF))
      - IsEstablished 2 1

  - id: INF_10
    title: A supervisory command with P=1 gets a response with F=1, and one with P=0 gets none
    ref: Q.921, 5.1.2
    variants: {RR: {with: {frame: RR}}, RNR: {with: {frame: RNR}}, REJ: {with: {frame: REJ}}}
    steps:
      - Takes 0
      - send: $frame cr=$mine nr=0 pf=0
      - silence: T200.min / 4
      - send: $frame cr=$mine nr=0 pf=1
      - expect: RR cr=$mine nr=1 pf=1
      - Acknowledge 0
      - IsEstablished 0 1
      - no-indication: Error

  - id: INF_11
    title: LAPD carries UI frames in every state
    ref: Q.921, 5.2
    when: lapd
    variants:
      released: {from: Released, with: {unchanged: IsReleased}}
      establishing: {from: Establishing, with: {unchanged: IsEstablishing}}
      established: {with: {unchanged: IsEstablished}}
      in timer recovery: {from: Enquiring, with: {unchanged: IsEnquiring}}
      releasing: {from: Releasing, with: {unchanged: IsReleasing}}
    steps:
      - {order: 'SendUnit $(octets(261, 1))', refused: true}
      - order: SendUnit 0a0b
      - expect: UI address=$config.address cr=$its pf=0 info=0a0b
      - send: UI cr=$mine pf=0 info=$(octets(260, 2))
      - indication: ReceivedUnit $(octets(260, 2))
      - do: $unchanged

  - id: INF_12
    title: LAPV5 neither sends nor delivers UI frames
    ref: EN 300 324-1, 10.3
    when: not lapd
    from: Released
    steps:
      - {order: SendUnit 0a0b, refused: true}
      - send: UI cr=$mine pf=0 info=0c0d
      - IsReleased
      - no-indication: ReceivedUnit

  - id: INF_13
    title: A message accepted during establishment is sent once the link is up
    ref: Q.921, Annex B
    when: config.window >= 2
    from: Establishing
    steps:
      - Queue 2
      - silence: T200.min / 4
      - send: UA cr=$its pf=1
      - Frames 2
      - Acknowledge 2
      - Idles 2

  - id: REJ_01
    title: A gap in N(S) brings one REJ, and the missing frame ends the condition
    group: Reject
    ref: Q.921, 5.8.1
    steps:
      - Takes 0
      - send: I cr=$mine ns=2 nr=0 pf=0 info=02
      - expect: REJ address=$config.address cr=$mine nr=1 pf=0
      - send: I cr=$mine ns=3 nr=0 pf=0 info=03
      - silence: T200.min / 4
      - no-indication: Received
      - Takes 1
      - send: I cr=$mine ns=3 nr=0 pf=0 info=03
      - expect: REJ address=$config.address cr=$mine nr=2 pf=0
      - IsEstablished 0 2

  - id: REJ_02
    title: Out of sequence, P=1 gets REJ with F=1 first and RR after that
    group: Reject
    ref: Q.921, 5.8.1
    variants:
      established: {with: {unchanged: IsEstablished}}
      in timer recovery: {from: Enquiring, with: {unchanged: IsEnquiring}}
    steps:
      - send: I cr=$mine ns=1 nr=0 pf=1 info=01
      - expect: REJ address=$config.address cr=$mine nr=0 pf=1
      - send: I cr=$mine ns=2 nr=0 pf=1 info=02
      - expect: RR cr=$mine nr=0 pf=1
      - no-indication: Received
      - do: $unchanged

  - id: REJ_03
    title: A duplicate I frame is not delivered twice
    group: Reject
    ref: Q.921, 5.8.1
    steps:
      - Takes 0
      - send: I cr=$mine ns=0 nr=0 pf=0 info=000000
      - expect: REJ address=$config.address cr=$mine nr=1 pf=0
      - no-indication: Received
      - IsEstablished 0 1

  - id: REJ_04
    title: The N(R) of an I frame out of sequence still counts
    when: config.window >= 2
    group: Reject
    ref: Q.921, 5.8.1
    steps:
      - Sends 2
      - send: I cr=$mine ns=4 nr=2 pf=0 info=04
      - expect: REJ address=$config.address cr=$mine nr=0 pf=0
      - Idles 2

  - id: REJ_05
    title: REJ brings a retransmission from its N(R) on, and starts T200 afresh
    when: config.window >= 4
    group: Reject
    ref: Q.921, 5.6.4
    variants:
      response: {with: {cr: $its, p: 0}}
      command: {with: {cr: $mine, p: 0}}
      poll: {with: {cr: $mine, p: 1}}
    steps:
      - Sends 4
      - silence: T200.min * 2 / 3
      - send: REJ cr=$cr nr=1 pf=$p
      - {expect: RR cr=$mine nr=0 pf=1, if: $p == 1}
      - Frames 3 1
      - Polls
      - send: RR cr=$its nr=4 pf=1
      - IsEstablished 4
      - no-indication: Error

  - id: REJ_06
    title: A REJ that acknowledges everything brings nothing
    when: config.window >= 2
    group: Reject
    ref: Q.921, 5.6.4
    steps: [Sends 2, {send: REJ cr=$its nr=2 pf=0}, Idles 2]

  - id: REJ_07
    title: New frames follow the retransmitted ones
    when: config.window >= 2
    group: Reject
    ref: Q.921, 5.6.4
    steps:
      - Queue $(k+2)
      - Frames $k
      - send: REJ cr=$its nr=2 pf=0
      - Frames $k 2
      - Acknowledge $(k+2)
      - Idles $(k+2)
