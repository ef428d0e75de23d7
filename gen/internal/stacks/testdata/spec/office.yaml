stack: office
holds:
  Desk: {stack: desk, on: {Did: [user.Noted(what)]}}
indications:
  Noted(what text): reports what the desk did.
queries:
  IsShut() bool: Desk.DoorState() == Closed
