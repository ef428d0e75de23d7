machine: DChannel
doc: Brings up the signalling data link of one terminal, or the broadcast one of an access, and answers the DSS1 messages that belong to no call.
ref: Q.931, 5.1.2, 5.5 and 5.8
standing: reconstructed
per: terminal Terminal
limit: 1046528
states:
  Down: has no data link.
  Activating: waits for layer 1 of a basic access.
  Establishing: waits for the terminal's UA.
  Up: has the data link established.
receives: [DSS1]
events:
  Open: asks for the data link on behalf of a call.
  Frame(data bytes): gives a LAPD frame of SAPI 0 and this TEI.
  BadSetup(msg DSS1, missing bool): gives a SETUP whose bearer capability is missing or malformed.
  Established: is DL-ESTABLISH, confirmation or indication.
  Released: is DL-RELEASE indication.
  Activated: reports that layer 1 of a basic access is up.
  Deactivated: reports that it is down.
  Removed: reports that the port has left service, or that the TEI is taken away.
functions:
  dataLink() int: lapdKey(terminal.port, terminal.tei)
  carries(channel int) bool: has(Call(callKey(terminal.port, channel))) and Call(callKey(terminal.port, channel)).tei == terminal.tei
  # The B-channel that a message names, or 0 if it leaves the choice to the network.
  named(msg DSS1) int:
    - {if: "msg.channel.selection in (0, 3)", is: 0}
    - {if: msg.channel.primary, is: msg.channel.number}
    - msg.channel.selection
  available(channel int) bool: isBChannel(terminal.port, channel) and channelFree(terminal.port, channel)
  starts(msg DSS1) bool: msg.flag == 0 and msg.reference != 0
procedures:
  Answer(to DSS1, answer DSS1):
    - let m = answer
    - m.long = to.long
    - m.reference = to.reference
    - m.flag = 1 - to.flag
    - DataLink(dataLink()).Data(encode(m))
  Refuse(msg DSS1, cause int): ["Answer(msg, ReleaseComplete(cause=CallCause(location=LocalNetwork, value=cause)))"]
  TellDown: [{for: c in range(1, 32), if: carries(c), do: [Call(callKey(terminal.port, c)).LinkDown]}, DropResponses(DestinationDown)]
  TellUp: [{for: c in range(1, 32), if: carries(c), do: [Call(callKey(terminal.port, c)).LinkUp]}]
  Drop(channel int, cause int):
    - {for: c in range(1, 32), if: "carries(c) and channel in (0, c)", do: ["Call(callKey(terminal.port, c)).Drop(cause)"]}
    - {if: channel == 0, do: [DropResponses(cause)]}
  DropResponses(cause int):
    - if: isMultipoint(terminal.port)
      do: [{for: "r in range(1, LastReference + 1)", if: "has(Responder(terminal.port, r, terminal.tei))", do: ["Responder(terminal.port, r, terminal.tei).Drop(cause)"]}]
invariants:
  only an operational port has a data link: state == Down or Port(isdnPort(terminal.port)).state == Operational
table:
  Down:
    Open:
      - {if: isBasic(isdnPort(terminal.port)) and Activation(terminal.port).state != Activated, do: [Activation(terminal.port).MPH_AR], next: Activating}
      - &broadcast {if: terminal.tei == Broadcast, do: [TellUp], next: Up}
      - &establish {do: [DataLink(dataLink()).Establish], next: Establishing}
  Activating:
    Activated: [*broadcast, *establish]
  Down, Activating, Establishing:
    Established: {do: [TellUp], next: Up}
  Activating, Establishing, Up:
    Released: {do: [TellDown], next: Down}
    Deactivated: {do: [DataLink(dataLink()).Remove, TellDown], next: Down}
  Up:
    Open: {do: [TellUp]}
    Setup:
      - {if: not starts(msg)}
      - {if: BlockRequests.pending(isdnPort(terminal.port)), do: ["Refuse(msg, NoChannel)"]}
      - {if: available(named(msg)), do: ["Call(callKey(terminal.port, named(msg))).Originate(terminal.tei, msg)"], ref: TP42_SM_02, standing: confirmed}
      - {if: named(msg) != 0 and msg.channel.exclusive, do: ["Refuse(msg, when(isBChannel(terminal.port, named(msg)), ChannelBusy, NoSuchChannel))"]}
      - {if: freeChannel(terminal.port) > 0, do: ["Call(callKey(terminal.port, freeChannel(terminal.port))).Originate(terminal.tei, msg)"]}
      - {do: ["Refuse(msg, NoChannel)"]}
    BadSetup:
      - {if: starts(msg), do: ["Refuse(msg, when(missing, ElementMissing, ElementInvalid))"]}
      - ignore
    Restart:
      - {if: msg.reference != 0, do: ["Refuse(msg, UnknownReference)"]}
      - {if: msg.restart != 0 or named(msg) != 0, do: ["Drop(when(msg.restart == 0, named(msg), 0), TemporaryFailure)", "Answer(msg, RestartAck(restart=msg.restart, channel=msg.channel))"]}
      - ignore
    CallStatusEnquiry: {do: ["Answer(msg, CallStatus(cause=CallCause(location=LocalNetwork, value=EnquiryAnswered), callState=0))"]}
    CallStatus:
      - {if: msg.reference != 0 and msg.callState != 0, do: ["Refuse(msg, WrongCallState)"]}
      - ignore
    Alerting, CallProceeding, Progress, Connect, SetupAck, ConnectAck, CallDisconnect, Release, Information:
      - {if: msg.reference != 0, do: ["Refuse(msg, UnknownReference)"]}
      - ignore
  any:
    Frame:
      do:
        - decode: m = frame.Frame(data)
          do: [DataLink(dataLink()).Receive(m)]
          else: [{if: rejectable(problem.cause), do: [DataLink(dataLink()).BadFrame(problem.cause)]}]
    Removed: {do: [DataLink(dataLink()).Remove, "Drop(0, DestinationDown)", forget]}
    otherwise: ignore
