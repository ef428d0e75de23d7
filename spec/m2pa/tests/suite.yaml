suite: m2pa
doc: is the M2PA test specification, draft-bidulock-sigtran-m2pa-test-09, whose test 3.G.N mirrors G.N of Q.781.
stack: m2pa
uses: [m2pa/message]

# The draft's sub-cases with and without proving are these configurations.
configurations:
  proving: {}
  no-proving: {config: {proving: false}}
  resume-alone: {config: {resumeAlone: true}}

vars: {lenient: true}
patience: 500ms
settle: 50ms
slack: 5ms
start: [{expect-line: Connection up=true, within: reconnect}]
