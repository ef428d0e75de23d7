suite: mtp2
doc: tests what Q.703 and Q.704 ask of level 2 and Q.781 leaves out, such as retrieval and a link's second alignment.
stack: mtp2
uses: [mtp2/su]
include: [../tests/link.yaml, ../tests/steps.yaml]

configurations:
  basic: {}
  pcr: {config: {pcr: true}}
  basic-1988: {config: {edition: 1988}}
  pcr-1988: {config: {edition: 1988, pcr: true}}
  annex-a: {config: {rate: 1984000, extended: true}}
  annex-a-1.5M: {config: {rate: 1536000}}
  ansi: {config: {variant: ANSI}}

patience: 500ms
settle: 50ms
slack: 5ms
start: [{fill: LSSU status=SIOS}]

macros:
  # Both ends leave service, and B takes up the numbers of a fresh link.
  BothStop:
    - order: Stop
    - {expect: LSSU status=SIOS, skip: '*'}
    - Renumber
  Renumber:
    - fill: LSSU status=SIOS bsn=$top bib=1 fsn=$top fib=1
    - silence: lag
    - forget: indications
  # A has sent two MSUs, and B has acknowledged neither.
  TwoOutstanding:
    - Offer $first
    - Offer $second
    - expect: MSU fsn=0 payload=$first
    - {expect: MSU fsn=1 payload=$second, skip: [FISU, MSU fsn=0]}
    - {expect: FISU fsn=1, if: not pcr}
    - enable: Cycle
  # Then B has an outage, during which A is given a third.
  TwoOutstandingOneWaiting:
    - TwoOutstanding
    - Peer SIPO
    - {silence: lag, skip: FISU fsn=1}
    - disable: Cycle
    - Offer $third
    - silence: lag
  # The ITU's orders keep their meaning on an ANSI link, so this suite gives them there too.
  Continues: [{order: Continue, if: not blueBook}]
  Acknowledges(n):
    - fill: FISU bsn=$n
    - {current: FISU fsn=$n, skip: MSU}
    - silence: T7.max + lag
