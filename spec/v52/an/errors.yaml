# Unlike the LE, the AN answers a faulty PSTN, BCC or protection message. An error report is never answered.
part: errors

functions:
  causeOf(cause Cause) ErrorCause:
    - {if: cause == Cause.BadConstant, is: DiscriminatorError}
    - {if: cause == Cause.BadAddress, is: ReferenceError}
    - {if: cause == Cause.UnknownKind, is: UnknownMessageType}
    - {if: cause == Cause.OutOfOrder, is: ElementOutOfOrder}
    - {if: cause == Cause.OptionalRepeated, is: OptionalElementRepeated}
    - {if: cause == Cause.MandatoryMissing, is: MandatoryElementMissing}
    - {if: cause == Cause.MandatoryContent, is: MandatoryContentError}
    - {if: cause == Cause.OptionalContent, is: OptionalContentError}
    - {if: cause == Cause.MandatoryRepeated, is: MandatoryElementRepeated}
    - {if: cause == Cause.TooMany, is: TooManyElements}
    - UnrecognisedElement
  # The diagnostic is the message type, and then the element at fault.
  diagnostic(cause ErrorCause, data bytes, element int) bytes:
    - let messageType = slice(data, 3, 4)
    - {if: "cause in (DiscriminatorError, ReferenceError)", is: hex()}
    - {if: "cause in (UnknownMessageType, WrongState, TooManyElements)", is: messageType}
    - join(messageType, octet(element))
  report(cause ErrorCause, data bytes, element int) ErrorReport: ErrorReport(type=cause, diagnostic=diagnostic(cause, data, element))
  wrongState(data bytes) ErrorReport: report(WrongState, data, 0)
  answerable(data bytes, errorType int) bool: len(data) >= 4 and data(3) != errorType

constants:
  StatusType: 0x0D
  ProtectionErrorType: 0x1D
  BCCErrorType: 0x2A
  PortElement: 0x40
  ChannelElement: 0x41

# The addresses are read from the octets, because decoding may have stopped short of them.
procedures:
  SendStatus(port int, pathState ANPathState, cause ErrorReport): [SendPSTN(Status(address=port, state=pathState, cause=cause))]
  PSTNError(data bytes, cause Cause, element int):
    - let port = data(1) >> 1 << 8 | data(2)
    - if: answerable(data, StatusType) and cause != Cause.BadConstant
      do:
        - if: cause == Cause.BadAddress or not hasPSTN(port)
          do: [SendStatus(port, NotApplicable, ErrorReport(type=AddressError))]
          else: [SendStatus(port, Path(port).code(), report(causeOf(cause), data, element))]
  BCCError(data bytes, cause ErrorReport):
    - if: answerable(data, BCCErrorType)
      do: [SendBCC(BCCProtocolError(source=ReferenceSource(data(1) >> 7), reference=(data(1) & 0x7F) << 6 | data(2) & 0x3F, cause=cause))]
  ProtectionError(data bytes, cause ErrorReport):
    - if: answerable(data, ProtectionErrorType) and not (cause.type in (ElementOutOfOrder, OptionalElementRepeated, OptionalContentError))
      do: [Numbering.Send(ProtectionProtocolError(logical=data(1) << 8 | data(2), cause=cause))]

  PSTNReceived(data bytes):
    - decode: m = PSTN(data)
      do:
        - {if: problem.cause != Cause.None or not hasPSTN(m.address), do: [PSTNError(data, problem.cause, problem.element)]}
        - {if: hasPSTN(m.address), do: [Path(m.address).Receive(m)]}
      else: [PSTNError(data, problem.cause, problem.element)]
  BCCReceived(data bytes):
    - decode: m = BCC(data)
      do:
        - {if: problem.cause != Cause.None, do: [BCCError(data, report(causeOf(problem.cause), data, problem.element))]}
        - if: m.kind in (Allocation, Deallocation, Audit)
          do:
            - if: m.port.isdn and not has(m.channel) and not has(m.multiSlot) or not has(m.port) and not has(m.slot)
              do: [BCCError(data, report(MandatoryElementMissing, data, when(has(m.port), ChannelElement, PortElement)))]
              else: [BCCRequest(m)]
          else:
            - {if: m.kind != ANFaultAck, do: [BCCError(data, wrongState(data))]}
            - {if: m.kind == ANFaultAck and m.source == ReferenceSource.AN, do: [BCCProcess(m.reference).Acknowledged]}
      else: [BCCError(data, report(causeOf(problem.cause), data, problem.element))]
  ProtectionReceived(data bytes):
    - decode: m = Protection(data)
      do:
        - if: hasLogical(m.logical) or m.kind in (ResetSNCom, ResetSNAck)
          do:
            - Numbering.Receive(m)
            - {if: problem.cause != Cause.None, do: [ProtectionError(data, report(causeOf(problem.cause), data, problem.element))]}
          else: [ProtectionError(data, ErrorReport(type=ReferenceError))]
      else: [ProtectionError(data, report(causeOf(problem.cause), data, problem.element))]
