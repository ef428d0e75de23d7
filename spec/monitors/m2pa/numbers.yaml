machine: Numbers
doc: follows the FSN of one end, and how the far end acknowledges it.
ref: RFC 4165, 4.2.1
standing: reconstructed
per: from Direction
states: [Unknown, Counting]
events:
  Take(m Message): brings User Data.
  Acknowledged(bsn int): gives the BSN of the far end's User Data.
  Resumed: says that the far end is no longer busy.
  Forget: says that the numbers may move unseen.
  Conclude: says that the input has ended.
vars:
  newest: int
  waiting: {type: bool, doc: says that an MSU has no acknowledgement.}
  waitingSince: duration
  acknowledged: int
  doubted: {type: bool, doc: says that the far end's last BSN is past the newest FSN.}
  toldT7: bool
functions:
  overdue() bool: waiting and bothRecorded() and not Sender(opposite(from)).busy and over(config.T7, now - waitingSince)
  unacknowledged() text: "'no acknowledgement of FSN {ahead(acknowledged + 1, 0)} was seen for {now - waitingSince} ({spelt(config.T7)})'"
  abnormal() text: "'{nameOf(opposite(from))} sent an abnormal BSN, {acknowledged}, for an MSU that was never sent'"
procedures:
  Await(m Message):
    - {if: m.msu and not waiting, do: [waiting = true, waitingSince = now, "acknowledged = ahead(m.fsn - 1, 0)"]}
    - newest = m.fsn
    - doubted = false
  CheckT7: [{if: overdue() and not toldT7, do: [toldT7 = true, "Report(Timer, opposite(from), unacknowledged())"]}]
table:
  Unknown:
    Take: {do: [Await(m), Numbers(opposite(from)).Acknowledged(m.bsn)], next: Counting}
    otherwise: ignore
  Counting:
    Take:
      do:
        - let step = ahead(m.fsn, newest)
        - if: step > int(m.msu) and step < Modulus / 2 and not config.input.sparse
          do:
            - Report(Gap, from, 'FSN {m.fsn} follows {newest}')
        # SCTP sends a message again by itself, so an old number is no fault.
        - {if: step > 0 and step < Modulus / 2, do: Await(m)}
        - Numbers(opposite(from)).Acknowledged(m.bsn)
    Acknowledged:
      - {if: bsn == newest, do: [acknowledged = bsn, waiting = false, doubted = false, toldT7 = false]}
      - {if: "ahead(bsn, newest) < Modulus / 2", do: [acknowledged = bsn, waiting = false, doubted = true]}
      - {if: waiting and bsn != acknowledged, do: [acknowledged = bsn, waitingSince = now, toldT7 = false]}
      - {do: [CheckT7]}
    Resumed: {do: [waitingSince = now]}
    Forget: {do: [waiting = false, doubted = false, toldT7 = false], next: Unknown}
    Conclude: {do: [CheckT7]}
