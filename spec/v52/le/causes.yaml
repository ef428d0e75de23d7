# The Q.850 causes that the LE sends, and the location that it gives them.
part: causes

constants:
  LocalNetwork: 2
  UserBusy: 17
  NoUserResponding: 18
  NoAnswer: 19
  CallRejected: 21
  NotSelected: 26
  DestinationDown: 27
  IncompleteNumber: 28
  EnquiryAnswered: 30
  NormalUnspecified: 31
  NoChannel: 34
  TemporaryFailure: 41
  ChannelBusy: 44
  UnknownReference: 81
  NoSuchChannel: 82
  ElementMissing: 96
  ElementInvalid: 100
  WrongCallState: 101
  TimerExpired: 102
