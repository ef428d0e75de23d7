machine: Links
doc: reads the link control messages of one end. The Sa7 bit is not in a C-channel, so a wrong mark shows only by what follows it.
ref: EN 300 347-1, 16.2
standing: reconstructed
per: from Direction
states: [Watching]
receives: [LinkControl]
vars:
  identifying: {type: "map(bool, 256)", doc: has the links that this end has asked to identify and not yet released.}
  releasedAt: {type: "map(duration, 256)", doc: has the time at which it last released each.}
procedures:
  Offer(msg LinkControl):
    - Ask(from, LinkAck, msg.link * 8 + int(msg.function), 'LINK CONTROL {msg.function} for link {msg.link}', Patience)
table:
  Watching:
    LinkControlAck:
      do:
        - Answer(from, LinkAck, msg.link * 8 + int(msg.function))
        - {if: msg.function == IDRej, do: identifying.remove(msg.link)}
    LinkControl:
      - if: msg.function == IDReq
        do:
          - Offer(msg)
          - identifying(msg.link) = true
          - Ask(from, Identification, msg.link, 'the request to identify link {msg.link}', Patience)
      - {if: msg.function == IDAck, do: [Offer(msg), "Answer(from, Identification, msg.link)"]}
      - if: msg.function == IDRej
        do:
          - Offer(msg)
          - Answer(from, Identification, msg.link)
          # An end that is identifying a link itself is right to refuse.
          - if: len(identifying) == 0
            do: Report(Procedure, from, 'the identification of link {msg.link} fails, as {nameOf(from)} rejects it')
      - if: msg.function == IDRel
        do:
          - Offer(msg)
          - identifying.remove(msg.link)
          - releasedAt(msg.link) = now
          - Answer(opposite(from), Identification, msg.link)
      - if: msg.function == LinkBlock
        do:
          - Offer(msg)
          - Answer(from, Identification, msg.link)
          - Show('link {msg.link}', from, 'blocked', false)
          - if: has(identifying(msg.link)) or has(releasedAt(msg.link)) and within(releasedAt(msg.link), 1s)
            do:
              - Report(Configuration, from, '{nameOf(from)} blocks link {msg.link} upon its identification, so that has failed; the links may be crossed')
          - identifying.remove(msg.link)
      - if: msg.function == LinkUnblock
        do: [Offer(msg), "Answer(from, Identification, msg.link)", "Show('link {msg.link}', from, 'unblocked', true)"]
      - {do: [Offer(msg)]}
