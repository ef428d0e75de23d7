suite: q781
doc: is the MTP level 2 test specification, ITU-T Q.781, with the 96 tests of the Blue Book.
stack: mtp2
uses: [mtp2/su]

configurations:
  basic: {}
  pcr: {config: {pcr: true}}
  basic-1988: {config: {edition: 1988}}
  pcr-1988: {config: {edition: 1988, pcr: true}}
  48k: {config: {rate: 48000}}
  56k: {config: {rate: 56000}}
  4.8k: {config: {rate: 4800}}
  4.8k-pcr: {config: {rate: 4800, pcr: true, n2: 500}}
  annex-a: {config: {rate: 1984000, extended: true, buffer: 8192}}
  annex-a-pcr: {config: {rate: 1984000, extended: true, buffer: 8192, pcr: true, n1: 4095, n2: 60000}}
  annex-a-1.5M: {config: {rate: 1536000}}
  4x64k: {config: {rate: 256000}}
  ansi: {config: {variant: ANSI, rate: 56000}}
  ansi-pcr: {config: {variant: ANSI, pcr: true}}
  ansi-1.5M: {config: {variant: ANSI, rate: 1536000, extended: true, buffer: 8192}}

# The Blue Book knows neither high-speed links nor ANSI's.
covers: not highSpeed and not ansi

patience: 500ms
settle: 50ms
slack: 5ms
start: [{fill: LSSU status=SIOS}]
