extends: mtp2
tables:
  ICA: {}
  LSC:
    timer: {}
    table: {InServise: {SIO: ignore}}
suites: {q718: {}}
