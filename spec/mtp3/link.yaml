machine: Link
doc: is signalling link activity control. It brings a link into service, and restores it after a failure.
ref: Q.704, 12.2
standing: reconstructed
per: link
states:
  Inactive: leaves level 2 out of service.
  Aligning: waits for level 2.
  Testing: waits for the first link test.
  InService: has passed it.
  Blocked: is InService with a processor outage at the far end.
  Clearing: has stopped level 2, and leaves its buffers to the changeover.
  Resting: keeps a faulty link from aligning without pause.
events:
  Provision(farEnd int): gives the adjacent point code.
  Activate: is management's order to keep the link in service.
  Deactivate: withdraws it.
  TerminalFailure: says that level 2's sequence numbers cannot be trusted.
  Emergency: says that the link set has no link in service.
  Aligned: says that level 2 is in service.
  OutOfService(reason text): says that level 2 has failed.
  Outage: says that the far end has a processor outage.
  Recovered: says that it is over.
  TestPassed: comes from the link test.
  TestFailed: comes after its second failure.
  ChangeoverOrder(order Management): brings COO, XCO or ECO.
  Cleared: says that the changeover is over.
timers:
  T17: {default: 1150ms, range: [800ms, 1500ms], doc: is the pause before a failed link aligns again.}
vars:
  adjacent: {type: int, doc: is the point code at the far end.}
  active: {type: bool, doc: says that the link is to be restored.}
functions:
  tested() bool: state in (InService, Blocked)
procedures:
  Halt: [StopLevel2(link), LinkTest(link).Stop, LinkSet(adjacent).Check]
  Close: [Halt, RetrieveBSNT(link), Traffic(link).Failed]
  Fail(cause Failure, detail text): ["user.LinkFailed(link, cause, detail)", Close]
invariants:
  T17 runs exactly while the link rests: running(T17) == (state == Resting)
  level 2 is in service exactly under a link that is tested or being so: >-
    (state != InService or working(link)) and (not working(link) or state in (Testing, InService))
  a link clears only during its changeover: state != Clearing or Traffic(link).diverting()
  only an active link is started: active or state in (Inactive, Clearing)
table:
  Inactive:
    Provision: {do: [adjacent = farEnd]}
    Activate: {do: [active = true], next: Aligning}

  Aligning:
    entry: [{if: not LinkSet(adjacent).inService(), do: Hurry(link)}, StartLevel2(link)]
    Emergency: {do: [Hurry(link)], ref: "Q.704, 12.2.4.2"}
    Aligned: {do: [{if: Point.busy, do: RefuseMSUs(link)}, Traffic(link).Aligned, LinkTest(link).Start], next: Testing}
    Recovered: {do: [Continue(link)]}
    OutOfService: {do: ["user.LinkFailed(link, Level2, reason)"], next: Resting}
    Deactivate: {do: [active = false, StopLevel2(link)], next: Inactive}

  Testing:
    TestPassed: {do: [user.LinkInService(link), LinkSet(adjacent).Check, Traffic(link).Check], next: InService, ref: "Q.707, 2.2"}
    Outage: {do: [LinkTest(link).Stop]}
    Recovered: {do: [Flush(link), LinkTest(link).Start]}

  InService:
    Outage: {do: [LinkTest(link).Stop, Traffic(link).Outage], next: Blocked, ref: "Q.704, 3.2.6"}

  Blocked:
    Recovered:
      do:
        - {if: Traffic(link).state == Interrupted, do: Continue(link), else: Flush(link)}
        - LinkTest(link).Start
        - Traffic(link).Recovered
      next: InService
      ref: Q.704, 3.2.7 and 5.6.2

  Testing, InService, Blocked:
    OutOfService: {do: ["Fail(Level2, reason)"], next: Clearing, ref: "Q.704, 3.2.2"}
    TestFailed: {do: ["Fail(TestFailed, '')"], next: Clearing, ref: "Q.707, 2.2"}
    ChangeoverOrder: {do: ["Fail(ChangeoverOrdered, '')", Traffic(link).Order(order)], next: Clearing, ref: "Q.704, 3.2.2"}
    TerminalFailure: {do: ["user.LinkFailed(link, TerminalFailed, '')", Halt, Traffic(link).Failed], next: Clearing, ref: "Q.704, 5.6.1"}
    Deactivate: {do: [active = false, Close], next: Clearing}

  Clearing:
    Activate: {do: [active = true]}
    Deactivate: {do: [active = false]}
    Cleared:
      - {if: active, next: Resting}
      - {next: Inactive}

  Resting:
    entry: [start T17]
    exit: [stop T17]
    T17: {next: Aligning}
    Deactivate: {do: [active = false], next: Inactive}

  Inactive, Aligning, Clearing, Resting:
    ChangeoverOrder: {do: [Traffic(link).Order(order)], ref: "Q.704, 5.7.4"}

  any:
    otherwise: ignore
