machine: Round
states: [Ready]
events: [Count, Plan(after duration)]
timers: {Due: {}}
vars: {alarms: int}
table:
  Ready:
    Count: {do: [alarms += 1]}
    Plan: {do: [start Due for after]}
    Due: {do: [user.Walked]}
