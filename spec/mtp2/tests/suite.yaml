suite: q781
doc: is the MTP level 2 test specification, ITU-T Q.781, with the 96 tests of the Blue Book.
stack: mtp2
uses: [mtp2/su]

configurations:
  basic: {}
  pcr: {config: {pcr: true}}
  basic-1988: {config: {edition: 1988}}
  pcr-1988: {config: {edition: 1988, pcr: true}}
  56k: {config: {rate: 56000}}
  4.8k: {config: {rate: 4800}}
  annex-a: {config: {rate: 1984000, extended: true, buffer: 8192}}
  annex-a-pcr: {config: {rate: 1984000, extended: true, buffer: 8192, pcr: true, n1: 4095, n2: 60000}}
  annex-a-1.5M: {config: {rate: 1536000}}

patience: 500ms
settle: 50ms
slack: 5ms
start: [{fill: LSSU status=SIOS}]
