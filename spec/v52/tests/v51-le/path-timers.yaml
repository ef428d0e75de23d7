defaults: {group: "PSTN protocol: timers and sequence numbers", ref: "EN 300 324-1, 13.5.5 and 13.6", standing: derived, vars: {strict: true}}

macros:
  PathRepeats(kind, timer): [{expect: $kind address=$port, time: $timer, repeat-of: sent}, {mark: sent}]
  SignalSent(number): [{order: SendDigit $port 1}, {expect: Signal address=$port sequence=$number}]
  AbortsAfter(timer):
    - {any-order: [{expect: Disconnect address=$port}, HearDeallocation], time: $timer, since: sent}
    - CompletePathClearing
    - indication: Released $port ProtocolFailure
  GivesUp: [{expect: Disconnect address=$port, time: T4, since: sent}, {mark: sent}]
  Enquired: [{send: EstablishAck address=$port}, {expect: StatusEnquiry address=$port}, {mark: sent}]

tests:
  - id: TIM_01
    title: ESTABLISH is repeated after T1, and may then be acknowledged
    from: PathInLE2
    steps: [{do: PathRepeats Establish T1}, PathIsLE2, Still]

  - id: TIM_02
    title: The second expiry of T1 clears the path, on each call
    from: PathInLE1
    steps: [{repeat: 2, steps: [PSTN_LE1_2, {mark: sent}, {do: PathRepeats Establish T1}, {do: AbortsAfter T1}, Quiet]}]

  - id: TIM_03
    title: DISCONNECT is repeated every T3, and the third expiry is reported once
    from: [PathInLE2, {order: Release $port}, HearPathCleared, CompleteDeallocation]
    steps:
      - {repeat: 2, steps: [{do: PathRepeats Disconnect T3}]}
      - no-indication: Alarm
      - do: PathRepeats Disconnect T3
      - indication: Alarm PathUnanswered $port
      - do: PathRepeats Disconnect T3
      - no-indication: Alarm
      - PathIsLE5
      - Still

  - id: TIM_04
    title: STATUS ENQUIRY is repeated after T4, and the third expiry clears the path
    from: PathInLE4
    steps:
      - Enquired
      - do: PathRepeats StatusEnquiry T4
      - do: SendStatus AN5
      - Still
      - Enquired
      - {repeat: 2, steps: [{do: PathRepeats StatusEnquiry T4}]}
      - do: AbortsAfter T4

  - id: TIM_05
    title: An idle path whose enquiry goes unanswered sends DISCONNECT
    from: PathInLE1
    steps: [Enquired, {repeat: 2, steps: [{do: PathRepeats StatusEnquiry T4}]}, GivesUp, PathIsLE5, {no-indication: Released}]

  - id: TIM_06
    title: A path that is blocked or out of service gives its enquiry up without DISCONNECT
    when: TR2.min > 60s
    variants: {LE0: {from: PathInLE0}, LE6: {from: PathInLE6}}
    steps: [Enquired, {repeat: 2, steps: [{do: PathRepeats StatusEnquiry T4}]}, Still]

  - id: TIM_07
    title: An enquiry ends when the path comes into service
    variants:
      LE0: {from: PathInLE0, with: {serve: TellCommon RestartComplete}}
      LE6: {from: PathInLE6, with: {serve: CTRL_LE10_20}}
    steps: [Enquired, {do: $serve}, Still]

  - id: TIM_08
    title: One SIGNAL ACK, Tr after the first signal, acknowledges all signals so far
    from: PathInLE4
    steps:
      - do: SendDigit 0
      - mark: sent
      - silence: Tr.min / 2
      - do: SendDigit 1
      - {expect: SignalAck address=$port sequence=2, time: Tr, since: sent}
      - Still

  - id: TIM_09
    title: A signal that is not acknowledged within Tt clears the path
    from: PathInLE4
    steps: [{do: SignalSent 0}, {mark: sent}, {silence: Tt.min / 2}, {do: SignalSent 1}, {do: AbortsAfter Tt}]

  - id: TIM_10
    title: A SIGNAL ACK for some of the signals restarts Tt
    from: PathInLE4
    steps:
      - do: SignalSent 0
      - do: SignalSent 1
      - silence: Tt.min / 2
      - send: SignalAck address=$port sequence=1
      - mark: sent
      - do: AbortsAfter Tt

  - id: TIM_11
    title: A signal out of sequence clears the path
    variants: {ahead: {with: {number: 2}}, repeated: {with: {number: 0}}}
    from: PathInLE4
    steps: [PathIsLE4, {do: SendDigit $number}, PathAborts, {no-indication: Digit}]

  - id: TIM_12
    title: A SIGNAL ACK outside S(A) to S(S) clears the path
    variants: {ahead: {with: {number: 3}}, behind: {with: {number: 0}}}
    from: PathInLE4
    steps:
      - do: SignalSent 0
      - do: SignalSent 1
      - send: SignalAck address=$port sequence=1
      - Quiet
      - send: SignalAck address=$port sequence=$number
      - PathAborts

  - id: TIM_13
    title: The last SIGNAL ACK is sent again when the data link is reset while it may be lost
    from: PathInLE4
    steps:
      - do: SendDigit 0
      - {expect: SignalAck address=$port sequence=1, within: Tr.max}
      - DataLinksMayChange
      - {send: Reestablish address=8176, on: carrier}
      - expect: SignalAck address=$port sequence=1
      - {silence: Tt.max, skip: SignalAck sequence=1, note: a further copy is valid too}
      - {send: Reestablish address=8176, on: carrier}
      - Still

  - id: TIM_14
    title: Signals are refused while too many are unacknowledged
    from: PathInLE4
    steps:
      - {repeat: 100, as: n, steps: [{do: SignalSent $n}]}
      - {order: SendDigit $port 1, refused: too many}
      - send: SignalAck address=$port sequence=100
      - Quiet
      - do: SignalSent 100
