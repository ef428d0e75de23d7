machine: LateMessages
doc: Holds the messages of one data link back, as the habits ask.
standing: reconstructed
per: dl
limit: 6
states: [Holding]
events:
  Hold(data bytes): gives a message that has just arrived.
  Reset: drops all, because the data links stop.
timers:
  Due: {}
vars:
  messages: queue(bytes, 4096)
  dueAt: queue(duration, 4096)
procedures:
  ReadFirst:
    - ReadMessage(dl, messages(0))
    - messages.drop(1)
    - dueAt.drop(1)
    - {if: len(dueAt) > 0, do: ["start Due for max(dueAt(0) - now, 0s)"]}
invariants:
  the timer runs exactly while messages wait: running(Due) == (len(messages) > 0)
table:
  Holding:
    Hold:
      do:
        - {if: messages.full, do: [ReadFirst]}
        - messages.push(data)
        - dueAt.push(now + readingDelay(dl))
        - {if: not running(Due), do: [start Due for readingDelay(dl)]}
    Due: {do: [ReadFirst]}
    Reset: {do: [forget]}
