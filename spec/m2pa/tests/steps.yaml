# What the M2PA suites share. A is the equipment under test and B is the tester.
tests: []

conditions:
  proving: {doc: The link is proved before it goes into service., is: config.proving}
  resumesAlone: {doc: Traffic resumes after a processor outage with no order from level 3., is: config.resumeAlone}

vars:
  top: 16777215                  # the FSN and BSN of a fresh link
  lag: when(live, 150ms, 10ms)   # a message's way to A, and the answer's way back
  hold: 1s                       # how long "A stays" lasts
  midway: T4n.min / 2
  restart: 2s                    # how long equipment has to start aligning by itself
  reconnect: 20s                 # and to have an association again
  # MSUs of 35 octets for the MTP testing user part at point code 16383, which a real level 3 drops.
  first: join(hex(88FF3F0000), octets(30, 1))
  second: join(hex(88FF3F0000), octets(30, 2))
  third: join(hex(88FF3F0000), octets(30, 3))
  probe: join(hex(88FF3F0000), octets(30, 255))
  last: OutOfService             # the status that A sent last
  ours: ProvingNormal            # and that with which B proves
  shift: 0                       # the MSUs that A has sent unasked
  offered: false                 # the test has ordered an MSU

bounds:
  T1: [40s, 50s]
  T2: [5s, 150s]
  T3: [1s, 1500ms]
  T4n: [7500ms, 9500ms]
  T4e: [400ms, 600ms]
  T6: [3s, 6s]
  T7: [500ms, 2s]

ports:
  link:
    family: Message
    parameters: {stream: 0}
    sticky: {bsn: $top, fsn: $top}
    offsets: [{by: shift, sent: bsn, received: fsn, modulo: top + 1}]

rules:
  # B repeats its proving message as often as A does.
  Proves:
    enabled: false
    if: last == ProvingNormal or last == ProvingEmergency
    when: LinkStatus status=$last stream=0
    do: [{send: LinkStatus status=$ours}]
  # RFC 4165 lets a status be repeated for as long as it holds.
  Again: {if: lenient, when: LinkStatus status=$last}
  # A real level 3 sends a link test as soon as it can. B acknowledges it and renumbers, so that
  # the first MSU that a test orders still has FSN 0.
  Unasked:
    if: live and not offered
    when: UserData msu=true fsn=0
    do: [{set: {shift: shift + 1}}, {send: UserData stream=1}]

macros:
  Say(status, stream=0): [{send: LinkStatus status=$status stream=$stream}]
  Hear(status, stream=0):
    - expect: LinkStatus status=$status stream=$stream
    - set: {last: $status}
  HearAfter(status, bound, stream=0):
    - {expect: LinkStatus status=$status stream=$stream, time: $bound, since: timed}
    - set: {last: $status}
  Data(n, payload): [{send: UserData stream=1 fsn=$n msu=true payload=$payload}]
  Ack(n): [{send: UserData stream=1 bsn=$n}]
  Acked(n): [{expect: UserData stream=1 bsn=$n msu=false}]
  Offer(payload):
    - set: {offered: true}
    - order: Transmit $payload
  Sent(n, payload): [{expect: UserData stream=1 fsn=$n msu=true payload=$payload}]

  OutOfService:
    - if: live
      then:
        - {order: Stop}
        - {order: LocalProcessorRecovered}
        - {order: EmergencyCeases}
        - {silence: lag, skip: '*'}
      else: [Hear OutOfService]
    - Say OutOfService
  Start:
    - order: Start
    - expect: LinkStatus status=Alignment stream=0 bsn=$top fsn=$top
    - set: {last: Alignment}
  Open(answer=ProvingNormal):
    - Start
    - Say Alignment
    - Hear $answer
  Proving(status=ProvingNormal):
    - set: {ours: $status}
    - Say $status
    - mark: timed
    - enable: Proves
  Prove: [Open, Proving]
  # A sends this status at the end of its proving, or at once if it does not prove.
  Proved(status=Ready, stream=0):
    - {if: proving, do: HearAfter $status T4n $stream}
    - {if: not proving, do: Hear $status $stream}
  Align(status=Ready, stream=0):
    - {if: proving, then: [Prove], else: [Start, Say Alignment]}
    - Proved $status $stream
  AlignedNotReady:
    - order: LocalProcessorOutage
    - Align ProcessorOutage 1

  # Emergency proving saves eight seconds a test. No order is given to equipment that aligns by itself.
  InService:
    - if: live
      then:
        - Say OutOfService
        - {silence: lag, skip: '*'}
        - Say Alignment
        - either:
            - [{expect: LinkStatus status=Alignment}, Say Alignment]
            - expect: LinkStatus status=ProvingNormal|ProvingEmergency
            - [{expect: LinkStatus status=Ready}, {set: {last: Ready}}]
            - [{silence: restart}, Start, Say Alignment]
      else: [OutOfService, Start, Say Alignment]
    - {if: proving, do: Say ProvingEmergency}
    - while: last != Ready
      steps:
        - either:
            - [{expect: LinkStatus status=Ready}, {set: {last: Ready}}]
            - [{expect: LinkStatus status=ProvingNormal|ProvingEmergency}, Say ProvingEmergency]
          within: T4n.max
    - Say Ready
    - silence: when(live, 500ms, lag)

  # B closes the alignment, and the link is in service.
  Up:
    - Say Ready
    - indication: InService
    - Stays
  # The link stays in service, with no outage.
  Stays(n=0):
    - silence: hold
    - Accepts $n
    - no-indication: OutOfService|RemoteProcessorOutage|RemoteProcessorRecovered|Received
  # A takes B's next MSU, which it does only in service.
  Accepts(n=0):
    - Data $n $probe
    - Acked $n
    - indication: Received $probe
  # A sends one MSU and B acknowledges it.
  Sends(n=0):
    - Offer $probe
    - Sent $n $probe
    - Ack $n

  LocalOutage:
    - order: LocalProcessorOutage
    - Hear ProcessorOutage 1
  RemoteOutage:
    - Say ProcessorOutage 1
    - indication: RemoteProcessorOutage
  Resume: [{if: not resumesAlone, order: Continue}]
  LocalRecovery:
    - order: LocalProcessorRecovered
    - Resume
    - Hear ProcessorRecovered 1
    - Say Ready 1
    - Hear Ready 1
  RemoteRecovery:
    - Say ProcessorRecovered 1
    - Hear Ready 1
    - indication: RemoteProcessorRecovered
    - Resume

  # A real level 3 starts a link that has failed again.
  Failed(reason):
    - indication: OutOfService reason=$reason
    - {if: live, ignore: LinkStatus status=Alignment}
    - silence: hold
  Fails(reason): [Hear OutOfService, Failed $reason]
  FailsAfter(bound, reason): [HearAfter OutOfService $bound, Failed $reason]
  Stops:
    - order: Stop
    - Hear OutOfService
    - silence: hold
    - no-indication: OutOfService
  # The association is made anew, which is M2PA's power-on.
  Abort:
    - line: Cut
    - expect-line: Connection up=false
  Associate:
    - line: Restore
    - {expect-line: Connection up=true, within: reconnect}
