# Every monitor has this part without naming it. The package runtime/monitor gives the orders and takes the indications.
part: Monitor

enums:
  Finding:
    Alignment: is an attempt to come into service that failed.
    Configuration: is a setting on which the ends disagree, or a line that is looped.
    Congestion: is an end that cannot take traffic.
    Errors: is a bad frame.
    Failure: is a loss of service.
    Gap: is a jump in the sequence numbers.
    Outage: is an end whose upper layer has stopped.
    Procedure: is a request that is refused or not answered, or a frame that breaks the rules.
    Retransmission: is a frame that is sent again, or asked for again.
    Timer: is a time outside its range.

records:
  Input:
    timed: {type: bool, doc: says that the frames have times.}
    precision: {type: duration, doc: is the step of their clock.}
    unmarked: {type: bool, doc: "says that both directions are mixed, so that a direction is inferred at best."}
    sparse: {type: bool, doc: says that frames may be left out which are not repeats.}
    complete: {type: bool, doc: "says that nothing is left out, not even repeats."}
    sent: {type: text, doc: names the end whose frames have the direction Sent.}
    received: {type: text, doc: names the other end.}
  Range:
    name: text
    least: duration
    most: {type: duration, doc: is 0 if the stack gives the timer no range.}

config:
  input: {type: Input, doc: says how the link was recorded.}

functions:
  opposite(from Direction) Direction: [{if: from == Sent, is: Received}, {if: from == Received, is: Sent}, Unknown]
  nameOf(from Direction) text: [{if: from == Sent, is: config.input.sent}, {if: from == Received, is: config.input.received}, "'one end'"]
  rounded(span duration) duration: (span + 500us) - (span + 500us) % 1ms
  spelt(timer Range) text: "'{timer.name} is {timer.least} to {timer.most}'"
  above(timer Range, measured duration, slack duration) bool: >-
    config.input.timed and timer.most > 0s and measured > timer.most + slack + config.input.precision
  below(timer Range, measured duration, slack duration) bool: >-
    config.input.timed and measured < timer.least - slack - config.input.precision

procedures:
  Report(kind Finding, from Direction, what text): ["user.Finding('', text(kind), from, what)"]
  ReportAs(topic text, kind Finding, from Direction, what text): ["user.Finding(topic, text(kind), from, what)"]
  Close(topic text): [user.Closed(topic)]
  Malformed(from Direction, problem Problem): ["user.Malformed(from, problem)"]
  Show(part text, from Direction, what text, working bool): ["user.Changed(part, from, what, working)"]
  Note(what text): [user.Noted(what)]
  Verdict(part text, health Health, cause text): ["user.Judged(part, health, cause, health in (Down, NeverUp))"]
  Released(part text, cause text): ["user.Judged(part, Down, cause, false)"]
  LastSent(part text, from Direction, what text): ["user.SentLast(part, from, what)"]

orders:
  Frame(from Direction, data bytes, count int, until duration): {doc: takes a run of identical good frames and the time of its last., do: []}
  Damage(from Direction, count int): {doc: takes bad frames. They have been reported., do: []}
  Condition(from Direction, condition Condition): {doc: takes the new condition of the line in one direction., do: []}
  End: {doc: says that the input has ended and asks for the verdicts., do: []}

indications:
  Finding(topic text, kind text, from Direction, what text): reports a finding, or rewrites that of an open topic.
  Closed(topic text): ends a topic.
  Malformed(from Direction, problem Problem): reports a frame that cannot be decoded.
  Changed(part text, from Direction, what text, working bool): adds to the timeline.
  Noted(what text): says what was assumed or could not be judged.
  Judged(part text, health Health, cause text, wrong bool): gives a verdict.
  SentLast(part text, from Direction, what text): adds to a verdict.
