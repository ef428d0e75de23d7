# Ways in which the standard lets other equipment differ from ours. An end that is given them tries its peer.
part: habits

machines: [late-messages.yaml, late-answers.yaml]

records:
  Habits:
    controlDelay: {type: duration, range: [0s, 10s], doc: is how long a Control message waits before it is read.}
    linkControlDelay: {type: duration, range: [0s, 10s], doc: is how long a Link control message waits before it is read.}
    bccDelay: {type: duration, range: [0s, 10s], doc: is how long a BCC message waits before it is read.}
    pstnDelay: {type: duration, range: [0s, 10s], doc: is how long a PSTN message waits before it is read.}
    unblockDelay: {type: duration, range: [0s, 600s], doc: is how long management takes to agree to unblock a port.}
    dataLinkGap: {type: duration, range: [0s, 60s], doc: "starts the data links this far apart, in the order of their addresses."}
    dataLinksReversed: {type: bool, doc: starts them in the opposite order.}
    leavesDataLinks: {type: bool, doc: waits for the peer to establish a data link that is down.}
    leavesRestart: {type: bool, doc: leaves the PSTN restart of a start-up to the peer.}
    leavesPorts: {type: bool, doc: waits for the peer to unblock the ports after a start-up.}
    linksStartBlocked: {type: bool, doc: "starts with every link blocked, and waits for the peer to unblock it."}
    discardsAlignment: {type: bool, doc: "neither acknowledges nor answers accelerated alignment, which the first edition lacks."}
    ignoresAlignment: {type: bool, doc: acknowledges accelerated alignment and does not answer it.}
    checksVariant: {type: bool, doc: asks for the variant whenever the Control data link is established anew.}
    needsSilence: {type: bool, doc: learns of the peer's restart only by the loss of its data links for TC1 and TC2.}

config:
  habits: {type: Habits, doc: "make this end behave as other makers' equipment may, to try its peer. All are off by default."}

rules:
  - require: not config.acceleratedAlignment or not (config.habits.discardsAlignment or config.habits.ignoresAlignment)
    else: an end that discards or ignores accelerated alignment needs acceleratedAlignment off

functions:
  readingDelay(dl int) duration:
    - {if: dl == ControlLink, is: config.habits.controlDelay}
    - {if: dl == LinkControlLink, is: config.habits.linkControlDelay}
    - {if: dl == BCCLink, is: config.habits.bccDelay}
    - {if: dl == PSTNLink, is: config.habits.pstnDelay}
    - 0s
  startingDelay(dl int) duration: when(config.habits.dataLinksReversed, SecondProtectionLink - dl, dl - PSTNLink) * config.habits.dataLinkGap
  discards(msg Control) bool: config.habits.discardsAlignment and isAlignment(msg.function)
