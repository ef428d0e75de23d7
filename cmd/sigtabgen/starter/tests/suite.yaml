suite: stopwait
doc: tests stop-and-wait from the side of its peer.
stack: stopwait
uses: [stopwait/frame]
patience: 100ms
tolerance: [10%, 10%]
ports:
  link: {family: Frame}

macros:
  Waiting:                             # a preamble; the fuzzer starts from it too
    - order: Send cafe
    - expect: Data bit=0 payload=cafe
