# Tests of the tester, with LAPD as a puppet. Each title is the verdict that must come, and part of its reason.
suite: verbs
doc: tries each verb.
stack: lap
uses: [lap/frame]
conditions:
  X1: It has the option.
  wide: {doc: Its window is wide., is: config.window > 7}
configurations:
  plain: {}
  other: {has: [X1], config: {window: 9}, vars: {base: 10}}
vars: {base: 1, twice: base * 2}
covers: not wide
patience: 300ms
settle: 100ms
tolerance: [10%, 20%]
bounds:
  Brief: [100ms, 200ms]
  Long: [2s, 3s]
ports:
  link: {family: Frame}
rules:
  Echo: {enabled: false, when: "UI info=?octets", do: [{send: UI info=$octets}]}
  Picky: {enabled: false, when: "UI info=?octets", do: [{check: octets == hex(01)}]}
  Guarded: {enabled: false, when: "UI info=?octets", if: octets == hex(01)}
macros:
  Say(octets): [{order: SendUnit $octets}]
  Hear(octets): [{expect: UI info=$octets}]
  Tell(octets): [{send: UI info=$octets}]
  # SABME comes again after T200, which is one second.
  Knock: [{order: Establish}, {expect: SABME}]
