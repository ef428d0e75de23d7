monitor: m2pa
doc: judges a recorded M2PA link, and the link test and changeover of level 3 on it.
ref: RFC 4165
follows: m2pa
uses: [m2pa/message]
include: [../mtp3/level3.yaml]
machines: [link.yaml, sender.yaml, numbers.yaml]
ranges: [T1, T2, T3, T4n, T4e, T6, T7]

constants:
  Modulus: 16777216
  Slack: 200ms    # for the network, and for an SCTP that bundles

functions:
  ahead(number int, of int) int: (number - of) % Modulus
  over(timer Range, measured duration) bool: above(timer, measured, Slack)
  under(timer Range, measured duration) bool: below(timer, measured, Slack)
  bothRecorded() bool: Sender(Sent).heard and Sender(Received).heard

procedures:
  TakeStatus(from Direction, status Status):
    - {if: status == OutOfService, do: Sender(from).Stops}
    - {if: status == Alignment, do: Sender(from).Aligns}
    - {if: "status in (ProvingNormal, ProvingEmergency)", do: Sender(from).Proves(status == ProvingEmergency)}
    - {if: "status in (Ready, ProcessorRecovered)", do: Sender(from).IsReady}
    - {if: status == ProcessorOutage, do: Sender(from).HasOutage}
    - {if: "status in (Busy, BusyEnded)", do: Sender(from).Congested(status == Busy)}
    - Sender(from).Sent(text(status))
  TakeData(from Direction, m Message):
    - Sender(from).Data
    - Sender(from).Sent('User Data')
    - {if: from != Unknown, do: Numbers(from).Take(m)}
    - {if: m.msu, do: "TakeMSU(from, m.fsn, m.payload)"}

on:
  Frame:
    - let end = when(config.input.unmarked, Unknown, from)
    - decode: m = Message(data)
      do: [{if: m.kind == LinkStatus, do: "TakeStatus(end, m.status)", else: "TakeData(end, m)"}]
      else: ["Malformed(from, problem)"]
  Condition: [{if: condition != Normal, do: Link.Disconnected(from)}]
  End: [EndLevel3, Numbers(Sent).Conclude, Numbers(Received).Conclude, Link.End]
