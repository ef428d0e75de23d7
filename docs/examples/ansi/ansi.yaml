# MTP2 with the timer values of ANSI T1.111.3 at 56 and 64 kbit/s, and one of its differences in behaviour.
# The values are second-hand, and this is no complete ANSI link.
extends: mtp2
doc: is MTP level 2 with ANSI timer values.

tables:
  IAC:
    timers:
      T2: {default: 11500ms}
      T3: {default: 11500ms}
    periods:
      T4n: {default: 2300ms, range: [2070ms, 2530ms]}
      T4e: {default: 600ms, range: [540ms, 660ms]}
  LSC:
    timers:
      T1: {default: 13s, range: [12900ms, 16s]}
    table:
      InService:
        # A local processor outage also ends receive congestion.
        LocalProcessorOutage: {do: [BeginLocalOutage, RC.NoCongestion], next: ProcessorOutage, standing: reconstructed}

suites:
  q781:
    bounds:
      T1: [12900ms, 16s]
      T2: [11s, 12s]
      T3: [11s, 12s]
      T4n: [2070ms, 2530ms]
      T4e: [540ms, 660ms]
    tests:
      - id: ansi.1
        title: A local processor outage ends the SIBs
        standing: derived
        in: basic
        from: InService
        steps:
          - order: ReceiveCongestion discard=false
          - expect: LSSU status=SIB
          - order: LocalProcessorOutage
          - {expect: LSSU status=SIPO, skip: FISU}
          - order: LocalProcessorRecovered
          - order: Continue
          - expect: FISU
          - silence: 2 * T5.max
