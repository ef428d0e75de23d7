# A signalling end point for: sigtab mtp3 --config docs/examples/point.yaml
pointCode: 2-100-3
network: National
lines:                  # one for each link, in the same order
  - tcp-listen:7001
  - tcp-listen:7002
  - tcp-listen:7003
links:
  - {adjacent: 2-100-1, code: 0}
  - {adjacent: 2-100-1, code: 1}
  - {adjacent: 2-100-2, code: 0, kind: M2PA}
routes:                 # to the points beyond the adjacent ones
  - {destination: 4-7-0, via: 2-100-1}
  - {destination: 4-7-0, via: 2-100-2, priority: 1}
