defaults: {group: Receiver busy, ref: "Q.921, 5.6.5", standing: derived, from: Established}

macros:
  PeerBusy(nr=0):
    - send: RNR cr=$its nr=$nr pf=0
    - mark: sent
    - silence: T200.min / 9
  Enquires(frame=RR):
    - {expect: $frame cr=$its pf=1, time: T200, since: sent}
    - mark: sent
  Busy:
    - order: SetBusy true
    - expect: RNR address=$config.address cr=$mine nr=0 pf=0
  Ready:
    - order: SetBusy false
    - expect: RR|REJ cr=$mine nr=0 pf=0

tests:
  - id: RNR_01
    title: A busy peer is sent no I frames until RR or REJ clears the condition
    when: config.window >= 2
    variants: {RR: {with: {frame: RR}}, REJ: {with: {frame: REJ}}}
    steps:
      - PeerBusy
      - Queue 2
      - silence: T200.min / 3
      - send: $frame cr=$its nr=0 pf=0
      - Frames 2
      - Acknowledge 2
      - Idles 2

  - id: RNR_02
    title: A busy peer is polled every T200 for as long as it answers
    steps:
      - PeerBusy
      - Queue 1
      - repeat: 6
        steps: [Enquires, {silence: T200.min * 4 / 9}, {send: RNR cr=$its nr=0 pf=1}, {mark: sent}]
      - Enquires
      - send: RR cr=$its nr=0 pf=1
      - Frames 1
      - Acknowledge 1
      - Idles 1
      - no-indication: Error

  - id: RNR_03
    title: A busy peer that stops answering has the link established again
    steps:
      - Sends 1
      - PeerBusy
      - {repeat: 3, steps: [Enquires]}
      - GivesUpPolling

  - id: RNR_04
    title: RNR acknowledges, and the rest is sent again when the peer is ready
    when: config.window >= 3
    steps:
      - Sends 3
      - silence: T200.min * 5 / 9
      - PeerBusy 1
      - Enquires
      - send: RR cr=$its nr=1 pf=1
      - Frames 2 1
      - Acknowledge 3
      - Idles 3

  - id: RNR_05
    title: An I frame from a busy peer acknowledges, but does not end the condition
    steps:
      - Sends 1
      - PeerBusy
      - Queue 1 1
      - silence: T200.min * 4 / 9
      - Takes 0 1
      - Enquires
      - send: RR cr=$its nr=1 pf=1
      - Frames 1 1 1
      - Acknowledge 2
      - Idles 2

  - id: RNR_06
    title: A busy receiver says RNR once, and drops I frames until it is ready
    ref: Q.921, 5.6.6
    variants:
      established: {with: {unchanged: IsEstablished}}
      in timer recovery: {from: Enquiring, with: {unchanged: IsEnquiring}}
    steps:
      - order: SetBusy false
      - Busy
      - order: SetBusy true
      - send: I cr=$mine ns=0 nr=0 pf=0 info=01
      - {silence: T200.min / 9, skip: RNR cr=$mine nr=0 pf=0}
      - send: I cr=$mine ns=0 nr=0 pf=1 info=01
      - expect: RNR address=$config.address cr=$mine nr=0 pf=1
      - send: RR cr=$mine nr=0 pf=1
      - expect: RNR address=$config.address cr=$mine nr=0 pf=1
      - no-indication: Received
      - Ready
      - do: $unchanged

  - id: RNR_07
    title: A busy receiver still sends, takes acknowledgements, and enquires with RNR
    ref: Q.921, 5.6.6
    steps:
      - Busy
      - Sends 1
      - send: I cr=$mine ns=0 nr=1 pf=1 info=01
      - expect: RNR address=$config.address cr=$mine nr=0 pf=1
      - {expect: RNR address=$config.address cr=$its nr=0 pf=1, time: T203}
      - send: RR cr=$its nr=1 pf=1
      - Ready
      - IsEstablished 1

  - id: RNR_08
    title: A link that is not established has no busy condition to signal
    ref: Q.921, 5.6.6
    from: Released
    steps: [{order: SetBusy true}, {order: SetBusy false}, IsReleased]

  - id: RNR_09
    title: RNR in answer to a poll holds back the retransmission
    from: Recovering
    steps:
      - silence: T200.min * 4 / 9
      - send: RNR cr=$its nr=0 pf=1
      - mark: sent
      - Enquires
      - send: RR cr=$its nr=0 pf=1
      - Frames 1
      - Acknowledge 1
      - Idles 1
