messages: v52/message
enums:
  PortFunction:
    doc: is a control function element. Unblocking and blocking have one code for both directions.
    values:
      Activate: {code: 0x01, doc: is FE101.}
      ActivationBegun: {code: 0x02, doc: is FE102.}
      SectionActivated: {code: 0x03, doc: is FE103.}
      AccessActivated: {code: 0x04, doc: is FE104.}
      Deactivate: {code: 0x05, doc: is FE105.}
      AccessDeactivated: {code: 0x06, doc: is FE106.}
      Unblock: {code: 0x11, doc: is FE201 from the LE and FE202 from the AN.}
      Block: {code: 0x13, doc: is FE203 from the LE and FE204 from the AN.}
      BlockRequest: {code: 0x15, doc: is FE205.}
      Grading: {code: 0x16, doc: is FE206.}
      BlockDChannel: {code: 0x17, doc: is FE207.}
      UnblockDChannel: {code: 0x18, doc: is FE208.}
      TerminalOutOfService: {code: 0x19, doc: is FE209.}
      NetworkFailure: {code: 0x1A, doc: is FE210.}
  CommonFunction:
    doc: is a control function ID.
    values:
      VerifyReprovisioning: 0x00
      ReadyForReprovisioning: 0x01
      NotReadyForReprovisioning: 0x02
      SwitchToNewVariant: 0x03
      ReprovisioningStarted: 0x04
      CannotReprovision: 0x05
      RequestVariant: 0x06
      VariantAndInterface: 0x07
      BlockingStarted: 0x08
      RestartRequest: 0x10
      RestartComplete: 0x11
      UnblockAllRequest: 0x12
      UnblockAllAccepted: 0x13
      UnblockAllRejected: 0x14
      UnblockAllCompleted: 0x15
      UnblockPSTNRequest: 0x16
      UnblockPSTNAccepted: 0x17
      UnblockPSTNRejected: 0x18
      UnblockPSTNCompleted: 0x19
      UnblockISDNRequest: 0x1A
      UnblockISDNAccepted: 0x1B
      UnblockISDNRejected: 0x1C
      UnblockISDNCompleted: 0x1D
      BlockPSTNRequest: 0x1E
      BlockPSTNAccepted: 0x1F
      BlockPSTNRejected: 0x20
      BlockPSTNCompleted: 0x21
      BlockISDNRequest: 0x22
      BlockISDNAccepted: 0x23
      BlockISDNRejected: 0x24
      BlockISDNCompleted: 0x25
  PerformanceGrade:
    open: true
    values: {NormalGrade: 0, Degraded: 1}
  VariantRejection:
    doc: says why re-provisioning is refused.
    values: {VariantUnknown: 0, VariantNotReady: 1, ReprovisioningInProgress: 2}
  LinkFunction:
    doc: is a link control function.
    values:
      IDReq: 0x00
      IDAck: 0x01
      IDRel: 0x02
      IDRej: 0x03
      LinkUnblock: {code: 0x04, doc: is FE301 from the LE and FE302 from the AN.}
      LinkBlock: {code: 0x05, doc: is FE303 from the LE and FE304 from the AN.}
      DeferredBlockRequest: {code: 0x06, doc: is FE305.}
      NonDeferredBlockRequest: {code: 0x07, doc: is FE306.}
