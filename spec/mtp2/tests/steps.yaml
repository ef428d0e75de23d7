# Steps that the Q.781 tests share. A is the equipment under test and B is the tester.
tests: []

rules:
  # A real level 3 sends a link test as soon as it can. B acknowledges it and renumbers, so that
  # the first MSU that a test orders still has FSN 0.
  Unasked:
    if: live and not offered
    when: MSU fsn=0 fib=1
    do: [{set: {shift: shift + 1, trailing: true}}]
  UnaskedAgain: {if: trailing and pcr, when: MSU fsn=$top}
  AfterUnasked:
    if: trailing
    when: FISU fsn=$top fib=1
    do: [{set: {trailing: false}}]
  # For tests that serve both methods and leave an MSU unacknowledged.
  Cycle: {if: pcr, when: MSU, enabled: false}

macros:
  OutOfService:
    - if: live
      then:
        - {order: Stop}
        - LocalRecovery
        - {order: EmergencyCeases}
        - {silence: lag, skip: '*'}
    - current: LSSU status=SIOS

  # Emergency proving saves eight seconds a test. No order is given to equipment that aligns by itself.
  InService:
    - if: live
      then:
        - {silence: lag, skip: '*'}
        - set: {status: Unseen}
        - {current: 'LSSU status=?status', optional: true}
        - if: status != SIO
          then:
            - either:
                - expect: LSSU status=SIO
                - [{silence: restart}, {order: Start}, {expect: LSSU status=SIO}]
              skip: LSSU
      else: [{current: LSSU status=SIOS}, Start]
    - fill: LSSU status=SIO
    - expect: LSSU status=SIN|SIE
    - fill: LSSU status=SIE
    - {expect: FISU, within: T4n.max, skip: LSSU status=SIN|SIE}
    - fill: FISU
    - silence: when(live, 500ms, lag)

  Start:
    - order: Start
    - expect: LSSU status=SIO
  Open(answer=SIN):
    - Start
    - fill: LSSU status=SIO
    - expect: LSSU status=$answer
  Prove:
    - Open
    - fill: LSSU status=SIN
    - mark: proving
  Proved(period=T4n):
    - {expect: FISU bsn=$top bib=1 fsn=$top fib=1, time: $period, since: proving}
  AlignedReady: [Prove, Proved]
  AlignedNotReady:
    - order: LocalProcessorOutage
    - Prove
    - {expect: LSSU status=SIPO, time: T4n, since: proving}
  LocalOutage:
    - order: LocalProcessorOutage
    - expect: LSSU status=SIPO
  # ANSI has one order, Resume, where the ITU has two.
  LocalRecovery: [{order: LocalProcessorRecovered, if: not ansi}, {order: Resume, if: ansi}]
  GoesOn: [{order: Continue, if: not blueBook and not ansi}, {order: Resume, if: ansi}]
  RemoteOutage:
    - fill: LSSU status=SIPO
    - silence: lag

  # B closes the alignment, and the link is in service.
  Up:
    - fill: FISU
    - silence: hold
    - Accepts
    - indication: InService
  # A takes B's next MSU, which it does only in service.
  Accepts(n=0):
    - send: MSU fsn=$n payload=$probe
    - expect: FISU bsn=$n
    - indication: Received $probe
    - no-indication: OutOfService
  Offer(payload):
    - set: {offered: true}
    - order: Transmit $payload
  # A sends one MSU and B acknowledges it.
  Sends(n=0):
    - Offer $probe
    - {expect: MSU fsn=$n fib=1 payload=$probe, skip: FISU}
    - fill: FISU bsn=$n
    - {expect: FISU fsn=$n, skip: MSU fsn=$n}
  # A is offered n short MSUs at once, each of which holds its number.
  OfferMany(n):
    - set: {offered: true}
    - repeat: $n
      as: i
      steps: [{order: 'Transmit $(join(lead, join(octets(1, i / 256), octets(1, i % 256))))'}]

  # Some sheets leave more unacknowledged than a slow line with a short T7 can carry.
  FitsT7(octets):
    - {not-applicable: T7 expires before the line has carried all that the sheet leaves unacknowledged, if: ($octets) * octet > timers.T7}

  Fails(reason):
    - expect: LSSU status=SIOS
    - indication: OutOfService reason=$reason
  FailsAfter(bound, reason):
    - {expect: LSSU status=SIOS, time: $bound}
    - indication: OutOfService reason=$reason
  Stops:
    - order: Stop
    - expect: LSSU status=SIOS
    - silence: hold
  OneBadIn(units):
    - fill:
        - {send: FISU, damage: fcs}
        - {send: FISU, count: $units - 1}
  Peer(status): [{fill: LSSU status=$status}]
