defaults: {group: Message handling, standing: derived}

tests:
  - id: 2.1
    title: A message for this point goes to its user part, whatever its link and origin
    ref: Q.704, 2.4
    from: TwoLinksAndC
    steps:
      - send: MSU link=0 network=$net si=3 opc=$b dpc=$a sls=0 data=01
      - indication: Received opc=$b si=3 sls=0 priority=0 data=01
      - send: MSU link=1 network=$net priority=$(when(ansi, 2, 0)) si=5 opc=$d dpc=$a sls=$(when(ansi, 255, 15)) data=0203
      - indication: Received opc=$d si=5 sls=$(when(ansi, 255, 15)) priority=$(when(ansi, 2, 0)) data=0203
      - send: MSU link=3 network=$net si=8 opc=$f dpc=$a sls=9 data=$(octets(when(ansi, 265, 268), 126))
      - indication: Received opc=$f si=8 sls=9 data=$(octets(when(ansi, 265, 268), 126))
      - silence: lag
      - no-indication: '*'

  - id: 2.2
    title: A user part's message gets its label and service information octet
    ref: Q.704, 2.2 and 14.2
    from: OneLink
    steps:
      - order: Transfer $b 3 0 0 01
      - expect: MSU link=0 network=$net priority=0 si=3 opc=$a dpc=$b sls=0 data=01
      - order: Transfer $d 5 $(when(ansi, 255, 15)) $(when(ansi, 2, 0)) $(octets(when(ansi, 265, 268), 255))
      - expect: >-
          MSU link=0 network=$net priority=$(when(ansi, 2, 0)) si=5 opc=$a dpc=$d sls=$(when(ansi, 255, 15))
          data=$(octets(when(ansi, 265, 268), 255))

  - id: 2.3
    title: An end point neither delivers nor passes on a message for another point or network
    ref: Q.704, 2.4
    from: TwoSets
    steps:
      - send: MSU link=0 network=$net si=$user opc=$b dpc=$c data=01
      - indication: Misaddressed link=0 network=$net opc=$b dpc=$c
      - send: MSU link=3 network=$otherNet si=$user opc=$c dpc=$a data=02
      - indication: Misaddressed link=3 network=$otherNet opc=$c dpc=$a
      - send: TFP link=0 network=$net opc=$b dpc=$stranger destination=$f
      - send: TFP link=0 network=$otherNet opc=$b dpc=$a destination=$f
      - silence: 1s
      - no-indication: Received|Pause
      - Flows 0 $f

  - id: 2.4
    title: Messages that are cut short, or have an unknown heading, are discarded
    ref: Q.704, 15.3
    from: OneLink
    steps:
      - {send: Raw data=880102, on: traffic}
      - {send: TRA network=$net opc=$b dpc=$a, length: 'when(ansi, 8, 5)'}
      - {send: TRA network=$net opc=$b dpc=$a, length: 4}
      - {send: TFP network=$net opc=$b dpc=$a destination=$f, length: 'when(ansi, 10, 7)'}
      - {send: SLTM network=$net si=1 opc=$b dpc=$a length=1 pattern=01, length: 'when(ansi, 9, 6)'}
      - repeat: 2
        as: indicator
        steps:
          - send: MSU network=$net si=$indicator opc=$b dpc=$a data=ff0000000000
          - send: MSU network=$net si=$indicator opc=$b dpc=$a data=000000000000
      - silence: 1s
      - no-indication: Received|Pause|LinkFailed
      - Flows 0 $f

  - id: 2.5
    title: The links of a set share the load by the SLS, and an SLS keeps its link
    ref: Q.704, 2.3.2
    variants:
      two: {from: TwoLinks, steps: [Survey, Shared, Survey, {check: moved == 0}]}
      three:
        from: ThreeLinks
        steps: [Survey $d, {check: "min(n0, min(n1, n2)) >= codes / 4 and n3 == 0"}, Survey $d, {check: moved == 0}]

  - id: 2.6
    title: Traffic takes the best route, and routes of equal priority share it
    ref: Q.704, 2.3.2 and 4.2
    from: TwoLinksAndC
    steps:
      - [Survey $b, {check: n3 == 0}, Survey $d, {check: n3 == 0}, AllOn 3 $c]
      - [Survey $e, {check: n3 == codes / 2}, Shared]

  - id: 2.7
    title: A burst keeps its order within an SLS
    ref: Q.704, 2.3.2
    from: TwoLinks
    steps:
      - Find 1
      - {repeat: 150, as: i, steps: [Offer i]}
      - {repeat: 150, as: i, steps: [Carried i 1]}
      - {repeat: 20, as: i, steps: [{send: "MSU link=1 network=$net si=$user opc=$b dpc=$a data=$(octets(2, i))"}]}
      - {repeat: 20, as: i, steps: [{indication: "Received data=?got"}, {check: "got == octets(2, i)"}]}

  - id: 2.8
    title: A message with no route, or one that no label can hold, is refused
    ref: Q.704, 2.3.3
    from: OneLink
    steps:
      - [Refused $stranger, Refused $c]
      - {order: Transfer $b 0 0 0 17, refused: true}
      - {order: Transfer $b 16 0 0 17, refused: true}
      - {order: "Transfer $b $user $(when(ansi, 256, 16)) 0 17", refused: true}
      - {order: Transfer $b $user 0 4 17, refused: true}
      - {order: "Transfer $b $user 0 0 $(octets(when(ansi, 266, 269), 0))", refused: true}

  - id: 2.9
    title: A message about a link that the sender does not have is discarded
    ref: Q.704, 15.2
    from: TwoLinks
    steps:
      - [SayCoded $kind 11 $b 1 "$fields", SayCoded $kind $(config.links.0.code) $stranger 1 "$fields"]
      - SayCoded $kind $(config.links.1.code) $c 0 "$fields"
      - silence: T2.max
      - no-indication: '*'
      - [Find 0, Find 1]
    variants:
      changeover: {with: {kind: COO, fields: fsn=1}}
      emergency: {with: {kind: ECO, fields: ''}}
      inhibit: {with: {kind: LIN, fields: ''}}
