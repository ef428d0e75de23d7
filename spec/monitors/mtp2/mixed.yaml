machine: Mixed
doc: >-
  follows a link whose two directions are mixed. Status units do not say who sent them, so it goes by what the two ends
  must have done between them, and allows for one to lag.
ref: Q.703, 7 and 8
standing: reconstructed
states:
  Unseen: has had no unit.
  OutOfService: has had no SIO since the link or an alignment failed.
  NotAligned: has had SIO.
  Proving: has had SIN or SIE after that.
  Ready: has had a FISU after that, while the other end may still be proving.
  InService: has had evidence that both ends are in service.
  InOutage: has had SIPO, and no MSU since.
events:
  - SIOS
  - SIO
  - Proves(status Status, count int)
  - SIPO
  - Traffic(kind UnitKind, used bool, count int)
vars:
  since: duration
  sending: {type: text, doc: is the last status.}
  lastKind: {type: UnitKind, doc: is that of the last unit.}
  lastStatus: {type: duration, doc: is the time of the last status but SIB.}
  alternations: {type: int, doc: counts how often a lower status has followed in this state. Many show that one end stays behind.}
  lastSIO: duration
  waited: {type: duration, doc: is how long SIO was sent before the first SIOS.}
  provingSeen: {type: bool, doc: says that the input holds the start of the proving.}
  provingSince: {type: duration, doc: "is when SIN, or in an emergency SIE, was first sent."}
  emergency: bool
  provingUnits: int
  longestGap: {type: duration, doc: is the longest time between two of them.}
  fillIns: {type: int, doc: counts the FISUs since the last status.}
functions:
  settled() bool:
    doc: reports whether FISUs have gone on for so long that an end which was still proving would have shown itself.
    is: >-
      fillIns >= 2 and (provingUnits in (1, 2) and not Flow(Unknown).repeated or provingUnits > 0 and now - lastStatus > 2 * longestGap + Skew
      or over(t1(), now - since))
  late() bool: not config.input.timed or now - lastStatus > LongestDelay + Skew
  standing() text:
    - {if: state == OutOfService, is: "'an end is out of service (SIOS), and neither begins to align'"}
    - if: state == NotAligned and alternations > 1
      is: "'one end sends SIO and the other SIOS, so that one is not started'"
    - {if: state == NotAligned, is: "'SIO gets no answer'"}
    - if: state == Proving and alternations > 1 and sending == 'SIO' or state == Proving and alternations > 8 and now - lastSIO < Skew
      is: "'one end sends SIN or SIE and the other still SIO, so that one does not hear the first'"
    - {if: state == Proving, is: "'proving is not finished'"}
    - {if: state == InOutage, is: "'an end has a processor outage'"}
    - "'one end has finished proving and the other has not'"
  undecided() bool:
    - {if: state == Ready, is: lastKind != LSSU and (alternations == 0 or lastStatus - since < 1s)}
    - state == InOutage and fillIns > 1 and (late() or not Flow(Unknown).repeated)
  unacknowledged(from Direction) bool: config.input.timed and Numbers(from).waiting() and ranOut(config.T7, now - Numbers(from).waitingSince)
  whyFails() text:
    - let doubter = when(Numbers(Sent).hadAbnormalBSN(), Sent, Received)
    - let waiter = when(unacknowledged(Sent), Sent, Received)
    - {if: Numbers(doubter).hadAbnormalBSN(), is: "' after an abnormal BSN, {Numbers(doubter).doubtful}, for an MSU that was never sent'"}
    - {if: Numbers(Sent).hadAbnormalFIB() or Numbers(Received).hadAbnormalFIB(), is: "' after an abnormal FIB'"}
    - {if: Busy(Unknown).current(), is: "' after {now - Busy(Unknown).since} of congestion'"}
    - {if: unacknowledged(waiter), is: "' after no acknowledgement of FSN {Numbers(waiter).firstWaiting()} was seen ({spelt(config.T7)})'"}
    - {if: Flow(Unknown).recentDamage() > 0, is: "' after {Flow(Unknown).recentDamage()} bad frames'"}
    - "''"
  onlySIO() duration:
    doc: is how long this alignment had SIO and nothing else.
    is:
      - {if: state != NotAligned, is: 0s}
      - when(alternations == 0, Flow(Unknown).stillUntil() - since, waited)
  last() text: when(lastKind == LSSU, sending, text(lastKind))
