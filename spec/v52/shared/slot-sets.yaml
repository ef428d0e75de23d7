# A multi-slot map names a set of time slots, or of B-channels, by 32 bits, of which bit n stands for number n.
# Only these functions know that.
part: slotSets

functions:
  only(number int) int: 1 << number
  including(set int, number int) int: set | only(number)
  contains(set int, number int) bool: set & only(number) != 0
  isSlotSet(set int) bool: set > 0 and set < only(SlotsPerLink)
  size(set int) int: rank(set, SlotsPerLink)
  rank(set int, number int) int: count(n in range(0, number), contains(set, n))
  lowest(set int) int: first(n in range(0, SlotsPerLink), contains(set, n), 0)
  # Channels and slots pair in rising order.
  slotPairedWith(channel int, channels int, slots int) int:
    - let place = rank(channels, channel)
    - first(s in range(0, SlotsPerLink), contains(slots, s) and rank(slots, s) == place, 0)
