messages: routes/message
groups:
  Hop: {layout: [{8-1: cost}, {text: name, prefix: 1}]}
families:
  Route:
    kinds:
      Route: {layout: [{64-1: serial}, {digits: number, prefix: 1}, {repeat: hops Hop, limit: 4}]}
