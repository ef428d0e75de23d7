defaults: {group: Alignment, ref: "RFC 4165, 4.1.3", standing: derived, from: OutOfService}
tests:
  - id: proving-interval
    title: Proving messages are sent at the proving interval
    when: proving
    steps:
      - Open
      - Say ProvingNormal
      - repeat: 3
        steps: [{expect: LinkStatus status=ProvingNormal stream=0, time: [timers.ProvingInterval - lag, timers.ProvingInterval + lag]}]
      - {order: Stop}
      - {expect: LinkStatus status=OutOfService, skip: LinkStatus status=ProvingNormal}
      - silence: hold

  - id: alignment-interval
    title: Alignment is repeated until the remote end answers, which Yate may not do the first time
    when: proving and timers.T2 > 2 * timers.AlignmentInterval + lag
    steps:
      - Start
      - repeat: 2
        steps: [{expect: LinkStatus status=Alignment stream=0, time: [timers.AlignmentInterval - lag, timers.AlignmentInterval + lag]}]
      - {order: Stop}
      - {expect: LinkStatus status=OutOfService}
      - silence: timers.AlignmentInterval + lag

  - id: remote-first
    title: What the remote end sends when its proving ends first is remembered
    when: proving
    from: [OutOfService, Prove]
    variants:
      ready: {steps: [Say Ready, Proved, {indication: InService}, Stays, Sends]}
      outage: {steps: [Say ProcessorOutage 1, Proved, {indication: RemoteProcessorOutage}, {silence: T1.max}]}
      recovered: {steps: [Say ProcessorOutage 1, Say ProcessorRecovered 1, Proved, {indication: InService}, Stays]}
      aligning-again:
        steps: [Say Ready, {disable: Proves}, Say Alignment, Hear ProvingNormal, Proving, Proved, {silence: hold}, {no-indication: InService}]
      next-alignment: {steps: [Say Ready, {silence: lag}, Stops, Align, {silence: hold}, {no-indication: InService}]}

  - id: remote-started-first
    title: A link without proving aligns with an end whose Alignment came before Start
    when: not proving
    from: [OutOfService, Start]
    variants:
      ready: {steps: [Say Ready, Hear Ready, {indication: InService}, Stays]}
      outage: {steps: [Say ProcessorOutage 1, Hear Ready, {indication: RemoteProcessorOutage}, {silence: T1.max}]}
      proving: {steps: [Say ProvingNormal, Hear Ready, Up]}

  - id: t3-again
    title: T3 guards the wait after a second Alignment
    # With a shorter interval, Proving messages from before the Alignment are still on their way.
    when: proving and timers.ProvingInterval > 2 * lag
    steps: [Prove, {silence: lag}, {disable: Proves}, Say Alignment, Hear ProvingNormal, {mark: timed}, FailsAfter T3 T3Expired]

  - id: emergency
    title: An emergency of either end shortens the proving, whenever it comes
    when: proving
    variants:
      local-before: {steps: [{order: Emergency}, Open ProvingEmergency, Proving, HearAfter Ready T4e]}
      local-without-alignment: {steps: [{order: Emergency}, Start, Proving, Hear ProvingEmergency, HearAfter Ready T4e]}
      local-when-aligned: {steps: [Open, {order: Emergency}, Hear ProvingEmergency, Proving, HearAfter Ready T4e]}
      local-twice:
        steps: [{order: Emergency}, Open ProvingEmergency, Proving, {silence: T4e.min - 50ms}, {order: Emergency}, HearAfter Ready T4e]
      local-at-once:
        steps: [Prove, {silence: lag}, {order: Emergency}, {expect: LinkStatus status=ProvingEmergency, within: lag}, {set: {last: ProvingEmergency}}, Stops]
      remote-when-aligned: {steps: [Open, Proving ProvingEmergency, HearAfter Ready T4e]}
      remote-when-proving: {steps: [Prove, {silence: midway}, Proving ProvingEmergency, HearAfter Ready T4e]}

  - id: nothing-outlasts
    title: A second alignment owes nothing to the first
    steps:
      - order: Emergency
      - Start
      - Say Alignment
      - {if: proving, then: [Hear ProvingEmergency, Proving, HearAfter Ready T4e], else: [Hear Ready]}
      - Up
      - Sends
      - order: ReceiveCongestion true
      - Hear Busy
      - {send: UserData stream=1 bsn=8388607 fsn=1 msu=true payload=$first, keep: false}
      - Say Busy
      - LocalOutage
      - RemoteOutage
      - Stops
      - Realign
      - {send: UserData stream=1 bsn=8388607, keep: false}
      - Stays
      - Sends

  - id: overtaken-proving
    title: A proving message that User Data has overtaken is ignored
    from: InService
    steps: [Accepts 0, Say ProvingNormal, Say ProvingEmergency, Stays 1]

  - id: start-before-association
    title: Start waits for the association for as long as T2
    ref: RFC 4165, 4.1.3 and 4.1.7
    from: [OutOfService, Abort, {silence: lag}, {order: Start}, {mark: timed}]
    when: not live
    variants:
      in-time: {steps: [{silence: hold}, Associate, Hear OutOfService, Hear Alignment, Stops]}
      never: {steps: [{indication: OutOfService reason=NoConnection, time: T2}, Associate, Hear OutOfService]}

  - id: aborted-in-alignment
    title: The loss of the association ends an alignment
    ref: RFC 4165, 4.1.7
    steps: [Start, Abort, {indication: OutOfService reason=NoConnection}, Associate, Hear OutOfService]

  - id: msus-wait
    title: MSUs given during the alignment are sent once the link is in service
    steps: [Align, Offer $first, {silence: hold}, Say Ready, Sent 0 $first, Ack 0, Stays]
