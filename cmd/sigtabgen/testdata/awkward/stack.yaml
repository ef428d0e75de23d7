# Names that Go or the generator uses itself, texts that could end a comment, and the corners of the language.
stack: awkward/fmt
doc: "has \"quotes\" */ and\nnewlines.\n//go:generate false"
uses: [awkward/time]
machines: [func.yaml, s.yaml, test.yaml]
enums: {type: {range: "is */ one\nvalue.", select: ""}}
records:
  struct: {map: int, chan: bytes, go: type}
constants: {iota: 7, nil: 2s}
config:
  default: {type: int, default: iota}
  interface: {type: list(struct), default: [{map: 1, go: select}, {map: 2}]}
rules: [{require: config.default != 13, else: "100% \"unlucky\": {config.default}"}]
functions:
  append(string int, error int) int: string - error
queries:
  switch(s int) bytes: join(hex(01), S(s).copy)
orders:
  go(err int, m bytes, machine type, time duration, s struct):
    refuse: [{if: err < 0, error: break, text: "say \"no\" %d */"}]
    do: [func.case(err, m), S(err).key(s), user.import(s, time, machine)]
  drop(key int): {do: [S(key).end]}
  compute(a int, b int):
    do:
      - user.numbers(a / b, a % b, a << b, append(a, b), count(x in config.interface, x.map > b), first(k in S, k > a, -1))
      - user.octets(slice(hex(01 02 03), a, b), switch(a))
indications:
  import(package struct, time duration, wire type): "*/"
  numbers(quotient int, remainder int, shifted int, difference int, above int, next int): ""
  octets(part bytes, kept bytes): ""
  listed(value int): ""
line:
  kind: hdlc
  Frame: [{decode: var = type2(data), do: [func.Receive(var)]}]
