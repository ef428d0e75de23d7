messages: note
families:
  Note:
    header: [{8-1: kind}, {8-1: spare}]
    kinds:
      Knock: {code: 1, layout: [{8-1: times}]}
      Open: {code: 2, layout: [{8-1: spare}]}
