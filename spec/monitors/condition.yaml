machine: Line
doc: keeps the condition of the E1 in one direction.
ref: G.704
standing: reconstructed
per: from Direction
states: [Sound, Broken]
events: [Changed(condition Condition)]
vars: {trouble: text}
functions:
  describe(condition Condition) text:
    - {if: condition == NoSignal, is: "'the line has no signal'"}
    - {if: condition == NoFrame, is: "'the line has lost frame alignment'"}
    - {if: condition == AIS, is: "'the line carries AIS, so equipment further up has failed'"}
    - "'the line carries RAI, so its sender does not receive the other direction'"
table:
  any:
    Changed:
      - {if: condition == Normal, next: Sound}
      - {do: [trouble = describe(condition)], next: Broken}