procedures:
  Enter(what text, working bool): [since = now, alternations = 0, "Show('', Unknown, what, working)"]
  NoteStatus(status Status): [sending = text(status), lastKind = LSSU, lastStatus = now, fillIns = 0]
  CountProving(status Status, count int):
    - {if: provingUnits > 0, do: "longestGap = max(longestGap, now - lastStatus)"}
    - provingUnits += count
    - {if: status == SIE and not emergency, do: [emergency = true, provingSince = now]}
    - NoteStatus(status)
  BeginProving(status Status, count int):
    - provingUnits = 0
    - emergency = false
    - provingSince = now
    - provingSeen = state != Unseen
    - longestGap = 0s
    - CountProving(status, count)
    - Enter('proving', false)
    - ForgetNumbers
    - RestartLevel3
  Fail(status Status):
    - let why = whyFails()
    - Report(Failure, Unknown, 'the link went out of service with {status}{why}')
    - Link.Failed('one end left service with {status}{why}')
    - NoteStatus(status)
    - ForgetNumbers
  BreakOff(status Status):
    - "Report(Alignment, Unknown, 'failed: {status} while {standing()}')"
    - Link.AlignmentFailed('one end broke off the alignment with {status} while {standing()}')
    - NoteStatus(status)
  # The first end to prove may wait up to T3 for the other, and the input may lack an SIE of the other direction.
  CheckProving:
    - let period = now - provingSince
    - let short = not under(t4e(), now - since) and not over(t4e(), period - when(emergency, config.T3.most, LongestDelay))
    - let normal = not emergency and not under(t4n(), period) and not over(t4n(), period - config.T3.most)
    - if: provingSeen and not short and not normal
      do:
        - Report(Timer, Unknown, 'proving took {period}; {spelt(t4n())} and {spelt(t4e())}{otherVariant(period)}')
  BeginService(kind UnitKind): [lastKind = kind, "Enter('in service', true)", Link.Progress]
  BeginOutage:
    - Report(Outage, Unknown, 'processor outage (SIPO)')
    - NoteStatus(SIPO)
    - Enter('processor outage', false)
    - ForgetNumbers
table:
  Unseen:
    SIOS: {do: [NoteStatus(SIOS), "Enter('out of service', false)"], next: OutOfService}
    Traffic:
      - {if: used, do: [BeginService(kind)], next: InService}
      - {do: [lastKind = kind, fillIns = count, "Enter('aligned', true)"], next: Ready}

  Unseen, OutOfService:
    SIO: {do: [NoteStatus(SIO), "Enter('not aligned', false)"], next: NotAligned}

  Unseen, NotAligned:
    Proves: {do: ["BeginProving(status, count)"], next: Proving}

  OutOfService:
    SIOS: {do: [NoteStatus(SIOS)]}
    # Without an SIO first, it is from an end that has yet to notice the failure.
    Proves:
      - {if: config.input.sparse or config.input.timed and late() and sending == 'SIOS', do: ["BeginProving(status, count)"], next: Proving}
      - ignore

  OutOfService, NotAligned:
    # No end goes on sending MSUs for this long without its peer, so the alignment was left out.
    Traffic:
      - {if: kind == MSU and config.input.timed and now - lastStatus > 2 * config.T7.most, do: [BeginService(kind)], next: InService}
      - ignore

  NotAligned:
    SIO: {do: [NoteStatus(SIO)]}
    # The end that sent SIO may have given up, or the other may only now have been switched on.
    SIOS: {do: [{if: alternations == 0, do: waited = now - since}, alternations += 1, NoteStatus(SIOS)]}

  Proving:
    Proves: {do: ["CountProving(status, count)"]}
    SIO: {do: [alternations += 1, lastSIO = now, NoteStatus(SIO)]}
    SIOS:
      - {if: config.input.timed and now - since < 50ms, do: [NoteStatus(SIOS), "Enter('not aligned', false)"], next: NotAligned}
      - {do: [BreakOff(SIOS), "Enter('out of service', false)"], next: OutOfService}
    Traffic:
      - {if: kind == MSU, do: [BeginService(kind)], next: InService}
      - {do: [CheckProving, lastKind = kind, fillIns = count, "Enter('aligned', true)"], next: Ready}

  Ready:
    Traffic:
      - {if: kind == MSU, do: [BeginService(kind)], next: InService}
      - {do: [lastKind = kind, fillIns += count]}
    Proves:
      - {if: settled() and provingUnits > 2, do: [Fail(status), "BeginProving(status, count)"], next: Proving}
      - {do: [alternations += 1, "CountProving(status, count)"]}
    SIOS:
      - {if: settled() or undecided(), do: [Fail(SIOS), "Enter('out of service', false)"], next: OutOfService}
      - {do: [BreakOff(SIOS), "Enter('out of service', false)"], next: OutOfService}
    SIO:
      - {if: settled() or undecided(), do: [Fail(SIO), "Enter('not aligned', false)"], next: NotAligned}
      - {do: [BreakOff(SIO), "Enter('not aligned', false)"], next: NotAligned}

  Unseen, Proving, Ready, InService:
    SIPO: {do: [BeginOutage], next: InOutage}

  InService:
    Traffic: {do: [lastKind = kind]}

  InOutage:
    SIPO: {do: [NoteStatus(SIPO)]}
    Traffic:
      - {if: kind == MSU and late(), do: [ForgetNumbers, BeginService(kind)], next: InService}
      - {do: [lastKind = kind, {if: kind == FISU, do: fillIns += count}, ForgetNumbers]}

  InService, InOutage:
    SIOS: {do: [Fail(SIOS), "Enter('out of service', false)"], next: OutOfService}
    SIO: {do: [Fail(SIO), "Enter('not aligned', false)"], next: NotAligned}
    Proves:
      # The last status units of the other end may be recorded late, or it may still prove while this one is in outage.
      - {if: "provingUnits > 0 and (state == InOutage and Link.state != InService or config.input.timed and now - since < Skew)", do: []}
      - {do: [Fail(status), "BeginProving(status, count)"], next: Proving}

  any:
    otherwise: ignore
