machine: Sender
doc: follows the state of one end, as its signal units show it.
ref: Q.703, 7 and 8
standing: reconstructed
per: from Direction
states:
  Unseen: has sent nothing.
  OutOfService: sends SIOS.
  NotAligned: sends SIO.
  Proving: sends SIN or SIE.
  Working: sends FISUs, MSUs or SIB.
  InOutage: sends SIPO.
events:
  SIOS: is that status.
  SIO: is that status.
  Proves(status Status): is SIN or SIE.
  SIPO: is that status.
  Traffic(kind UnitKind, used bool): is a FISU, an MSU or SIB. With used, its numbers show that an MSU has passed.
  HeardAgain: ends a silence.
vars:
  lastKind: {type: UnitKind, doc: is that of the last unit in service.}
  since: duration
  beginningSeen: {type: bool, doc: says that the input holds the start of the state.}
  provingSeen: {type: bool, doc: says so of the latest proving.}
  emergency: bool
  provingSince: {type: duration, doc: "is when SIN, or in an emergency SIE, was first sent."}
  carried: {type: bool, doc: "says that an MSU has passed since the alignment, which shows that both ends were in service."}
  lastMSU: duration
  ready: {type: bool, doc: says that proving is over and the far end has not been seen to follow.}
functions:
  far() Direction: opposite(from)
  name() text: nameOf(from)
  lasted() duration: now - since
  aligned() bool: state in (Working, InOutage)
  sending() text:
    - {if: state == OutOfService, is: "'SIOS'"}
    - {if: state == NotAligned, is: "'SIO'"}
    - {if: state == Proving, is: "when(emergency, 'SIE', 'SIN')"}
    - {if: state == InOutage, is: "'SIPO'"}
    - when(lastKind == LSSU, 'SIB', text(lastKind))
  taking(span duration) text: when(config.input.timed, ' in {span}', '')
  fellBackFirst() bool: Sender(far()).state != Unseen and Sender(far()).state < state and Sender(far()).since >= since
  blame() text: when(fellBackFirst(), '; the far end fell back first', '')
  farEndFollowed() bool:
    doc: reports whether the far end was aligned with this one, even if the units that say so were left out.
    is: Sender(far()).aligned() or Sender(far()).state == Proving and carried and lastMSU >= Flow(far()).heard and ranOut(t4e(), lastMSU - Sender(far()).since)
  inService() bool:
    - {if: not aligned(), is: false}
    - {if: Sender(far()).state != Unseen, is: farEndFollowed()}
    - carried or over(t1(), Flow(from).heard - since)
  troubleHeard() text:
    doc: says what was wrong with the bits that this end received, or is empty.
    is:
      - {if: "lineTrouble() != ''", is: lineTrouble()}
      - {if: Flow(far()).silent(60ms + slack()), is: "'no good unit had come from {nameOf(far())} for {now - Flow(far()).heard}'"}
      - {if: Flow(far()).recentDamage() > 0, is: "'the line has errors, with {Flow(far()).recentDamage()} bad frames from {nameOf(far())} just before'"}
      - "''"
  whyLeft() text:
    doc: says what the line shows of why this end left service, or is empty.
    is:
      - let waited = now - Numbers(from).waitingSince
      - if: Numbers(far()).hadAbnormalBSN()
        is: "'{nameOf(far())} sent an abnormal BSN, {Numbers(far()).doubtful}, for an MSU that was never sent'"
      - if: Numbers(far()).hadAbnormalFIB()
        is: "'{nameOf(far())} sent an abnormal FIB, inverted without a negative acknowledgement'"
      - if: Busy(far()).current() and Numbers(from).waiting() and ranOut(config.T6, Busy(far()).holdingUp())
        is: "'{nameOf(far())} stayed busy for {Busy(far()).holdingUp()} ({spelt(config.T6)})'"
      - {if: "state == Working and Numbers(from).waiting() and ranOut(config.T7, waited)", is: "unacknowledged(waited)"}
      - when(troubleHeard() == '', level3Trouble(), troubleHeard())
  unacknowledged(waited duration) text:
    - let what = 'no acknowledgement of FSN {Numbers(from).firstWaiting()} was seen'
    - let timing = when(config.input.timed, ' for {waited} ({spelt(config.T7)})', '')
    - {if: "troubleHeard() != ''", is: "'{what}{timing}, and {troubleHeard()}'"}
    - if: Numbers(from).bitsDiffer() and not Numbers(from).basic
      is: "'{what}{timing}, and {name()} ignored a negative acknowledgement, as an end that uses PCR does'"
    - "'{what}{timing}'"
  provedWithin(timer Range, sinceBoth duration, wait duration, exact bool) bool:
    doc: holds each bound against the start that favours it.
    is: not under(timer, lasted()) and (not exact or not over(timer, sinceBoth - wait))
