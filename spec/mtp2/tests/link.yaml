# The link as the tester sees it: its options, numbers and time bounds.
tests: []

conditions:
  pcr: {doc: The link uses preventive cyclic retransmission., is: config.pcr}
  blueBook: {doc: The link follows the edition of 1988., is: config.edition == 1988}
  ansi: {doc: The link follows ANSI T1.111.3., is: config.variant == ANSI}
  lowSpeed: {doc: The link runs at 4.8 kbit/s., is: config.rate == 4800}
  highSpeed: {doc: The link runs at a rate of Annex A., is: config.rate > 64000}

vars:
  top: when(config.extended, 4095, 127)          # the FSN and BSN of a fresh link
  threshold: when(lowSpeed, 32, 64)              # the SUERM's T
  octet: 8s / config.rate
  fisuOctets: when(config.extended, 9, 6)        # with one flag, before zeros are inserted
  fisusPerSecond: config.rate / (fisuOctets * 8 + 6)
  lag: when(live, 150ms, 10ms) + 60 * octet      # a unit's way to A, and the answer's way back
  transit: when(lowSpeed, 40 * octet, 0s)        # the same on the line alone, where it outgrows the slack
  hold: when(lowSpeed, 2s, 1s)                   # how long "A keeps to" lasts
  midway: T4n.min * 2 / 5                        # late enough to tell a new proving period from the old
  restart: 2s                                    # how long equipment has to start aligning by itself
  # MSUs for the MTP testing user part at point code 16383, which a real level 3 drops.
  first: hex(88FF3F000001)
  second: hex(88FF3F000002)
  third: hex(88FF3F000003)
  probe: hex(88FF3F0000FF)
  # What comes before the number in a short MSU. More would outlast T7 at 4.8 kbit/s, or reach a small N2 before N1.
  lead: when(lowSpeed or (pcr and config.n2 <= 5 * config.n1), hex(88), hex(88FF3F))
  shortOctets: len(lead) + 2 + fisuOctets        # such an MSU on the line
  shift: 0                                       # the MSUs that A has sent unasked
  trailing: false                                # the last of them is still going out
  offered: false                                 # the test has ordered an MSU

bounds:
  T1:
    - when(ansi, when(highSpeed, 165s, 12900ms), when(lowSpeed, 500s, when(highSpeed, 25s, 40s))) - transit
    - when(ansi, when(highSpeed, 200s, 16s), when(lowSpeed, 600s, when(highSpeed, 350s, 50s))) + transit
  T2: [5s - transit, 'when(ansi, when(highSpeed, 30s, 14s), 150s) + transit']
  T3: ['when(ansi, 5s, 1s) - transit', 'when(ansi, 14s, when(blueBook, 1500ms, 2s)) + transit']
  T4n:
    - when(ansi, when(highSpeed, 27s, when(config.rate == 56000, 2070ms, 1800ms)), when(lowSpeed, 100s, when(highSpeed, 3s, 7500ms))) - transit
    - when(ansi, when(highSpeed, 33s, 2530ms), when(lowSpeed, 120s, when(highSpeed, 70s, 9500ms))) + transit
  T4e:
    - when(ansi, when(highSpeed, 4500ms, when(config.rate == 56000, 540ms, 450ms)), when(lowSpeed, 6s, 400ms)) - transit
    - when(ansi, when(highSpeed, 5500ms, 660ms), when(lowSpeed, 8s, 600ms)) + transit
  T5: [80ms - transit / 3, 120ms + transit / 3]
  T6: ['when(ansi, 1s, when(lowSpeed, 8s, 3s)) - transit', 'when(lowSpeed, 12s, 6s) + transit']
  T7: ['when(lowSpeed, 4s, 500ms) - transit', 'when(lowSpeed, 6s, 2s) + transit']
  # A dead line fails the link after T times 16 octets, and bad FISUs after T of them.
  # At high speed it takes five errored intervals of 100 ms.
  Break: ['when(highSpeed, 400ms, (threshold - 2) * 16 * octet)', 'when(highSpeed, 600ms, (threshold + 3) * 16 * octet)']
  Burst: ['when(highSpeed, 400ms, threshold * fisuOctets * octet)', 'when(highSpeed, 600ms, (threshold + 5) * (fisuOctets + 1) * octet)']

ports:
  link:
    family: Unit
    options: [config.extended]
    repeats: [FISU, LSSU]
    sticky: {bsn: $top, bib: 1, fsn: $top, fib: 1}
    offsets: [{by: shift, sent: bsn, received: fsn, modulo: top + 1}]
