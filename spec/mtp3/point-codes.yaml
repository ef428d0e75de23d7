# A point code is written in decimal, or in three parts with dashes or dots between them. The middle part has 8 bits.
part: point-codes

constants: {Zero: 0x30, Nine: 0x39, Dash: 0x2D, Dot: 0x2E}

functions:
  outerBits() int: {doc: is the width of the first and the last part., is: "when(ansi(), 8, 3)"}
  pointCodeForms() text: when(ansi(), 'ANSI point code (up to 16777215, or 255-255-255)', 'ITU point code (up to 16383, or 7-255-7)')
  digit(digits bytes, place int) int: when(place < len(digits), digits(len(digits) - 1 - place) - Zero, 0)
  fourDigits(digits bytes, place int) int: >-
    digit(digits, place) + 10 * digit(digits, place + 1) + 100 * digit(digits, place + 2) + 1000 * digit(digits, place + 3)
  decimal(digits bytes, bits int) int:
    - {if: len(digits) == 0 or len(digits) > 8, is: None}
    - {if: "some(i in range(0, len(digits)), digits(i) < Zero or digits(i) > Nine)", is: None}
    - let value = fourDigits(digits, 0) + 10000 * fourDigits(digits, 4)
    - {if: value >= 1 << bits, is: None}
    - value
  endOfPart(written bytes, from int) int: first(i in range(from, len(written)), written(i) in (Dash, Dot), len(written))
  pointCode(spelling text) int:
    - let written = bytes(spelling)
    - let firstEnd = endOfPart(written, 0)
    - {if: firstEnd == len(written), is: "decimal(written, 8 + 2 * outerBits())"}
    - let secondEnd = endOfPart(written, firstEnd + 1)
    - let zone = decimal(slice(written, 0, firstEnd), outerBits())
    - let area = decimal(slice(written, firstEnd + 1, secondEnd), 8)
    - let member = decimal(slice(written, secondEnd + 1, len(written)), outerBits())
    - {if: zone == None or area == None or member == None, is: None}
    - (zone << 8 | area) << outerBits() | member
  samePoint(one text, other text) bool: pointCode(one) != None and pointCode(one) == pointCode(other)
  spelt(code int) text:
    - let own = bytes(config.pointCode)
    - let mark = text(slice(own, endOfPart(own, 0), endOfPart(own, 0) + 1))
    - {if: len(mark) == 0, is: text(code)}
    - let zone = code >> (8 + outerBits())
    - let area = code >> outerBits() & 255
    - let member = code % (1 << outerBits())
    - join(join(text(zone), mark), join(join(text(area), mark), text(member)))

queries:
  PointCode(spelling text) int: {doc: "reads a point code, and returns -1 if the text is none.", is: pointCode(spelling)}
  Spelling(code int) text: {doc: writes a point code in the way that the setting pointCode is written., is: spelt(code)}