procedures:
  Enter(what text, working bool):
    - beginningSeen = state != Unseen
    - since = now
    - Show('', from, what, working)
  LoseAlignment(what text):
    - provingSeen = false
    - emergency = false
    - carried = false
    - ready = false
    - Enter(what, false)
    - Numbers(from).Forget
  BeginProving(status Status):
    - LoseAlignment('proving')
    - provingSeen = beginningSeen
    - provingSince = now
    - emergency = status == SIE
    - Numbers(from).Reset
    - Echo.Restart
    - RestartLevel3
  GiveUp(why text, timer Range, cause text):
    - let doubt = when(beginningSeen and under(timer, lasted()), '; {spelt(timer)}, so it was stopped or the timer is too short', '')
    - "Report(Alignment, from, 'failed: {why}{taking(lasted())}{doubt}')"
    - if: over(timer, lasted())
      do:
        - let ansi = timer.name == 'T3' and fits(config.ansiT3, lasted())
        - let hint = when(ansi, '; it looks like ANSI, for which there is --variant ansi', '')
        - Report(Timer, from, 'waited {lasted()}; {spelt(timer)}{hint}')
    - let expiry = when(doubt == '', ' ({timer.name})', '')
    - Link.AlignmentFailed('{name()} gave up{expiry}, as {cause}')
  BreakOff(status Status):
    - let stage = when(state == Proving, 'proving', 'SIO')
    - let after = when(config.input.timed, 'after {lasted()} of {stage}', 'after {stage}')
    - "Report(Alignment, from, 'failed: {status} {after}{blame()}')"
    - let cause = when(troubleHeard() == '', 'it was stopped, or it received errors that the input does not show', troubleHeard())
    - if: not fellBackFirst()
      do:
        - Link.AlignmentFailed('{name()} broke off the alignment with {status}, as {cause}')
  LeaveService(status Status):
    - if: ready and Link.state != InService and Sender(far()).state == Proving and not farEndFollowed()
      do:
        - GiveUp('the far end did not finish proving', t1(), '{nameOf(far())} did not finish proving')
      else:
        - let why = when(fellBackFirst(), '', whyLeft())
        - let remark = when(why == '', blame(), '; {why}')
        - Report(Failure, from, 'the link went out of service with {status}{remark}')
        - let cause = when(why == '', ', and the line does not show why; it was stopped, or it received errors', ' because {why}')
        - if: not fellBackFirst()
          do:
            - Link.Failed('{name()} left service with {status}{cause}')
  # T4 runs from when both ends send SIN or SIE. If the first unit after it is an MSU, FISUs may have been left out.
  CheckProving(exact bool):
    - let both = Sender(far()).provingSeen
    - let period = now - when(both, max(provingSince, Sender(far()).provingSince), provingSince)
    - let wait = when(both, LongestDelay, config.T3.most)
    - let mayBeNormal = not emergency and not (both and Sender(far()).emergency)
    - let mayBeShort = not mayBeNormal or not both
    - let fine = mayBeNormal and provedWithin(t4n(), period, wait, exact) or mayBeShort and provedWithin(t4e(), period, wait, exact)
    - if: beginningSeen and not fine
      do:
        - let allowed = when(mayBeNormal and mayBeShort, '{spelt(t4n())} and {spelt(t4e())}', spelt(when(mayBeNormal, t4n(), t4e())))
        - let doubt = when(over(when(mayBeShort, t4e(), t4n()), period), ' (errors make proving start again)', '')
        - Report(Timer, from, 'proving took {period}; {allowed}{doubt}{otherVariant(period)}')
  BeginOutage:
    - Report(Outage, from, 'processor outage (SIPO)')
    - Enter('processor outage', false)
    # A flush after an outage moves the numbers of both ends.
    - ForgetNumbers
    - Link.Progress
  TakeTraffic(kind UnitKind, used bool):
    - lastKind = kind
    - {if: kind == MSU, do: lastMSU = now}
    - {if: used, do: carried = true}
    - {if: Link.state != InService, do: Link.Progress}
  BeginTraffic:
    - ready = state == Proving and not Sender(far()).aligned()
    - Enter(when(ready, 'aligned', 'in service'), not ready or Sender(far()).state == Unseen)
