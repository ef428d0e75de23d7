messages: other
families:
  Unit:
    header: [{8-4: high, 5-2: low}]
    kinds: {Only: {}}
