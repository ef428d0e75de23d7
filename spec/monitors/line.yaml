part: Line
machines: [condition.yaml]
functions:
  lineTrouble() text:
    doc: says what is wrong with the line, or is empty.
    is:
      - {if: Line(Unknown).state == Broken, is: Line(Unknown).trouble}
      - {if: Line(Sent).state == Broken, is: Line(Sent).trouble}
      - {if: Line(Received).state == Broken, is: Line(Received).trouble}
      - "''"
