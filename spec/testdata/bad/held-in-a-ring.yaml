extends: demo
holds:
  Self: {stack: demo}
  Link: {stack: mpt2}
  Data: {stack: lap}
  Nothing:
