stack: office
holds:
  Desk: {stack: desk}
queries:
  IsShut() bool: Desk.DoorState() == Closed
