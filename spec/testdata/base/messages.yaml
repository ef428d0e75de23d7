messages: demo/frame
families:
  Frame:
    header: [{8-5: kind, 4-1: number}]
    kinds: {Ping: {code: 1}, Pong: {code: 2}}
