defaults: {group: Timer recovery, ref: "Q.921, 5.6.7", standing: derived, from: Recovering}

tests:
  - id: TMR_01
    title: After T200 the equipment polls, and sends again what the answer leaves unacknowledged
    when: config.window >= 3
    variants: {RR: {with: {frame: RR}}, REJ: {with: {frame: REJ}}}
    from: Established
    steps:
      - Sends 3
      - Polls
      - silence: T200.min * 5 / 9
      - send: $frame cr=$its nr=1 pf=1
      - Frames 2 1
      - Polls
      - send: $frame cr=$its nr=3 pf=1
      - Idles 3
      - no-indication: Error

  - id: TMR_02
    title: After N200 unanswered polls the link is established again
    steps:
      - Polls
      - Polls
      - GivesUpPolling
      - indication: Established confirmed=false

  - id: TMR_03
    title: Each recovery counts its polls from zero
    steps:
      - repeat: 3
        steps: [Polls, Polls, {send: RR cr=$its nr=0 pf=1}, Frames 1, Polls]
      - send: RR cr=$its nr=1 pf=1
      - IsEstablished 1

  - id: TMR_04
    title: Only a response with F=1 ends the recovery, and no new frame is sent before it
    variants:
      RR: {with: {frame: RR}}
      RNR: {with: {frame: RNR}}
      REJ: {with: {frame: REJ}}
    steps:
      - Queue 1 1
      - silence: T200.min * 4 / 9
      - send: $frame cr=$its nr=1 pf=0
      - send: $frame cr=$mine nr=1 pf=0
      - send: $frame cr=$mine nr=1 pf=1
      - expect: RR cr=$mine nr=0 pf=1
      - Enquires
      - send: RR cr=$its nr=1 pf=1
      - Frames 1 1
      - Acknowledge 2
      - Idles 2

  - id: TMR_05
    title: I frames are still taken during the recovery
    steps:
      - Takes 0 1
      - send: I cr=$mine ns=1 nr=1 pf=1 info=01
      - expect: RR cr=$mine nr=2 pf=1
      - Enquires
      - send: RR cr=$its nr=1 pf=1
      - IsEstablished 1 2

  - id: TMR_06
    title: What is acknowledged during the recovery cannot be asked for again
    ref: Q.921, 5.8.2
    variants:
      by RR: {with: {acknowledge: Acknowledge 1}}
      by an I frame: {with: {acknowledge: Takes 0 1}}
    steps:
      - do: $acknowledge
      - send: RR cr=$its nr=0 pf=1
      - Reestablishes BadReceiveNumber

  - id: TMR_07
    title: An idle link is polled every T203
    ref: Q.921, 5.10.3
    from: Established
    steps: [Idles, Idles, Idles, IsEstablished, {no-indication: Error}]

  - id: TMR_08
    title: A frame from the peer restarts T203
    ref: Q.921, 5.10.3
    variants:
      RR: {with: {traffic: Acknowledge 0}}
      I: {with: {traffic: Takes 0}}
    from: Established
    steps: [{silence: T203.min * 5 / 9}, {do: $traffic}, Idles]

  - id: TMR_09
    title: An unanswered T203 enquiry is repeated N200 times, and the link is established again
    ref: Q.921, 5.10.3.3
    from: [Recovering, Polls, {send: RR cr=$its nr=1 pf=1}]
    steps:
      - {expect: RR cr=$its pf=1, time: T203}
      - mark: sent
      - {repeat: 3, steps: [Enquires]}
      - GivesUpPolling
      - no-indication: Established

  - id: TMR_10
    title: T203 does not run beside T200
    ref: Q.921, 5.10.3
    when: config.window >= 2
    from: Established
    steps:
      - silence: T203.min * 8 / 9
      - Sends 1
      - repeat: 8
        as: n
        steps: [{silence: T200.min * 2 / 3}, Sends 1 $(n+1), Acknowledge $(n+1)]
      - Acknowledge 9
      - Idles 9
