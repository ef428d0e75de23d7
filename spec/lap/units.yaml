machine: Units
doc: Counts the UI frames that wait for the line, since no window bounds them.
ref: Q.921, 5.2.2
standing: reconstructed
states: [Counting]
events:
  Queued: reports a UI frame handed to the line.
  Drained: reports that the line has sent all that it had.
vars: {waiting: int}
table:
  Counting:
    Queued: {do: [waiting += 1, line.Request]}
    Drained: {do: [waiting = 0]}
