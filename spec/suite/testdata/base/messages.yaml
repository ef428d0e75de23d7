messages: echo/frame
enums:
  Colour:
    open: true
    values: {Red: 1, Green: 2}
families:
  Frame:
    options: [wide]
    header: [{8-5: kind, 4-1: number}]
    kinds:
      Ping: {code: 1, layout: [{8: urgent bool, 7-1: colour Colour}, {bytes: payload, length: [0, 4]}]}
      Pong: {code: 2}
  Other:
    header: [{8-1: kind}]
    kinds:
      Hello: {code: 1}
