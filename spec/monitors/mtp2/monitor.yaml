monitor: mtp2
doc: judges a recorded SS7 link, at level 2 and as far as the link test and changeover of level 3.
ref: Q.703
follows: mtp2
uses: [mtp2/su]
include: [../mtp3/level3.yaml, ../line.yaml]
machines: [link.yaml, sender.yaml, mixed.yaml, numbers.yaml, busy.yaml, flow.yaml, echo.yaml]

config:
  rate: {type: int, default: 64000}
  extended: bool
  pcr: bool

ranges:
  T1: {}
  T2: {}
  T3: {}
  T4n: {}
  T4e: {}
  T5: {}
  T6: {}
  T7: {}
  fastT1: {timer: T1, set: {rate: 1984000}}
  fastT2: {timer: T2, set: {rate: 1984000}}
  fastT4n: {timer: T4n, set: {rate: 1984000}}
  fastT4e: {timer: T4e, set: {rate: 1984000}}
  ansiT3: {timer: T3, set: {variant: ANSI}}
  ansiT4n: {timer: T4n, set: {variant: ANSI}}
  ansiT4e: {timer: T4e, set: {variant: ANSI}}
  ituT4n: {timer: T4n, set: {variant: ITU}}

constants:
  LongestUnit: 281     # octets
  LongestDelay: 600ms  # the round trip of a satellite link, by which one end may be seen late
  Skew: 200ms          # by which a recording may have the two directions out of step

functions:
  modulus() int: when(config.extended, 4096, 128)
  ahead(number int, of int) int: (number - of) % modulus()
  slack() duration:
    doc: allows for the longest unit, which can stand in the way of the one that is measured.
    is: 10ms + LongestUnit * 8 * 1s / config.rate
  over(timer Range, measured duration) bool: not config.input.sparse and above(timer, measured, slack())
  under(timer Range, measured duration) bool: not config.input.sparse and below(timer, measured, slack())
  fits(timer Range, measured duration) bool: timer.most > 0s and not over(timer, measured) and not under(timer, measured)
  ranOut(timer Range, measured duration) bool: not config.input.timed or not below(timer, measured, slack())
  atAnyRate(usual Range, fast Range) Range:
    doc: widens a range where extended numbers suggest a high speed and the rate was not given.
    is:
      - {if: not config.extended or fast.most == 0s, is: usual}
      - Range(name=usual.name, least=min(usual.least, fast.least), most=max(usual.most, fast.most))
  t1() Range: atAnyRate(config.T1, config.fastT1)
  t2() Range: atAnyRate(config.T2, config.fastT2)
  t4n() Range: atAnyRate(config.T4n, config.fastT4n)
  t4e() Range: atAnyRate(config.T4e, config.fastT4e)
  otherVariant(period duration) text:
    - if: config.variant != ANSI and (fits(config.ansiT4n, period) or fits(config.ansiT4e, period))
      is: "'; it looks like ANSI, for which there is --variant ansi'"
    - {if: "config.variant == ANSI and fits(config.ituT4n, period)", is: "'; it looks like ITU, for which there is --variant itu'"}
    - "''"
  bothRecorded() bool: Flow(Sent).state != Unheard and Flow(Received).state != Unheard and not config.input.unmarked
  used(su Unit) bool: su.kind == MSU or su.kind == FISU and (su.fsn != modulus() - 1 or su.bsn != modulus() - 1)
  marked(from Direction) Direction: when(config.input.unmarked, Unknown, from)

procedures:
  TellSender(from Direction, su Unit):
    - if: su.kind != LSSU or su.status == SIB
      do: Sender(from).Traffic(su.kind, used(su))
      else:
        - {if: su.status == SIOS, do: Sender(from).SIOS}
        - {if: su.status == SIO, do: Sender(from).SIO}
        - {if: "su.status in (SIN, SIE)", do: Sender(from).Proves(su.status)}
        - {if: su.status == SIPO, do: Sender(from).SIPO}
  TellMixed(su Unit, count int):
    - if: su.kind != LSSU or su.status == SIB
      do: Mixed.Traffic(su.kind, used(su), count)
      else:
        - {if: su.status == SIOS, do: Mixed.SIOS}
        - {if: su.status == SIO, do: Mixed.SIO}
        - {if: "su.status in (SIN, SIE)", do: "Mixed.Proves(su.status, count)"}
        - {if: su.status == SIPO, do: Mixed.SIPO}
  Take(from Direction, su Unit, data bytes, count int, until duration):
    - let end = marked(from)
    - Flow(end).Heard(data, count, until)
    - {if: end == Unknown, do: "TellMixed(su, count)", else: "TellSender(end, su)"}
    - {if: su.kind == LSSU and su.status == SIB, do: Busy(end).SIB}
    - if: su.kind != LSSU
      do: [{if: from == Unknown, do: ForgetNumbers, else: "Numbers(from).Unit(su, count)"}]
    - if: su.kind == MSU
      do:
        - {if: end != Unknown and Echo.state != Distinct, do: "Echo.MSU(end, data)"}
        - TakeMSU(end, su.fsn, su.payload)
  ForgetNumbers: [Numbers(Sent).Forget, Numbers(Received).Forget]

on:
  Frame:
    - decode: su = Unit(data, config.extended)
      do: ["Take(from, su, data, count, until)"]
      else: ["Malformed(from, problem)", "Flow(marked(from)).Damaged(count)"]
  Damage: ["Flow(marked(from)).Damaged(count)"]
  Condition: ["Line(from).Changed(condition)"]
  End: [EndLevel3, Link.End]
