defaults: {group: Re-establishment, ref: "Q.921, 5.7", standing: derived, from: Established}

tests:
  - id: RES_01
    title: The peer's SABME resets the link, and layer 3 hears of it only if frames were outstanding
    variants:
      nothing outstanding: {from: [Established, Takes 0, {silence: T203.min * 5 / 9}], with: {p: 1, lost: false}}
      frames outstanding: {from: [Established, Sends $k, Queue 1], with: {p: 0, lost: true}}
      enquiring: {from: Enquiring, with: {p: 0, lost: false}}
      in timer recovery: {from: Recovering, with: {p: 1, lost: true}}
    steps:
      - send: SABME cr=$mine pf=$p
      - expect: UA cr=$mine pf=$p
      - Idles
      - IsEstablished
      - indication: Error PeerReestablished
      - {indication: Established confirmed=false, if: $lost}
      - no-indication: Established

  - id: RES_02
    title: A request to establish resets an established link, and drops what waited
    variants:
      established: {from: [Established, Sends $k, Queue 1, {silence: T200.min * 5 / 9}]}
      in timer recovery: {from: [Recovering, Polls, Queue 1]}
    steps:
      - order: Establish
      - expect: SABME cr=$its pf=1
      - {repeat: 3, steps: [{expect: SABME cr=$its pf=1, time: T200}]}
      - send: UA cr=$its pf=1
      - indication: Established confirmed=true
      - Idles
      - IsEstablished

  - id: RES_03
    title: DM with F=0 has the link established again
    variants: &states
      established: {}
      in timer recovery: {from: Recovering}
    steps: [{send: DM cr=$its pf=0}, Reestablishes PeerDisconnected]

  - id: RES_04
    title: DM with F=1 is only reported, unless it answers a poll
    ref: Q.921, 5.8.7
    variants:
      established:
        steps: [{send: DM cr=$its pf=1}, {indication: Error UnsolicitedDM}, IsEstablished]
      in timer recovery:
        from: Recovering
        steps: [{send: DM cr=$its pf=1}, Reestablishes UnsolicitedDM]

  - id: RES_05
    title: An unsolicited UA is only reported
    ref: Q.921, 5.8.7
    variants:
      established: {with: {unchanged: IsEstablished}}
      in timer recovery: {from: Enquiring, with: {unchanged: IsEnquiring}}
    steps:
      - send: UA cr=$its pf=1
      - indication: Error UnsolicitedUA
      - send: UA cr=$its pf=0
      - indication: Error UAWithoutFinal
      - do: $unchanged

  - id: RES_06
    title: An unsolicited supervisory response with F=1 is reported, and acknowledges
    ref: Q.921, 5.8.7
    variants: {RR: {with: {frame: RR}}, RNR: {with: {frame: RNR}}, REJ: {with: {frame: REJ}}}
    steps:
      - Sends 1
      - send: $frame cr=$its nr=1 pf=1
      - indication: Error UnsolicitedSupervisory
      - Acknowledge 1
      - IsEstablished 1

  - id: RES_07
    title: FRMR has the link established again
    ref: Q.921, 5.8.6
    variants: *states
    steps: [{send: FRMR cr=$its pf=0 info=0100000001}, Reestablishes FrameRejected]

  - id: RES_08
    title: An N(R) beyond V(S) has the link established again
    ref: Q.921, 5.8.2
    variants:
      RR: {from: [Established, Sends 1], with: {frame: RR, f: 0}}
      RNR: {from: [Established, Sends 1], with: {frame: RNR, f: 0}}
      REJ: {from: [Established, Sends 1], with: {frame: REJ, f: 0}}
      RR in timer recovery: {from: Recovering, with: {frame: RR, f: 0}}
      RNR in answer to a poll: {from: Recovering, with: {frame: RNR, f: 1}}
      REJ in answer to a poll: {from: Recovering, with: {frame: REJ, f: 1}}
    steps:
      - send: $frame cr=$its nr=2 pf=$f
      - Reestablishes BadReceiveNumber
      - indication: Established confirmed=false

  - id: RES_09
    title: An N(R) before V(A) has the link established again, after any poll is answered
    ref: Q.921, 5.8.2
    when: config.window >= 2
    steps:
      - Sends 2
      - Acknowledge 2
      - send: RR cr=$mine nr=1 pf=1
      - expect: RR cr=$mine nr=0 pf=1
      - Reestablishes BadReceiveNumber
      - no-indication: Established

  - id: RES_10
    title: An I frame with a wrong N(R) is delivered, and the link is established again
    ref: Q.921, 5.8.2
    variants: *states
    steps:
      - send: I cr=$mine ns=0 nr=9 pf=1 info=0a0b
      - expect: RR cr=$mine nr=1 pf=1
      - Reestablishes BadReceiveNumber
      - indication: Received 0a0b

  - id: RES_11
    title: Messages that wait survive a re-establishment in which nothing was outstanding
    when: config.window >= 2
    variants:
      by the equipment:
        steps:
          - send: DM cr=$its pf=0
          - expect: SABME cr=$its pf=1
          - Queue 2
          - send: UA cr=$its pf=1
          - Frames 2
          - Acknowledge 2
          - Idles 2
          - no-indication: Established
      by the peer:
        steps: [PeerBusy, Queue 2, ByPeer, Frames 2, Acknowledge 2, Idles 2]

  - id: RES_12
    title: A re-establishment that fails releases the link, and drops what waited
    from: [Reestablishing, Queue 1]
    variants:
      refused: {with: {peer: Refuses}}
      unanswered: {with: {peer: StaysSilent}}
    steps:
      - do: $peer
      - indication: Released
      - IsReleased
      - ByPeer
      - silence: T200.min / 9
      - IsEstablished

  - id: RES_13
    title: A request to establish during re-establishment drops what waited, and is confirmed
    ref: Q.921, Annex B
    from: [Established, {send: DM cr=$its pf=0}, {expect: SABME}, {mark: sent}, Queue 1]
    steps:
      - order: Establish
      - IsEstablishing
      - indication: Established confirmed=true

  - id: FRM_01
    title: Invalid frames are dropped without a word
    group: Frame errors
    ref: Q.921, 2.9 and 5.8.4
    variants:
      wrong check octets: {steps: [{send: I cr=$mine ns=0 nr=0 pf=1 info=01, damage: fcs}, Unnoticed]}
      aborted: {steps: [{send: I cr=$mine ns=0 nr=0 pf=1 info=01, damage: abort}, Unnoticed]}
      not whole octets: {steps: [{send: I cr=$mine ns=0 nr=0 pf=1 info=01, damage: bits}, Unnoticed]}
      no control field: {steps: [{send: Raw data=$head}, Unnoticed]}
      no N(R): {steps: [{send: 'Raw data=$(join(head, hex(01)))'}, Unnoticed]}
      one address octet: {steps: [{send: Raw data=037f00}, Unnoticed]}

  - id: FRM_02
    title: Frames for another address are ignored
    group: Frame errors
    ref: Q.921, 3.3
    steps:
      - {send: SABME address=$(config.address+1) cr=$mine pf=1, keep: false}
      - {send: SABME address=$(config.address+1) cr=$mine pf=1, append: hex(00), keep: false}
      - {send: I address=$((config.address+128)%8192) cr=$mine ns=0 nr=0 pf=1 info=01, keep: false}
      - Unnoticed

  - id: FRM_03
    title: An undefined control field has the link established again
    group: Frame errors
    ref: Q.921, 5.8.5
    variants:
      supervisory: {with: {control: 0d00}}
      unnumbered: {with: {control: ef}}
      in timer recovery: {from: Recovering, with: {control: ef}}
    steps: [{send: 'Raw data=$(join(head, hex($control)))'}, Reestablishes UndefinedFrame]

  - id: FRM_04
    title: A supervisory or unnumbered frame that is too long has the link established again
    group: Frame errors
    ref: Q.921, 5.8.5
    variants:
      RR: {with: {frame: RR cr=$mine nr=0 pf=1}}
      DISC: {with: {frame: DISC cr=$mine pf=1}}
      in timer recovery: {from: Recovering, with: {frame: RR cr=$its nr=1 pf=1}}
    steps: [{send: $frame, append: hex(00)}, Reestablishes WrongSize]

  - id: FRM_05
    title: An I frame with more than N201 octets has the link established again
    group: Frame errors
    ref: Q.921, 5.8.5
    variants: *states
    steps:
      - send: I cr=$mine ns=0 nr=0 pf=0 info=$(octets(261, 1))
      - Reestablishes InformationTooLong
      - no-indication: Received

  - id: FRM_06
    title: A faulty frame is only reported while the link is not established
    group: Frame errors
    ref: Q.921, 5.8.5 and Annex B
    variants:
      released: {from: Released, with: {unchanged: IsReleased}}
      establishing: {from: Establishing, with: {unchanged: IsEstablishing}}
      releasing: {from: Releasing, when: lapd, with: {unchanged: IsReleasing}}
    steps:
      - {send: SABME cr=$mine pf=1, append: hex(00)}
      - indication: Error WrongSize
      - send: Raw data=$(join(head, hex(ef)))
      - indication: Error UndefinedFrame
      - do: $unchanged

  - id: FRM_07
    title: A command sent as a response, or the reverse, is not acted on
    group: Frame errors
    ref: Q.921, 3.3.2 and 5.8.5
    variants:
      SABME:
        from: Released
        steps: [{send: SABME cr=$its pf=1}, IsReleased]
      UA:
        from: Establishing
        steps: [{send: UA cr=$mine pf=1}, IsEstablishing]
      DM:
        from: Establishing
        steps: [{send: DM cr=$mine pf=1}, IsEstablishing]
      I:
        steps: [{send: I cr=$its ns=0 nr=0 pf=1 info=01}, IgnoresOrResets]
      DISC:
        steps: [{send: DISC cr=$its pf=1}, IgnoresOrResets]

  - id: FRM_08
    title: A UI frame with more than N201 octets is not delivered
    group: Frame errors
    ref: Q.921, 5.9.3
    when: lapd
    from: Released
    steps:
      - send: UI cr=$mine pf=0 info=$(octets(261, 1))
      - IsReleased
      - no-indication: ReceivedUnit

macros:
  Refuses: [{send: DM cr=$its pf=1}]
  StaysSilent:
    - {repeat: 3, steps: [{expect: SABME cr=$its pf=1, time: T200}]}
    - silence: T200.max
  Unnoticed:
    - silence: T200.min / 4
    - IsEstablished
    - no-indication: Received|Error
  IgnoresOrResets:
    - either:
        - [{expect: SABME cr=$its pf=1}, {send: UA cr=$its pf=1}]
        - silence: T200.min / 4
    - IsEstablished
    - no-indication: Received
