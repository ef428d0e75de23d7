extends: mpt2
