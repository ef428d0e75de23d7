suite: demo
stack: demo
uses: [demo/frame]
ports: {link: {family: Frame}}
tests:
  - id: 1
    title: Names that do not exist
    from: Redy
    steps:
      - order: Cal 1
      - expct: Ping
      - expect: Pnig
      - send: Pong numbr=1
      - {indication: Answerd, time: T2}
