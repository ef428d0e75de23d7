messages: awkward/time
families:
  type2:
    header: [{8-5: kind, 4-1: func}]
    kinds: {defer: {code: 1}, return: {code: 2, layout: [{bytes: byte}]}}
