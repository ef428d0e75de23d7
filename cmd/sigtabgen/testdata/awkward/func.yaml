machine: func
doc: "says \"é\" */ <b> a|b \\ and\ngoes on."
ref: 'clause "1" \N &amp; }'
states: [Null, No, default]
receives: [type2]
events: [case(s int, m bytes)]
timers: {time: {default: 2s}}
vars: {chan: 'queue(int, 2)', byte: bytes, Byte: int}
table:
  Null, No:
    case:
      - {if: chan.full, do: [{for: x in chan, do: [user.listed(x), chan.drop(1)]}], next: No}
      - {do: [chan.push(s), byte = m, Byte += 1, start time], next: default, ref: "*/\n}"}
  default:
    time: {do: [line.Send(encode(return(func=Byte % 16, byte=slice(byte, 0, 9))))], next: Null}
  any:
    defer: {do: [line.Send(encode(defer(func=msg.func ^ 1)))]}
    otherwise: ignore
