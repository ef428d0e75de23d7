machine: Echo
doc: finds a looped line, on which the MSUs of one direction come back in the other, numbers and all.
standing: reconstructed
states:
  Comparing: has seen only MSUs that came back or may yet.
  Distinct: has seen the directions differ.
  Looped: has seen two MSUs come back.
events: ["MSU(from Direction, data bytes)", Restart]
vars:
  leader: {type: Direction, doc: is the direction of the MSUs that wait.}
  waiting: "queue(bytes, 128)"
  last: "map(Direction, bytes, 2)"
  echoes: int
table:
  Comparing, Looped:
    MSU:
      - {if: data == last(from), do: []}
      - {if: waiting.full, next: Distinct}
      - {if: len(waiting) == 0 or from == leader, do: [last(from) = data, leader = from, waiting.push(data)]}
      - {if: data != waiting(0), next: Distinct}
      - {if: echoes == 0 or state == Looped, do: [last(from) = data, waiting.drop(1), echoes += 1]}
      - do:
          - last(from) = data
          - waiting.drop(1)
          - "ReportAs('loop', Configuration, Unknown, 'the line is looped: each MSU comes back unchanged')"
        next: Looped
  Looped:
    Restart: {do: [waiting.clear, last.clear]}
  Comparing, Distinct:
    Restart: {do: [waiting.clear, last.clear, echoes = 0], next: Comparing}
  Distinct:
    MSU: ignore
