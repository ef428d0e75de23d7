machine: StartUp
doc: follows the start-up of the interface, and compares the variants and interface identifiers of its ends.
ref: EN 300 347-1, annex C
standing: reconstructed
states:
  Running: has shown traffic, or no sign of a start-up.
  Linked: has a new Control data link, as at a start-up but also after a switch-over.
  Verifying: has had a request for the variant after that.
events:
  ControlEstablished: says that the Control data link was established.
  VariantAsked: is a request for the variant and interface identifier.
  VariantGiven(from Direction, variant int, interfaceID int): is the answer.
  Reprovisioning: says that the variant is about to change.
  Traffic: is a message that only an end which has accepted the other's variant sends.
  Moved: says that the channel has taken part in a switch-over.
  End: says that the input has ended with the start-up unfinished.
vars:
  variants: "map(Direction, int, 3)"
  interfaces: "map(Direction, int, 3)"
  mismatch: text
  since: {type: duration, doc: is the time of the last step.}
  wasUp: bool
  movedAt: duration
  moved: bool
functions:
  holdsUp(key RequestKey) bool: key.matter in (VariantRequest, Restart, NumberReset) or key.matter in (Identification, CommonAck) and state != Running
  waits() bool: some(key in Request, holdsUp(key))
  awaited() RequestKey: first(key in Request, holdsUp(key) and key.matter != CommonAck, first(key in Request, holdsUp(key), RequestKey()))
  overdue() bool: some(key in Request, holdsUp(key) and Request(key).state == Overdue)
  health() Health:
    - let lost = when(wasUp, Down, NeverUp)
    - {if: "mismatch != '' or overdue()", is: lost}
    - {if: state == Running, is: "when(waits(), Undecided, Up)"}
    - {if: state == Linked or not Channel.bothHeard(), is: Undecided}
    - when(waits() or config.input.timed and not within(since, 30s), lost, Undecided)
  cause() text:
    - {if: "mismatch != ''", is: mismatch}
    - {if: waits() and health() != Undecided, is: "'the start-up stalls, as {Request(awaited()).trouble()}'"}
    - {if: waits(), is: "'the input has no answer to {Request(awaited()).name}'"}
    - {if: state == Linked, is: "'the data links are up, and neither a start-up nor traffic follows'"}
    - {if: health() == Undecided, is: "'the input ends during the start-up'"}
    - "'the start-up stalls after the exchange of variants, with no PSTN restart and no port unblocked'"
  difference() text:
    - let an = nameOf(Sent)
    - let le = nameOf(Received)
    - let ofVariants = 'the variants differ, with {variants(Sent)} at {an} and {variants(Received)} at {le}'
    - let ofInterfaces = 'the interface identifiers differ, with {interfaces(Sent)} at {an} and {interfaces(Received)} at {le}'
    - {if: len(variants) < 2, is: mismatch}
    - {if: variants(Sent) != variants(Received) and interfaces(Sent) != interfaces(Received), is: "'{ofVariants}, and {ofInterfaces}'"}
    - {if: variants(Sent) != variants(Received), is: ofVariants}
    - when(interfaces(Sent) != interfaces(Received), ofInterfaces, '')
procedures:
  Enter(what text, working bool): [since = now, "Show('', Unknown, what, working)"]
  ForgetVariants: [variants.clear, interfaces.clear]
  Link: [ForgetVariants, DropRequests(VariantRequest), DropRequests(Restart), DropRequests(CommonAck)]
table:
  Running:
    ControlEstablished:
      - {if: "moved and within(movedAt, Patience)", do: [Link]}
      - {do: [Link, "Enter('data links up', false)"], next: Linked}
    Traffic: {do: [{if: not wasUp, do: "Enter('in service', true)"}, wasUp = true]}
  Linked, Verifying:
    ControlEstablished: {do: [Link, "Enter('data links up', false)"], next: Linked}
    VariantAsked: {do: ["Enter('starting up', false)"], next: Verifying}
    Traffic:
      - {if: "mismatch == ''", do: [wasUp = true, "Enter('in service', true)"], next: Running}
      - ignore
  any:
    VariantGiven:
      do:
        - variants(from) = variant
        - interfaces(from) = interfaceID
        - mismatch = difference()
        - since = now
        - {if: "mismatch != ''", do: ["ReportAs(mismatch, Configuration, Unknown, mismatch)", "Enter('mismatched', false)"]}
    Reprovisioning: {do: [ForgetVariants, "mismatch = ''"]}
    Moved: {do: [moved = true, movedAt = now]}
    End:
      - {if: "wrong(health()) and mismatch == '' and not overdue()", do: ["Report(Alignment, Unknown, cause())"]}
      - ignore
    otherwise: ignore
