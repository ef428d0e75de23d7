# The options of a pulsed signal, in the order of their codes (EN 300 324-1, 13.4.7).
part: pulses

enums:
  PulseAck:
    None: asks for no pulse notification.
    AfterEach: asks for one at the end of each pulse.
    AfterLast: asks for one at the end of the last pulse.
    AtStart: asks for one as the pulse begins.
  Suppression:
    None: lets nothing cut the pulses short.
    ByExchange: lets a predefined SIGNAL of the LE do so.
    ByTerminal: lets a predefined line signal of the terminal do so.
    ByEither: lets either do so.

functions:
  within(value int, lowest int, highest int) bool: value >= lowest and value <= highest
  # The limit is ours. It keeps a SIGNAL far below N201.
  isContent(content bytes) bool: within(len(content), 1, 32)
