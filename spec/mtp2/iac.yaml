machine: IAC
doc: is initial alignment control. It finds the remote end and proves the link.
ref: Q.703, 7, figure 9
standing: reconstructed
states:
  Idle: does nothing.
  NotAligned: sends SIO until the remote end answers.
  Aligned: sends SIN or SIE until the remote end does.
  Proving: counts errors for a proving period.
events: [Start, Stop, Emergency, SIO, SIN, SIE, SIOS, AbortProving, CorrectUnit]
timers:
  T2:
    - {if: ansi() and highSpeed(), default: 23s, range: [5s, 30s], doc: limits the wait for the remote end to begin aligning.}
    - {if: ansi(), default: 11500ms, range: [5s, 14s]}
    - {default: 10s, range: [5s, 150s]}
  T3:
    - {if: ansi(), default: 11500ms, range: [5s, 14s], doc: limits the wait for the remote end to begin proving.}
    - {if: config.edition == 1988, default: 1200ms, range: [1s, 1500ms]}
    - {default: 1200ms, range: [1s, 2s]}
  T4: {doc: ends a proving period.}
periods:
  # ANSI proves for 16,384 or 4,096 octets. Its figures in seconds suit 56 kbit/s, so at 64 kbit/s both readings are allowed.
  T4n:
    - {if: lowSpeed(), default: 110s, range: [100s, 120s], doc: is the normal proving period.}
    - {if: ansi() and highSpeed(), default: 30s, range: [27s, 33s]}
    - {if: ansi() and config.rate == 56000, default: 2300ms, range: [2070ms, 2530ms]}
    - {if: ansi(), default: 2300ms, range: [1800ms, 2530ms]}
    - {if: highSpeed(), default: 30s, range: [3s, 70s]}
    - {default: 8200ms, range: [7500ms, 9500ms]}
  T4e:
    - {if: lowSpeed(), default: 7s, range: [6s, 8s], doc: is the emergency proving period.}
    - {if: ansi() and highSpeed(), default: 5s, range: [4500ms, 5500ms]}
    - {if: ansi() and config.rate == 56000, default: 600ms, range: [540ms, 660ms]}
    - {if: ansi(), default: 600ms, range: [450ms, 660ms]}
    - {default: 500ms, range: [400ms, 600ms]}
vars:
  emergency: {type: bool, doc: says that this end has an emergency and so sends SIE.}
  short: {type: bool, doc: says that either end has one and so the period is T4e.}
  aborted: {type: int, doc: is Cp and counts the proving periods aborted.}
  further: {type: bool, doc: says that the present period was aborted and another must follow.}
procedures:
  Answer: [stop T2, "TXC.SendStatus(when(emergency, SIE, SIN))", start T3]
  DeclareEmergency: [emergency = true, short = true, TXC.SendStatus(SIE)]
  Prove:
    - further = false
    - AERM.Start(when(short, Tie, Tin))
    - start T4 for when(short, period(T4e), period(T4n))
  Finish: [stop T2 T3 T4, AERM.Stop, emergency = false, further = false]
  Fail(reason Reason): [Finish, LSC.AlignmentNotPossible(reason)]
invariants:
  T2 runs exactly while not aligned: running(T2) == (state == NotAligned)
  T3 runs exactly while aligned: running(T3) == (state == Aligned)
  T4 runs exactly while proving: running(T4) == (state == Proving)
  the AERM watches exactly a period that can succeed: (AERM.state == Monitoring) == (state == Proving and not further)
table:
  Idle:
    Start: {do: [TXC.SendStatus(SIO), start T2], next: NotAligned, ref: Q.781 1.2}
    Stop: ignore

  Idle, NotAligned:
    Emergency: {do: [emergency = true], ref: Q.781 1.19 and 1.21}

  NotAligned:
    SIO, SIN: {do: [short = emergency, Answer], next: Aligned, ref: Q.781 1.5 and 1.17}
    SIE: {do: [short = true, Answer], next: Aligned, ref: Q.781 1.22 and 1.24}
    T2: {do: [Fail(T2Expired)], next: Idle, ref: Q.781 1.2}

  Aligned:
    SIN: {do: [stop T3, aborted = 0, Prove], next: Proving, ref: Q.781 1.5}
    SIE: {do: [stop T3, aborted = 0, short = true, Prove], next: Proving, ref: Q.781 7.4, standing: confirmed}
    Emergency: {do: [DeclareEmergency], ref: Q.781 1.20}
    T3: {do: [Fail(T3Expired)], next: Idle, ref: Q.781 1.3}

  Proving:
    T4:
      - {if: further, do: [Prove]}
      - {do: [Finish, LSC.AlignmentComplete], next: Idle, ref: Q.781 1.4}
    CorrectUnit:
      - {if: further, do: [Prove], ref: Q.781 7.2, standing: confirmed}
      - ignore
    AbortProving:
      - {if: aborted + 1 == M, do: [Fail(ProvingFailed)], next: Idle, ref: Q.781 7.3}
      - {do: [aborted += 1, further = true], ref: Q.781 7.2, standing: confirmed}
    SIO: {do: [stop T4, AERM.Stop, further = false, start T3], next: Aligned, ref: Q.781 1.7}
    SIE:
      - {if: not short, do: [short = true, Prove]}
      - ignore
    Emergency:
      - {if: not emergency, do: [DeclareEmergency, Prove], ref: Q.781 1.23}
      - ignore

  Aligned, Proving:
    SIOS: {do: [Fail(ReceivedSIOS)], next: Idle, ref: Q.781 1.32}

  NotAligned, Aligned, Proving:
    Stop: {do: [Finish], next: Idle, ref: "Q.781 1.25, 1.26 and 1.32"}

  any:
    otherwise: ignore
