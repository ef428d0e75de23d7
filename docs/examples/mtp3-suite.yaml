# The network that the suite mtp3 expects. Point codes and link codes are free, but point codes must be decimal.
pointCode: 1001
userParts: [3, 5, 8]
links:
  - {adjacent: 2002, code: 0}                       # B
  - {adjacent: 2002, code: 1, kind: M2PA}
  - {adjacent: 2002, code: 2}
  - {adjacent: 3003, code: 0, kind: M2PA}           # C
routes:
  - {destination: 4004, via: 2002}                  # D
  - {destination: 4004, via: 3003, priority: 1}
  - {destination: 5005, via: 2002}                  # E
  - {destination: 5005, via: 3003}
  - {destination: 6006, via: 2002}                  # F
  - {destination: 2002, via: 3003, priority: 1}