families:
  Control:
    doc: is a message of the port control or common control protocol.
    ref: EN 300 324-1, 14.4
    header:
      - {8-1: 0x48}
      - if: isdn
        then: [{16-11: address, 10-9: 0, 8-2: address, 1: 1, error: BadAddress}]
        else: [{16-10: address, 9: 1, 8-1: address, error: BadAddress}]
      - {8-1: kind}
    fields:
      isdn: {capitals: true, doc: "says that the address is an ISDN port's, or that of common control."}
    elements:
      element: {id: 0x20, layout: [{8: 1, 7-1: value PortFunction}]}
      grading: {single: {8-5: 0xE, 4-1: value PerformanceGrade}}
      function: {id: 0x21, layout: [{8: 1, 7-1: value CommonFunction}]}
      variant: {id: 0x22, layout: [{8: 1, 7-1: value}]}
      rejection: {single: {8-5: 0xF, 4-1: value VariantRejection}}
      interfaceID: {id: 0x23, layout: [{24-1: value}]}
    kinds:
      PortControl: {code: 0x10, mandatory: [element], conditional: [grading]}
      PortControlAck: {code: 0x11, mandatory: [element]}
      CommonControl:
        code: 0x12
        addressed: &common {isdn: true, address: 8177}
        mandatory: [function]
        conditional:
          variant:
            function: [VerifyReprovisioning, ReadyForReprovisioning, NotReadyForReprovisioning, SwitchToNewVariant,
                       ReprovisioningStarted, CannotReprovision, VariantAndInterface]
          rejection: {function: [NotReadyForReprovisioning, CannotReprovision]}
          interfaceID: {function: [VariantAndInterface]}
      CommonControlAck: {code: 0x13, addressed: *common, mandatory: [function]}
    vectors:
      - {octets: 48 03 2C 10 20 01 91, text: PortControl isdn=false address=300 element=Unblock}
      - {octets: 48 08 59 10 20 01 93, text: PortControl isdn=true address=300 element=Block}
      - {octets: 48 08 59 10 20 01 96 E1, text: PortControl isdn=true address=300 element=Grading grading=Degraded}
      - {octets: 48 FC E3 12 21 01 86, text: CommonControl function=RequestVariant}
      - {octets: 48 FC E3 12 21 01 87 22 01 85 23 03 01 02 03, text: CommonControl function=VariantAndInterface variant=5 interfaceID=0x010203}
      - {octets: 48 FC E3 12 21 01 85 22 01 85 F1, text: CommonControl function=CannotReprovision variant=5 rejection=VariantNotReady}
      - {octets: 48 FC E3 12 21 01 87 22 01 85, problem: MandatoryMissing}
      - {octets: 48 FC E1 12 21 01 86, problem: BadAddress}
      - {octets: 48 08 58 10 20 01 93, problem: BadAddress}
  LinkControl:
    doc: is a message of the link control protocol.
    ref: EN 300 347-1, 16.3
    header:
      - {8-1: 0x48}
      - {16-9: 0, 8-1: link, error: BadAddress}
      - {8-1: kind}
    fields:
      link: {doc: is the link identifier.}
    elements:
      function: {id: 0x30, layout: [{8: 1, 7-1: value LinkFunction}]}
    kinds:
      LinkControl: {code: 0x30, mandatory: [function]}
      LinkControlAck: {code: 0x31, mandatory: [function]}
    vectors:
      - {octets: 48 00 02 30 30 01 80, text: LinkControl link=2 function=IDReq}
      - {octets: 48 00 FF 31 30 01 87, text: LinkControlAck link=255 function=NonDeferredBlockRequest}
      # The faults of TP35_1S1_01 to 08, in order.
      - {octets: 47 00 02, problem: TooShort}
      - {octets: 47 00 02 30 30 01 80, problem: BadConstant}
      - {octets: 48 01 02 30 30 01 80, problem: BadAddress}
      - {octets: 48 00 02 32 30 01 80, problem: UnknownKind}
      - {octets: 48 00 02 30 30 01 80 30 01 80, problem: MandatoryRepeated}
      - {octets: 48 00 02 30, problem: MandatoryMissing}
      - {octets: 48 00 02 30 31 01 80, problem: MandatoryMissing}
      - {octets: 48 00 02 30 30 01 88, problem: MandatoryContent}
      - {octets: 48 00 02 30 30 02 80 80, problem: MandatoryContent}
      - {octets: 48 00 02 30 30 01, problem: MandatoryContent}
