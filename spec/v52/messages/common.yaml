messages: v52/message
doc: encodes and decodes the layer 3 messages of the five V5.2 protocols.
# What a receiver does about a faulty information element: discard the message, or drop the
# element and go on. A fault in the header always discards. EN 300 347-5 confirms these for
# BCC, and in part for link control and protection.
errors:
  OutOfOrder: drop
  MandatoryRepeated: discard
  OptionalRepeated: drop
  MandatoryMissing: discard
  UnknownElement: drop
  MandatoryContent: discard
  OptionalContent: drop
  TooMany: discard
  BadLength: discard
enums:
  ErrorCause:
    doc: is the cause in STATUS and PROTOCOL ERROR.
    open: true
    values:
      StatusEnquiryResponse: 0x00
      DiscriminatorError: 0x01
      AddressError: 0x03
      UnknownMessageType: 0x04
      ElementOutOfOrder: 0x05
      OptionalElementRepeated: 0x06
      MandatoryElementMissing: 0x07
      UnrecognisedElement: 0x08
      MandatoryContentError: 0x09
      OptionalContentError: 0x0A
      WrongState: 0x0B
      MandatoryElementRepeated: 0x0C
      TooManyElements: 0x0D
      ReferenceError: {code: 0x0F, doc: is a bad BCC reference number or logical C-channel.}