table:
  Unseen:
    SIOS: {do: [LoseAlignment('out of service')], next: OutOfService}

  Unseen, OutOfService:
    SIO: {do: [LoseAlignment('not aligned')], next: NotAligned}

  Unseen, OutOfService, NotAligned:
    Proves: {do: [BeginProving(status)], next: Proving}
    Traffic: {do: [BeginTraffic, "TakeTraffic(kind, used)"], next: Working}
    SIPO: {do: [BeginOutage], next: InOutage}

  NotAligned:
    SIOS:
      - if: Sender(far()).state <= OutOfService
        do:
          - GiveUp('SIO got no answer', t2(), '{nameOf(far())} did not answer SIO')
          - LoseAlignment('out of service')
        next: OutOfService
      - if: ranOut(t2(), lasted())
        do:
          - GiveUp('the far end was not heard', t2(), 'it did not hear {nameOf(far())}, which was aligning too')
          - LoseAlignment('out of service')
        next: OutOfService
      - {do: [BreakOff(SIOS), LoseAlignment('out of service')], next: OutOfService}

  Proving:
    SIOS:
      - if: Sender(far()).state == NotAligned and Sender(far()).since <= since
        do:
          - GiveUp('the far end did not begin proving', config.T3, '{nameOf(far())} kept sending SIO and so does not hear it')
          - LoseAlignment('out of service')
        next: OutOfService
      - {do: [BreakOff(SIOS), LoseAlignment('out of service')], next: OutOfService}
    SIO: {do: [BreakOff(SIO), LoseAlignment('not aligned')], next: NotAligned}
    Proves:
      - {if: status == SIE and not emergency, do: [emergency = true, provingSince = now]}
      - ignore
    Traffic: {do: [CheckProving(kind != MSU), BeginTraffic, "TakeTraffic(kind, used)"], next: Working}
    SIPO: {do: [CheckProving(true), ready = not Sender(far()).aligned(), BeginOutage], next: InOutage}

  Working:
    Traffic: {do: ["TakeTraffic(kind, used)"]}
    SIPO: {do: [BeginOutage], next: InOutage}

  InOutage:
    Traffic: {do: [ForgetNumbers, BeginTraffic, "TakeTraffic(kind, used)"], next: Working}

  Working, InOutage:
    SIOS: {do: [LeaveService(SIOS), LoseAlignment('out of service')], next: OutOfService}
    SIO: {do: [LeaveService(SIO), LoseAlignment('not aligned')], next: NotAligned}
    Proves: {do: [LeaveService(status), BeginProving(status)], next: Proving}

  any:
    HeardAgain:
      do:
        - Show('', from, when(state == Working, 'in service', 'sending {sending()}'), state == Working)
    otherwise: ignore
