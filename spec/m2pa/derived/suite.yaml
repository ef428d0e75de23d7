suite: m2pa-derived
doc: tests what RFC 4165 and Q.704 ask of M2PA and the test draft leaves out, and sigtab's choices where they are silent.
stack: m2pa
uses: [m2pa/message]
include: [../tests/steps.yaml]

configurations:
  proving: {}
  no-proving: {config: {proving: false}}
  resume-alone: {config: {resumeAlone: true}}

# In simulation a status that is repeated for no reason fails a test.
vars: {lenient: live}
patience: 500ms
settle: 50ms
slack: 5ms
start: [{expect-line: Connection up=true, within: reconnect}]

macros:
  # B takes up the numbers of a fresh link, and both ends align again.
  Realign:
    - send: LinkStatus status=OutOfService bsn=$top fsn=$top
    - set: {ours: ProvingNormal}
    - forget: indications
    - Align
    - Say Ready
    - indication: InService
  Unanswered(n, payload): [Offer $payload, Sent $n $payload]
  Gives(name, payload): [{indication: $name $payload}]
  NothingMore: [{silence: lag}, {no-indication: Discarded|Retrieved|Received|OutOfService}]
