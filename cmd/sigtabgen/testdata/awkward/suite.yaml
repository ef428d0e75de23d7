suite: awkward
stack: awkward/fmt
uses: [awkward/time]
ports: {link: {family: type2}}
tests:
  - id: language
    title: "\"Quotes\", */, `ticks`, é and\nnewlines stay text"
    steps:
      - {order: go err=-1, refused: 'say "no" %d */'}
      - order: go err=5 m=cafe machine=select time=3s s.map=4 s.chan=beef
      - indication: import package.map=4 package.chan=beef time=3s wire=select
      - {expect: return func=1 byte=cafe, time: [2s, 2010ms]}
      - order: go err=9 m=01
      - {expect: return func=2 byte=01, within: 3s}
      - order: go err=1
      - indication: listed 5
      - indication: listed 9
      - send: defer func=6
      - expect: defer func=7
      - order: compute 5 0
      - indication: numbers quotient=0 remainder=0 shifted=5 difference=5 above=2 next=9
      - indication: octets kept=01beef
      - order: drop 5
      - order: compute -7 2
      - indication: numbers quotient=-3 remainder=1 shifted=-28 difference=-9 above=0 next=1
      - indication: octets part=0102 kept=01
      - order: compute 1 -1
      - indication: numbers shifted=0 next=9
