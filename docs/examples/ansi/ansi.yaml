# How to change a shipped stack: MTP2 with the timer values of ANSI T1.111.3 at 56 kbit/s, and one changed cell.
# For a complete ANSI link, give the shipped stack the setting "variant: ANSI" instead.
extends: mtp2
doc: is MTP level 2 with ANSI timer values.

tables:
  IAC:
    timers:
      T2: {default: 11500ms, range: [5s, 14s]}
      T3: {default: 11500ms, range: [5s, 14s]}
    periods:
      T4n: {default: 2300ms, range: [2070ms, 2530ms]}
      T4e: {default: 600ms, range: [540ms, 660ms]}
  TXC:
    timers:
      T6: {default: 3s, range: [1s, 6s]}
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
      T2: [5s, 14s]
      T3: [5s, 14s]
      T4n: [2070ms, 2530ms]
      T4e: [540ms, 660ms]
      T6: [1s, 6s]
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
