machine: Sender
doc: follows the state of one end, as its messages show it. That of the direction Unknown stands for both ends.
ref: RFC 4165, 4.1.3 to 4.1.5
standing: reconstructed
per: from Direction
states:
  Unseen: has sent nothing on this association.
  OutOfService: has sent Out of Service.
  NotAligned: has sent Alignment.
  Proving: sends proving messages.
  Working: has sent Ready or User Data.
  InOutage: has sent Processor Outage.
events:
  - Stops
  - Aligns
  - Proves(urgent bool)
  - IsReady
  - HasOutage
  - Congested(on bool)
  - Data
  - Sent(what text)
  - Disconnected
vars:
  heard: bool
  last: text
  since: duration
  beginningSeen: bool
  emergency: bool
  provingSince: duration
  carried: {type: bool, doc: says that it has sent User Data since the alignment.}
  busy: bool
  busySince: duration
functions:
  far() Direction: opposite(from)
  alone() bool: from == Unknown or not Sender(far()).heard
  lasted() duration: now - since
  aligned() bool: state in (Working, InOutage)
  inService() bool: aligned() and when(alone(), carried, Sender(far()).aligned())
  follows() bool: not alone() and Sender(far()).state == OutOfService and Sender(far()).since >= since
  limit() Range:
    doc: is the timer that ends this end's wait for the other.
    is:
      - {if: state == NotAligned, is: config.T2}
      - {if: state == Proving and Sender(far()).state == NotAligned, is: config.T3}
      - {if: aligned() and Sender(far()).state == Proving, is: config.T1}
      - Range()
  whyGivesUp() text:
    - {if: state == NotAligned, is: "'Alignment got no answer'"}
    - {if: alone(), is: "'proving was broken off'"}
    - {if: aligned(), is: "'the far end did not finish proving'"}
    - when(Sender(far()).state <= NotAligned, 'the far end did not begin proving', 'proving was broken off')
  whyLeaves() text:
    - {if: Numbers(from).doubted, is: Numbers(from).abnormal()}
    - if: Sender(far()).busy and not under(config.T6, now - Sender(far()).busySince)
      is: "'{nameOf(far())} stayed busy for {now - Sender(far()).busySince} ({spelt(config.T6)})'"
    - {if: "Numbers(from).waiting and not alone() and not under(config.T7, now - Numbers(from).waitingSince)", is: Numbers(from).unacknowledged()}
    - "''"
procedures:
  Enter(what text, working bool): [beginningSeen = state != Unseen, since = now, "Show('', from, what, working)"]
  EndBusy: [busy = false, "Close('busy {from}')"]
  LoseAlignment(what text): [carried = false, emergency = false, EndBusy, Numbers(from).Forget, "Enter(what, false)"]
  ForgetNumbers: [Numbers(Sent).Forget, Numbers(Received).Forget]
  GiveUp:
    - if: not follows()
      do:
        - "Report(Alignment, from, 'failed: {whyGivesUp()} after {lasted()}')"
        - {if: "not alone() and over(limit(), lasted())", do: "Report(Timer, from, 'waited {lasted()}; {spelt(limit())}')"}
        - Link.Failed('{nameOf(from)} gave up, as {whyGivesUp()}')
  Leave(how text):
    - if: not alone() and Sender(far()).state == Proving and not carried
      do: GiveUp
      else:
        - let why = when(follows(), 'the far end fell back first', whyLeaves())
        - Report(Failure, from, 'the link went out of service with {how}{when(why == "", "", "; ")}{why}')
        - if: not follows()
          do:
            - Link.Failed('{nameOf(from)} left service with {how}{when(why == "", "", " because ")}{why}')
  CheckProving:
    - let period = now - max(provingSince, Sender(far()).provingSince)
    - let allowed = when(emergency or Sender(far()).emergency, config.T4e, config.T4n)
    - if: not alone() and beginningSeen and Sender(far()).state >= Proving and (over(allowed, period) or under(allowed, lasted()))
      do:
        - Report(Timer, from, 'proving took {period}; {spelt(allowed)}')
  BeginService: ["Enter('in service', true)", Link.Progress]
table:
  Unseen:
    Stops: {do: [LoseAlignment('out of service')], next: OutOfService}

  Unseen, OutOfService:
    Aligns: {do: [LoseAlignment('not aligned'), RestartLevel3], next: NotAligned}

  Unseen, OutOfService, NotAligned:
    Proves: {do: [LoseAlignment('proving'), emergency = urgent, provingSince = now], next: Proving}

  # An alignment may do without proving.
  Unseen, NotAligned:
    IsReady: {do: [BeginService], next: Working}

  Unseen, Proving:
    Data: {do: [carried = true, BeginService], next: Working}

  NotAligned:
    Stops:
      # Mixed directions show one end waiting for the other.
      - {if: from == Unknown, do: []}
      - {do: [GiveUp, LoseAlignment('out of service')], next: OutOfService}

  Proving:
    Stops: {do: [GiveUp, LoseAlignment('out of service')], next: OutOfService}
    Aligns:
      - {if: from == Unknown, do: []}
      - {do: [GiveUp, LoseAlignment('not aligned')], next: NotAligned}
    Proves:
      - {if: urgent and not emergency, do: [emergency = true, provingSince = now]}
      - ignore
    IsReady: {do: [CheckProving, BeginService], next: Working}

  Unseen, NotAligned, Proving, Working:
    HasOutage:
      do: ["Report(Outage, from, 'processor outage')", "Enter('processor outage', false)", ForgetNumbers, Link.Progress]
      next: InOutage

  Working:
    Data: {do: [carried = true, {if: Link.state != InService, do: Link.Progress}]}

  InOutage:
    IsReady: {do: [ForgetNumbers, BeginService], next: Working}

  Working, InOutage:
    Stops: {do: [Leave('Out of Service'), LoseAlignment('out of service')], next: OutOfService}
    Aligns: {do: [Leave('Alignment'), LoseAlignment('not aligned'), RestartLevel3], next: NotAligned}

  any:
    Congested:
      - {if: on and not busy, do: [busy = true, busySince = now, "ReportAs('busy {from}', Congestion, from, 'busy')"]}
      - if: busy and not on
        do:
          - ReportAs('busy {from}', Congestion, from, 'busy for {now - busySince}')
          - EndBusy
          - Numbers(far()).Resumed
      - ignore
    Sent: {do: [heard = true, last = what]}
    Disconnected:
      - {if: heard, do: [LoseAlignment('no association')], next: Unseen}
      - ignore
    otherwise: ignore
