machine: TEI
doc: Assigns, checks and removes one terminal endpoint identifier of a point-to-multipoint basic access.
ref: Q.921, 5.3 and appendix II
standing: reconstructed
per: terminal Terminal
limit: 1038352
states:
  Free: is held by no terminal that the LE knows of.
  InUse: is held by one.
  Checking: counts the responses to an identity check request.
events:
  Assign(reference int): gives the TEI to the terminal that asked with this Ri.
  Heard: reports a frame that bears the TEI.
  Check: asks whether no terminal holds it, or several.
  CheckSent: reports that a check request has gone out for every TEI of the access.
  Response: gives an identity check response.
  Withdraw: takes the TEI away on the switch's order.
  Layer1Down: reports that no terminal can answer for now.
timers:
  T201: {default: 1s, range: [100ms, 10s], doc: is the wait for the responses to a TEI check.}
vars:
  responses: int
  repeated: bool
procedures:
  Ask: ["SendIdentity(terminal.port, CheckRequest(tei=terminal.tei))"]
  Count: [responses = 0, repeated = false, start T201]
  Adopt: ["user.TEIAssigned(terminal.port, terminal.tei)"]
  # Nothing acknowledges the message, so it is sent twice.
  SendRemove: [{for: "i in range(0, 2)", do: ["SendIdentity(terminal.port, Remove(tei=terminal.tei))"]}]
  End(why TEILoss): [DChannel(terminal).Removed, "user.TEIRemoved(terminal.port, terminal.tei, why)", forget]
invariants:
  no free TEI lingers: state != Free
  T201 runs exactly during a check: running(T201) == (state == Checking)
table:
  Free:
    Assign: {do: ["SendIdentity(terminal.port, Assigned(reference=reference, tei=terminal.tei))", Adopt], next: InUse, ref: "Q.921, 5.3.2"}
    # A terminal may have a fixed TEI, or keep one that it was given before this end started.
    Heard, Response: {do: [Adopt], next: InUse}
    Check: {do: [Adopt, Ask, Count], next: Checking, ref: "Q.921, 5.3.5"}
    otherwise: {do: [forget], unreachable: only a TEI in use is sent anything else}
  InUse:
    Check: {do: [Ask, Count], next: Checking, ref: "Q.921, 5.3.3"}
    CheckSent: {do: [Count], next: Checking, ref: "Q.921, 5.3.3"}
  Checking:
    Response: {do: [responses += 1]}
    T201:
      - {if: responses > 1, do: [SendRemove, End(Duplicate)], ref: "Q.921, 5.3.4"}
      - {if: responses == 1, next: InUse}
      - {if: not repeated, do: [repeated = true, Ask, start T201], ref: "Q.921, 5.3.3"}
      - {do: [End(Unanswered)], ref: "Q.921, 5.3.3"}
    Layer1Down: {do: [stop T201], next: InUse}
  InUse, Checking:
    Withdraw: {do: [SendRemove, End(Withdrawn)], ref: "Q.921, 5.3.4"}
  any:
    otherwise: ignore
