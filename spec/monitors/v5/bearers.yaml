machine: Bearers
doc: reads the BCC messages of one end.
ref: EN 300 347-1, 17
standing: reconstructed
per: from Direction
states: [Watching]
receives: [BCC]
functions:
  process(msg BCC) int: int(msg.source) * 8192 + msg.reference
  portIn(msg BCC) text: "'{when(msg.port.isdn, \"ISDN\", \"PSTN\")} port {msg.port.address}'"
  slotIn(msg BCC) text: when(has(msg.slot), 'link {msg.slot.link} slot {msg.slot.number}', 'slots of link {msg.multiSlot.link}')
  asked(msg BCC, fallback text) text:
    - let key = request(opposite(from), Connection, process(msg))
    - when(has(Request(key)), Request(key).name, fallback)
procedures:
  Reject(msg BCC, fallback text):
    - Report(Procedure, from, '{nameOf(from)} rejects {asked(msg, fallback)} with the cause {msg.reject.type}')
    - Answer(from, Connection, process(msg))
table:
  Watching:
    Allocation:
      do:
        - StartUp.Traffic
        - Ask(from, Connection, process(msg), 'the allocation of {slotIn(msg)} to {portIn(msg)}', Patience)
    Deallocation:
      do:
        - Ask(from, Connection, process(msg), 'the de-allocation of {slotIn(msg)} from {portIn(msg)}', Patience)
    Audit: {do: ["Ask(from, Connection, process(msg), 'an audit', Patience)"]}
    AllocationComplete, DeallocationComplete, AuditComplete, ANFaultAck: {do: ["Answer(from, Connection, process(msg))"]}
    AllocationReject: {do: ["Reject(msg, 'an allocation')"]}
    DeallocationReject: {do: ["Reject(msg, 'a de-allocation')"]}
    ANFault:
      do:
        - Report(Failure, from, '{nameOf(from)} reports a fault in the connection of {when(has(msg.port), portIn(msg), slotIn(msg))}')
    BCCProtocolError:
      do:
        - Report(Procedure, from, '{nameOf(from)} reports a BCC protocol error with the cause {msg.cause.type}')
        - Answer(from, Connection, process(msg))
