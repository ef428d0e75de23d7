defaults: {group: Establishment, ref: "Q.921, 5.5.1", standing: derived}

tests:
  - id: EST_01
    title: SABME and UA establish the link on request
    from: Released
    steps:
      - order: Establish
      - expect: SABME cr=$its pf=1
      - send: UA cr=$its pf=1
      - indication: Established confirmed=true
      - Idles
      - IsEstablished
      - no-indication: Error

  - id: EST_02
    title: The peer's SABME establishes the link, and the UA repeats its P bit
    variants: {P=1: {with: {p: 1}}, P=0: {with: {p: 0}}}
    from: Released
    steps:
      - send: SABME cr=$mine pf=$p
      - expect: UA cr=$mine pf=$p
      - indication: Established confirmed=false
      - Idles
      - IsEstablished

  - id: EST_03
    title: An end that cannot serve the link answers SABME with DM
    config: {accept: false}
    variants: {P=1: {with: {p: 1}}, P=0: {with: {p: 0}}}
    from: Released
    steps:
      - send: SABME cr=$mine pf=$p
      - expect: DM address=$config.address cr=$mine pf=$p
      - IsReleased
      - no-indication: Established

  - id: EST_04
    title: An unanswered SABME is repeated N200 times, then given up
    from: Establishing
    steps:
      - repeat: 2
        note: the second attempt counts from zero again
        steps:
          - {repeat: 3, steps: [{expect: SABME cr=$its pf=1, time: T200}]}
          - {indication: Released, time: T200}
          - indication: Error SABMEUnanswered
          - IsReleased
          - order: Establish
          - expect: SABME cr=$its pf=1
      - send: UA cr=$its pf=1
      - IsEstablished

  - id: EST_05
    title: DM with F=1 refuses the establishment
    from: Establishing
    steps:
      - send: DM cr=$its pf=1
      - indication: Released
      - IsReleased
      - no-indication: Error

  - id: EST_06
    title: DM with F=0 does not answer a SABME
    ref: Q.921, 5.5.7
    from: Establishing
    steps: [{send: DM cr=$its pf=0}, IsEstablishing]

  - id: EST_07
    title: UA with F=0 does not answer a SABME
    ref: Q.921, 5.8.7
    from: Establishing
    steps: [{send: UA cr=$its pf=0}, {indication: Error UAWithoutFinal}, IsEstablishing]

  - id: EST_08
    title: When two SABMEs cross, each gets its UA
    ref: Q.921, 5.5.5.1
    variants: {P=1: {with: {p: 1}}, P=0: {with: {p: 0}}}
    from: Establishing
    steps:
      - send: SABME cr=$mine pf=$p
      - expect: UA cr=$mine pf=$p
      - IsEstablishing
      - indication: Established confirmed=true

  - id: EST_09
    title: A DISC that crosses the SABME gets DM
    ref: Q.921, 5.5.5.2
    variants: {P=1: {with: {p: 1}}, P=0: {with: {p: 0}}}
    from: Establishing
    steps:
      - send: DISC cr=$mine pf=$p
      - expect: DM address=$config.address cr=$mine pf=$p
      - send: DM cr=$its pf=1
      - indication: Released
      - IsReleased

  - id: EST_10
    title: I and supervisory frames are ignored while the UA is awaited
    from: Establishing
    steps:
      - send: I cr=$mine ns=0 nr=0 pf=1 info=01
      - send: RR cr=$mine nr=0 pf=1
      - send: RNR cr=$mine nr=0 pf=1
      - send: REJ cr=$its nr=5 pf=1
      - send: FRMR cr=$its pf=1 info=0000000001
      - IsEstablishing
      - no-indication: Received

  - id: EST_11
    title: A released link ignores I and supervisory frames, and DM with F=1
    ref: Q.921, 5.5.4
    from: Released
    steps:
      - send: I cr=$mine ns=0 nr=0 pf=1 info=01
      - send: RNR cr=$mine nr=0 pf=1
      - send: REJ cr=$mine nr=0 pf=1
      - send: RR cr=$its nr=0 pf=1
      - send: FRMR cr=$its pf=1 info=0000000001
      - send: DM cr=$its pf=1
      - IsReleased
      - no-indication: Received|Established|Released

  - id: EST_12
    title: A released link reports a UA, and stays released
    ref: Q.921, 5.5.4
    from: Released
    steps:
      - send: UA cr=$its pf=1
      - indication: Error UnsolicitedUA
      - send: UA cr=$its pf=0
      - indication: Error UAWithoutFinal
      - IsReleased

  - id: EST_13
    title: DM with F=0 asks a released link to establish itself
    ref: Q.921, 5.5.4
    from: Released
    variants:
      able:
        steps:
          - send: DM cr=$its pf=0
          - expect: SABME cr=$its pf=1
          - mark: sent
          - IsEstablishing
          - indication: Established
      unable:
        config: {accept: false}
        steps: [{send: DM cr=$its pf=0}, IsReleased]

  - id: EST_14
    title: A message is refused while the link is released
    ref: Q.921, 5.6.1
    from: Released
    steps: [{order: Send 0101, refused: true}, IsReleased]

  - id: EST_15
    title: Each establishment starts with fresh numbers and no exception condition
    when: config.window >= 2
    variants:
      by request: {with: {again: ByRequest}}
      by the peer: {with: {again: ByPeer}}
      by the peer after a release: {with: {again: AfterRelease}}
    from: Established
    steps:
      - Sends 2
      - Acknowledge 2
      - Takes 0 2
      - send: I cr=$mine ns=5 nr=2 pf=0 info=01
      - expect: REJ address=$config.address cr=$mine nr=1
      - send: RNR cr=$its nr=2 pf=0
      - order: SetBusy true
      - expect: RNR address=$config.address cr=$mine nr=1 pf=0
      - do: $again
      - send: I cr=$mine ns=5 nr=0 pf=0 info=01
      - expect: REJ address=$config.address cr=$mine nr=0
      - IsEstablished

macros:
  ByRequest: [{order: Establish}, {expect: SABME cr=$its pf=1}, {send: UA cr=$its pf=1}]
  ByPeer: [{send: SABME cr=$mine pf=1}, {expect: UA cr=$mine pf=1}]
  AfterRelease: [{send: DISC cr=$mine pf=1}, {expect: UA cr=$mine pf=1}, {indication: Released}, ByPeer]
