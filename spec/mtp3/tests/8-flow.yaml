defaults: {group: Congestion and user parts, standing: derived, from: OneLink}

macros:
  Control(to, status):
    - send: TFC network=$net priority=$urgent opc=$b dpc=$a destination=$to status=$status
    - mark: timed
    - indication: Congested dpc=$to level=$status
  Probed(bound, to, priority):
    - {expect: RCT network=$net priority=$priority opc=$a dpc=$to problem=-, time: $bound, since: timed}
    - mark: timed
  Takes(to, priority): [Offer 9 $to 0 $priority, Carried 9 0 $to 0 $priority]
  Rejects(to, priority): [{order: Transfer $to $user 0 $priority 00, refused: true}]
  Eight(to): [{repeat: 8, steps: [Offer 1 $to 0]}]
  # B stops acknowledging, and A's user sends until it hears of congestion.
  Congest(to):
    - [{send: Withhold 0 true, on: carrier}, {silence: lag}, {ignore: MSU si=$user}, {set: {level: -1, offered: 0}}]
    - while: level < 0
      steps:
        - check: offered < 2000
        - [Eight $to, {set: {offered: offered + 8}}]
        - {indication: "Congested dpc=$to level=?level", within: 0s, optional: true}
  Unavailable(via, to, part, cause):
    - expect: UPU link=$via network=$net priority=?rank opc=$a dpc=$to destination=$a user=$part cause=$cause problem=-
    - check: when(ansi, rank >= 2, rank == 0)

tests:
  - id: 8.1
    title: TFC reaches the user parts, and an ITU point goes on sending
    ref: Q.704, 11.2.3 and 13.6
    when: not ansi
    steps:
      - [Control $d 0, Flows 0 $d, Control $d 0, Control $f 2, Flows 0 $f, {silence: T15.max + T16.max}, {no-indication: '*'}]

  - id: 8.2
    title: TFC sets the destination's level, and the congestion test lowers it step by step
    ref: T1.111.4, 13.7 and 13.9
    when: ansi
    steps:
      - [Control $d 3, Rejects $d 2, Takes $d 3, Takes $f 0, Probed T15 $d 2, Rejects $d 2]
      - [Probed T16 $d 1, Takes $d 2, Rejects $d 1, Probed T16 $d 0, Takes $d 1, Rejects $d 0, {no-indication: CongestionCeases}]
      - {indication: CongestionCeases dpc=$d, time: T16, since: timed}
      - [Takes $d 0, {silence: T15.max}]

  - id: 8.3
    title: A further TFC starts T15 again
    ref: T1.111.4, 13.7 and 13.9
    when: ansi
    variants:
      before-the-test: {steps: [Control $d 1, {silence: 1500ms}, Control $d 2, Probed T15 $d 1, Probed T16 $d 0]}
      in-answer: {steps: [Control $d 1, Probed T15 $d 0, {silence: 1s}, Control $d 1, Probed T15 $d 0, Rejects $d 0]}
    finally: {indication: CongestionCeases dpc=$d, time: T16, since: timed}

  - id: 8.4
    title: TFC for a destination that A does not know is discarded
    ref: Q.704, 13.6
    steps: [{do: Tell TFC 0 "destination=$stranger status=1"}, {silence: T15.max}, {no-indication: '*'}]

  - id: 8.5
    title: A congested link is reported for every eighth message
    ref: Q.704, 3.8.2 and 11.2.3.1
    when: not ansi
    config: {mtp2: {buffer: 100}, m2pa: {buffer: 100}}
    steps:
      - [{send: Withhold 0 true, on: carrier}, {silence: lag}, {ignore: MSU si=$user}]
      - note: MTP2 may send 127 of them, and the rest fill the buffer past its onset.
        repeat: 27
        steps: [Eight $d]
      - [{indication: Congested dpc=$d level=0}, {silence: lag}, {forget: indications}]
      - {repeat: 2, steps: [{no-indication: Congested}, Eight $d, {indication: Congested dpc=$d level=0}]}
      - [{send: Withhold 0 false, on: carrier}, {silence: 2s}, Eight $d, {silence: lag}]
      - no-indication: Congested|Discarded|LinkFailed

  - id: 8.6
    title: A congested ANSI link is reported with its level
    ref: T1.111.4, 3.8.2 and 11.2.4
    when: ansi
    config: {mtp2: {buffer: 100}, m2pa: {buffer: 100}}
    steps:
      - [Congest $d, {check: level == 1}, {send: Withhold 0 false, on: carrier}, {silence: 1s}]
      - [{forget: indications}, Eight $d, {silence: lag}, {no-indication: Congested|Discarded|LinkFailed}]

  - id: 8.7
    title: An ANSI link discards the priorities below its discard status
    ref: T1.111.4, 2.3.5 and 3.8.2
    when: ansi and config.links.0.kind == MTP2
    config: {mtp2: {buffer: 100}}
    steps:
      - Congest $d
      - [{repeat: 12, steps: [Offer 1 $d 0 1]}, Rejects $d 0, Offer 1 $d 0 1]
      - [{repeat: 20, steps: [Offer 1 $d 0 2]}, Rejects $d 1, Offer 1 $d 0 2]
      - [{repeat: 17, steps: [Offer 1 $d 0 3]}, Rejects $d 2, Offer 1 $d 0 3]
      - [{send: Withhold 0 false, on: carrier}, {silence: 1s}, Offer 1 $d 0 0, {silence: lag}]

  - id: 8.8
    title: A message for a user part that is not equipped brings UPU
    ref: Q.704, 2.4.2 and 11.2.7
    from: TwoSets
    steps:
      - [{send: MSU link=0 network=$net si=4 opc=$b dpc=$a sls=7 data=01}, Unavailable 0 $b 4 Unequipped]
      - [{send: MSU link=3 network=$net si=15 opc=$f dpc=$a data=01}, Unavailable 0 $f 15 Unequipped]
      - {note: There is no route for this answer., send: MSU link=0 network=$net si=4 opc=$stranger dpc=$a data=01}
      - [{silence: lag}, {no-indication: Received}]

  - id: 8.9
    title: A message for a user part that is down brings UPU, until it is up
    ref: Q.704, 11.2.7
    steps:
      - [{order: UserPartDown $user}, {send: MSU network=$net si=$user opc=$d dpc=$a data=01}, Unavailable 0 $d $user Inaccessible]
      - [{send: MSU network=$net si=5 opc=$d dpc=$a data=02}, {indication: Received si=5 data=02}, {no-indication: Received}]
      - [{order: UserPartUp $user}, Delivers 0]

  - id: 8.10
    title: UPU reaches the user part, and the destination stays accessible
    ref: Q.704, 11.2.7
    steps:
      - send: UPU network=$net opc=$d dpc=$a destination=$d user=5 cause=Unequipped
      - indication: UserPartUnavailable dpc=$d si=5 cause=Unequipped
      - send: UPU network=$net opc=$b dpc=$a destination=$b user=$user cause=Inaccessible
      - indication: UserPartUnavailable dpc=$b si=$user cause=Inaccessible
      - send: UPU network=$net opc=$f dpc=$a destination=$f user=3 cause=Unknown
      - indication: UserPartUnavailable dpc=$f si=3 cause=Unknown
      - [Flows 0 $d, Flows 0 $b, {no-indication: '*'}]
