machine: Door
states:
  Closed: {label: D0.1}
  Opened: {label: Wide-Open, doc: lets people in.}
  Locked: keeps them out.
events:
  Open: {label: O+}
  Shut: {label: O-}
  Lock(code int):
  Knock(who text):
vars:
  knocks: map(text, int, 4)
table:
  D0.1:
    exit: [user.Did('leave closed')]
    Lock: [{if: code == 14, next: Locked}, ignore]
  Wide-Open:
    entry: [user.Did(join('enter ', text(state)))]
    exit: [user.Did(join('leave ', text(state)))]
    O-: {do: [user.Did('shut')], next: D0.1}
  D0.1, Wide-Open:
    O+: {do: [user.Did('open')], next: Wide-Open}
  any:
    entry: [user.Did('enter another')]
    Knock: [{if: has(knocks(who)) or not knocks.full, do: [knocks(who) += 1]}, ignore]
    otherwise: ignore
