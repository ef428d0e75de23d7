machine: Busy
doc: follows the SIBs of one end.
ref: Q.703, 9
standing: reconstructed
per: from Direction
states: [Free, Congested]
events: [SIB]
vars:
  since: duration
  last: {type: duration, doc: is the time of the last SIB.}
  toldT5: bool
  toldT6: bool
functions:
  current() bool: state == Congested and now - last <= 1s + slack() + config.input.precision
  holdingUp() duration:
    doc: is how long the far end's T6 has run.
    is: now - max(since, Numbers(opposite(from)).lastProgress)
procedures:
  HoldUp:
    - last = now
    - let far = opposite(from)
    - if: from != Unknown and Sender(far).state == Working and Numbers(far).waiting()
      do:
        - Numbers(far).HeldUp
        - if: not toldT6 and over(config.T6, holdingUp())
          do:
            - toldT6 = true
            - Report(Timer, from, 'the far end has put up with {holdingUp()} of congestion; {spelt(config.T6)}')
table:
  any:
    SIB:
      - if: not current()
        do:
          - Close('busy {from}')
          - ReportAs('busy {from}', Congestion, from, 'busy (SIB)')
          - since = now
          - toldT5 = false
          - toldT6 = false
          - HoldUp
        next: Congested
      # One SIB may be sent several times over.
      - {if: now - last < 20ms, do: []}
      - do:
          - ReportAs('busy {from}', Congestion, from, 'busy (SIB) for {now - since}')
          - if: not toldT5 and from != Unknown and (over(config.T5, now - last) or under(config.T5, now - last))
            do:
              - toldT5 = true
              - Report(Timer, from, '{now - last} between SIBs; {spelt(config.T5)}')
          - HoldUp
