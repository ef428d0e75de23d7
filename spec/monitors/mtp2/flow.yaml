machine: Flow
doc: watches whether the units of one direction keep coming, and in what shape. Silence is evidence only where repeats are recorded.
ref: Q.703, 4 and 10
standing: reconstructed
per: from Direction
states:
  Unheard: has had no good unit.
  Flowing: has had one.
  Stopped: has had none for so long that the receiver must fail.
events:
  - Heard(data bytes, count int, until duration)
  - Damaged(count int)
timers:
  Silence: {}
vars:
  heard: {type: duration, doc: is the time of the last good unit.}
  previous: {type: bytes, doc: is that unit if it was short enough to be a FISU or an LSSU.}
  repeats: {type: int, doc: counts the repeats since the units last paused.}
  run: {type: int, doc: counts the identical units in a row.}
  repeated: {type: bool, doc: says that the input keeps repeats. Some recorders keep just two of each run.}
  damaged: {type: int, doc: counts the bad frames of the latest burst.}
  lastDamage: duration
functions:
  gapless() bool:
    doc: reports whether every unit was being recorded when the last one came.
    is: config.input.complete or config.input.timed and config.input.precision <= 10ms and repeats >= 100
  silent(span duration) bool: state != Unheard and gapless() and now - heard > span
  recentDamage() int: when(now - lastDamage <= 1s, damaged, 0)
  stillUntil() duration:
    doc: is the time up to which the last unit is known to have been sent. Without repeats, only a change is recorded.
    is: when(repeated or config.input.sparse, heard, now)
procedures:
  Count(data bytes, count int, until duration):
    - {if: now - heard > 50ms, do: repeats = 0}
    - let again = count - 1 + int(data == previous)
    - {if: len(data) <= 8, do: [repeats += again, previous = data], else: previous = hex()}
    - run = when(again == count, run, 0) + count
    - {if: run > 2, do: repeated = true}
    - heard = until
    - {if: gapless(), do: start Silence for until - now + 500ms + slack()}
table:
  Unheard, Flowing:
    Heard: {do: ["Count(data, count, until)"], next: Flowing}
  Flowing:
    Silence:
      - if: silent(500ms) and (config.input.complete or Flow(opposite(from)).heard > heard + Skew)
        do:
          - ReportAs('silence {from}', Failure, from, 'the units stopped at {heard}')
          - Show('', from, 'silent', false)
        next: Stopped
      - ignore
  Stopped:
    Heard:
      do:
        - ReportAs('silence {from}', Failure, from, 'the units stopped at {heard}, for {now - heard}')
        - Close('silence {from}')
        - Count(data, count, until)
        - {if: from != Unknown, do: Sender(from).HeardAgain}
      next: Flowing
    Silence: ignore
  Unheard:
    Silence: unexpected
  any:
    Damaged: {do: [damaged = recentDamage() + count, lastDamage = now]}
