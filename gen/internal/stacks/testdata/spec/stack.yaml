stack: desk
doc: uses each feature of the tables that the shipped specs may not.
machines: [door.yaml, call.yaml]
records:
  CallKey: {link: int, outgoing: bool, peer: text}
constants: {Greeting: "'hello, '"}
config:
  name: {type: text, default: "'front desk'"}
functions:
  grade(n int) text:
    - {if: n < 0, is: "'negative'"}
    - let half = n / 2
    - if: half > 10
      is:
        - {if: n % 2 == 0, is: "'large and even'"}
        - "'large'"
    - join('half is ', text(half))
queries:
  DoorState() DoorState: Door.state
  StateOfCall(call CallKey) CallState: Call(call).state
  Calls() int: len(Call)
  FirstCall() CallKey: first(c in Call, true, CallKey())
  Grade(n int) text: grade(n)
  Greet(who bytes) bytes: bytes(join(Greeting, text(who)))
  Named(name text) bool: config.name == name and len(name) > 0
  Knocks(who text) int: Door.knocks(who)
  RingingOn(link int) bool: Call(link, true, 'bob').state == Ringing
orders:
  Open: {do: [Door.Open]}
  Shut: {do: [Door.Shut]}
  Lock(code int): {strict: true, do: [let doubled = code * 2, Door.Lock(doubled)]}
  Knock(who text): {do: [Door.Knock(who)]}
  Dial(call CallKey): {strict: true, do: [user.Did('dial'), Call(call).Dial]}
  DialBoth(a CallKey, b CallKey): {do: [Call(a).Dial, Call(b).Dial]}
  HangUp(call CallKey): {strict: true, do: [Call(call).HangUp]}
indications:
  Did(what text): reports an action.
  Unanswered(call CallKey): reports that nobody has answered.
