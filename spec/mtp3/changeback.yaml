machine: Changeback
doc: is changeback control. It learns when one link has delivered the traffic that is to move to another.
ref: Q.704, 6.3 and 6.5
standing: reconstructed
per: move Move
states:
  Idle: has no traffic to move.
  Gathering: lets all flows that move together stop first.
  First: waits for the acknowledgement.
  Second: waits for that of the repeated declaration.
events:
  Begin: says that a flow has stopped.
  Declare: follows the last Begin.
  CBA(code int): brings an acknowledgement for the new link.
timers:
  T4: {default: 800ms, range: [500ms, 1200ms], doc: is the first wait for a changeback acknowledgement.}
  T5: {default: 800ms, range: [500ms, 1200ms], doc: is the second.}
vars:
  serial: int
  ahead: {type: int, doc: is what the old link had been given before the declaration.}
functions:
  ownCode() int:
    doc: differs between the declarations for one link, whether they are made side by side or one after the other.
    is: (serial * MostLinks + move.from) % 256
  awaited() bool: some(f in Flow, Flow(f).awaits(move))
procedures:
  SendCBD: ["TellOver(move.from, move.to, CBD(code=ownCode()))"]
  Release(acknowledged bool):
    - {if: awaited(), do: "user.ChangedBack(move.to, acknowledged)"}
    - {for: f in Flow, if: Flow(f).awaits(move), do: Flow(f).Release}
invariants:
  T4 runs exactly during the first attempt: running(T4) == (state == First)
  T5 runs exactly during the second: running(T5) == (state == Second)
table:
  Idle, First, Second:
    # An earlier declaration says nothing of what this flow has sent since.
    Begin: {do: [self.Declare], next: Gathering}

  Gathering:
    Declare: {do: [serial = (serial + 1) % 4, ahead = given(move.from), SendCBD], next: First}

  First:
    entry: [start T4]
    exit: [stop T4]
    T4:
      - {if: awaited(), do: [SendCBD], next: Second, ref: "Q.704, 6.5.3"}
      - {next: Idle}

  Second:
    entry: [start T5]
    exit: [stop T5]
    T5:
      # The declaration is still queued behind traffic, which the new link would overtake.
      - {if: awaited() and delivered(move.from) < ahead, do: [start T5]}
      - {do: [Release(false)], next: Idle, ref: "Q.704, 6.5.3"}

  First, Second:
    CBA:
      - {if: code == ownCode(), do: [Release(true)], next: Idle}
      - ignore

  any:
    otherwise: ignore
