# A is the equipment under test, and the tester is every other point.
#
#   links 0, 1, 2 to B      D: through B, or else C      F: through B alone
#   link 3 to C             E: through both alike        B: also through C
#
# In the ANSI configurations D and F are in one cluster.
suite: mtp3
doc: tests a signalling end point against what Q.704, Q.707, T1.111.4 and T1.111.7 require. It is derived, and is not Q.782.
stack: mtp3
uses: [mtp3/msu]
carrier: {stack: mtp3/carrier}

config: {userParts: [3, 5, 8]}
configurations:
  itu-mtp2:
    config:
      <<: &itu
        pointCode: 1001
        routes:
          - {destination: 12004, via: 2002}
          - {destination: 12004, via: 9003, priority: 1}
          - {destination: 5005, via: 2002}
          - {destination: 5005, via: 9003}
          - {destination: 12006, via: 2002}
          - {destination: 2002, via: 9003, priority: 1}
      links: [{adjacent: 2002, code: 5}, {adjacent: 2002, code: 2}, {adjacent: 2002, code: 15}, {adjacent: 9003, code: 5}]
  itu-mixed:
    config:
      <<: *itu
      network: International
      links:
        - {adjacent: 2002, code: 9, kind: M2PA}
        - {adjacent: 2002, code: 0}
        - {adjacent: 2002, code: 4, kind: M2PA}
        - {adjacent: 9003, code: 7}
  ansi-mixed:
    config:
      <<: &ansi
        variant: ANSI
        pointCode: 658177                                     # 10-11-1
        routes:
          - {destination: 15729924, via: 1316098}             # 240-5-4
          - {destination: 15729924, via: 9248515, priority: 1}
          - {destination: 15730181, via: 1316098}             # 240-6-5
          - {destination: 15730181, via: 9248515}
          - {destination: 15729926, via: 1316098}             # 240-5-6
          - {destination: 1316098, via: 9248515, priority: 1}
      links:
        - {adjacent: 1316098, code: 5}
        - {adjacent: 1316098, code: 2, kind: M2PA}
        - {adjacent: 1316098, code: 15}
        - {adjacent: 9248515, code: 5, kind: M2PA}
  ansi-m2pa:
    config:
      <<: *ansi
      links:
        - {adjacent: 1316098, code: 0, kind: M2PA}
        - {adjacent: 1316098, code: 1, kind: M2PA}
        - {adjacent: 1316098, code: 2, kind: M2PA}
        - {adjacent: 9248515, code: 0, kind: M2PA}

conditions:
  ansi: {doc: The equipment follows T1.111., is: config.variant == ANSI}

vars:
  a: config.pointCode
  b: config.links.0.adjacent
  c: config.links.3.adjacent
  d: config.routes.0.destination
  e: config.routes.2.destination
  f: config.routes.4.destination
  stranger: 777                  # a point that A does not know
  net: config.network
  otherNet: when(config.network == National, International, National)
  urgent: when(config.variant == ANSI, 3, 0)       # the priority of management and tests
  testSI: when(config.variant == ANSI, 2, 1)
  codes: when(config.variant == ANSI, 32, 16)      # the SLS codes that a survey tries
  user: 8                        # the MTP testing user part
  lag: when(live, 150ms, 40ms)   # a message's way to A, and the answer's way back

patience: 300ms
settle: 2100ms                   # longer than T1 to T6, so that one left running shows
slack: 25ms

bounds:
  T1: [500ms, 1200ms]
  T2: [700ms, 2s]
  T3: [500ms, 1200ms]
  T4: [500ms, 1200ms]
  T5: [500ms, 1200ms]
  T6: [500ms, 1200ms]
  T10: [30s, 60s]
  T12: [800ms, 1500ms]
  T13: [800ms, 1500ms]
  T14: [2s, 3s]
  T15: [2s, 3s]
  T16: [1400ms, 2s]
  T17: [800ms, 1500ms]
  T19: ['when(ansi, 60s, 67s)', 'when(ansi, 65s, 69s)']          # ANSI's T29
  T21: ['when(ansi, 3s, 63s)', 'when(ansi, 35s, 65s)']           # T25 and T28
  T22: ['when(ansi, 90s, 180s)', 'when(ansi, 120s, 360s)']       # T20
  T23: ['when(ansi, 90s, 180s)', 'when(ansi, 120s, 360s)']       # T21
  TestT1: [4s, 12s]
  TestT2: [30s, 90s]
  EmergencyProving: [400ms, 700ms]
  NormalProving: [1800ms, 9600ms]

ports:
  management:
    family: Management
    options: [ansi]
    parameters: {link: 0}
    send: Send link=$link data=$message
    receive: Management link=$link data=$message
  maintenance:
    family: Test
    options: [ansi]
    parameters: {link: 0}
    send: Send link=$link data=$message
    receive: Maintenance link=$link data=$message
  traffic:
    family: Routed
    options: [ansi]
    parameters: {link: 0}
    send: Send link=$link data=$message
    receive: Traffic link=$link data=$message
