machine: Request
doc: waits for the answer to one message of layer 3.
standing: reconstructed
per: key RequestKey
states: [None, Waiting, Overdue]
events:
  Sent(what text, patience duration): is the request, or its repeat.
  Answered: is its answer, or whatever else ends the wait.
timers:
  Wait: {}
vars:
  name: text
  tries: int
  sentAt: duration
functions:
  trouble() text:
    - let times = when(tries > 1, ', sent {tries} times', '')
    - "'{nameOf(opposite(key.from))} does not answer {name}{times}'"
  topic() text: "'request {key.from} {key.matter} {key.about}'"
procedures:
  Complain: ["ReportAs(topic(), Procedure, key.from, trouble())"]
table:
  None:
    Sent: {do: [name = what, tries = 1, sentAt = now, start Wait for patience + config.input.precision], next: Waiting}
  Waiting:
    Sent:
      - {if: "Channel.bothHeard() and not within(sentAt, 400ms)", do: [stop Wait, tries += 1, Complain], next: Overdue}
      - ignore
    Wait:
      # The command also goes down the channel that has failed.
      - {if: key.matter == SwitchOver and Channel.lastHeard(opposite(key.from)) < sentAt, do: [forget]}
      - {if: Channel.bothHeard(), do: [Complain], next: Overdue}
      - do:
          - Note('only one direction is recorded, so the answers of layer 3 are not judged')
          - forget
  Overdue:
    Sent: {do: [tries += 1, Complain]}
    Answered: {do: [Close(topic()), forget]}
  None, Waiting:
    Answered: {do: [forget]}
  any:
    otherwise: ignore
