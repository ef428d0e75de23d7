messages: v52/message
enums:
  LineInformation:
    values: {ImpedanceMarkerReset: 0, ImpedanceMarkerSet: 1, LowImpedance: 2, AnomalousImpedance: 3, AnomalousCondition: 4}
  ANPathState:
    doc: is the state of a PSTN path in the AN.
    values: {AN0: 0, AN1: 1, AN2: 2, AN3: 3, AN4: 4, AN5: 5, AN6: 6, AN7: 7, NotApplicable: 15}
  SteadySignal:
    values:
      NormalPolarity: 0x00
      ReversedPolarity: 0x01
      BatteryOnC: 0x02
      NoBatteryOnC: 0x03
      OffHook: 0x04
      OnHook: 0x05
      BatteryOnA: 0x06
      AOnEarth: 0x07
      NoBatteryOnA: 0x08
      NoBatteryOnB: 0x09
      ReducedBattery: 0x0A
      NoBattery: 0x0B
      AlternatingPower: 0x0C
      NormalBattery: 0x0D
      StopRinging: 0x0E
      StartPilot: 0x0F
      StopPilot: 0x10
      LowImpedanceOnB: 0x11
      BOnEarth: 0x12
      BOffEarth: 0x13
      BatteryOnB: 0x14
      LowLoopImpedance: 0x15
      HighLoopImpedance: 0x16
      AnomalousLoopImpedance: 0x17
      AOffEarth: 0x18
      COnEarth: 0x19
      COffEarth: 0x1A
      RampToReversedPolarity: 0x1D
      RampToNormalPolarity: 0x1E
  PulseType:
    values:
      PulsedNormalPolarity: 0x7F
      PulsedReversedPolarity: 0x7E
      PulsedBatteryOnC: 0x7D
      PulsedOnHook: 0x7C
      PulsedReducedBattery: 0x7B
      PulsedNoBattery: 0x7A
      InitialRing: 0x79
      MeterPulse: 0x78
      Pulse50Hz: 0x77
      RegisterRecall: 0x76
      PulsedOffHook: 0x75
      PulsedBOnEarth: 0x74
      EarthLoopPulse: 0x73
      PulsedBatteryOnB: 0x72
      PulsedAOnEarth: 0x71
      PulsedBatteryOnA: 0x70
      PulsedCOnEarth: 0x6F
      PulsedCDisconnected: 0x6E
      PulsedNormalBattery: 0x6D
      PulsedADisconnected: 0x6C
      PulsedBDisconnected: 0x6B
families:
  PSTN:
    doc: is a message of the PSTN protocol.
    ref: EN 300 324-1, 13.3 and 13.4
    header:
      - {8-1: 0x48}
      - {16-10: address, 9: 1, 8-1: address, error: BadAddress}
      - {8-1: kind}
    fields:
      address: {doc: is the layer 3 address of the port.}
    elements:
      state: {single: {8-5: 0x9, 4-1: value ANPathState}}
      sequence: {id: 0x00, layout: [{8: 1, 7-1: value}]}
      lineInformation: {single: {8-5: 0x8, 4-1: value LineInformation}}
      autonomous: {single: {8-5: 0xA, 4-1: value}, doc: is the type of an autonomous signalling sequence.}
      response: {single: {8-5: 0xB, 4-1: value}, doc: is the type of a sequence response.}
      pulseNotification: {single: {8-1: 0xC0}}
      ringing: {id: 0x01, layout: [{8: 1, 7-1: value}], doc: is the national type of cadenced ringing.}
      pulsed:
        id: 0x02
        record: PulsedSignal
        layout:
          - {8: 1, 7-1: type PulseType}
          - &pulse
            if: timed
            then:
              - {8: last, 7-6: suppression, 5-1: duration}
              - {if: counted, then: [{8: 1, 7-6: ack, 5-1: count}]}
      steady: {id: 0x03, layout: [{8: 1, 7-1: value SteadySignal}]}
      digit:
        id: 0x04
        record: DigitSignal
        layout: [{8: 1, 7: ack bool, 6-5: spare, 4-1: value}]
        fields: {value: {doc: "is the number of pulses, so 10 for the digit 0."}}
      recognition:
        id: 0x10
        record: RecognitionTime
        layout: [{8: 1, 7-1: signal}, {8: 1, 7: spare, 6-1: duration}]
      enableAck:
        id: 0x11
        record: AutonomousAck
        layout: [{8: 1, 7-1: signal}, {8: 1, 7-1: response}, *pulse]
      disableAck: {id: 0x12, layout: [{8: 1, 7-1: value}]}
      cause:
        id: 0x13
        record: ErrorReport
        layout: [{8: 1, 7-1: type ErrorCause}, {bytes: diagnostic, length: [0, 2]}]
        fields: {diagnostic: {doc: "is the message type at fault, and then the element identifier."}}
      unavailable: {id: 0x14, layout: [{bytes: value, length: [1, 6]}], doc: is a copy of the element that could not be acted on.}
      # The layout of these three is unconfirmed, so they are carried as they are.
      enableMetering: {id: 0x22, layout: [{bytes: value}]}
      meteringReport: {id: 0x23, layout: [{bytes: value}]}
      attenuation: {id: 0x24, layout: [{bytes: value}]}
    kinds:
      Establish: {code: 0x00, atMostOne: [lineInformation, autonomous, ringing, pulsed, steady]}
      EstablishAck: {code: 0x01, atMostOne: [autonomous, pulsed, steady]}
      Signal:
        code: 0x02
        mandatory: [sequence]
        exactlyOne: [pulseNotification, autonomous, response, ringing, pulsed, steady, digit, unavailable,
                     enableMetering, meteringReport, attenuation]
      SignalAck: {code: 0x03, mandatory: [sequence]}
      Disconnect: {code: 0x08, optional: [steady]}
      DisconnectComplete: {code: 0x09, optional: [steady]}
      StatusEnquiry: {code: 0x0C}
      Status: {code: 0x0D, mandatory: [state, cause]}
      ProtocolParameter: {code: 0x0E, mandatory: [sequence], exactlyOne: [recognition, enableAck, disableAck]}
    vectors:
      - {octets: 48 03 2C 00 03 01 84, text: Establish address=300 steady=OffHook}
      - {octets: 48 FF FF 00 01 01 81, text: Establish address=32767 ringing=1}
      - {octets: 48 03 2C 02 00 01 80 04 01 85, text: Signal address=300 sequence=0 digit.value=5 digit.ack=false}
      - {octets: 48 03 2C 02 00 01 81 C0, text: Signal address=300 sequence=1 pulseNotification=true}
      - {octets: 48 03 2C 02 00 01 81 02 01 F6, text: Signal address=300 sequence=1 pulsed.type=RegisterRecall}
      - {octets: 48 03 2C 02 00 01 81 02 02 F8 83, text: Signal address=300 sequence=1 pulsed.type=MeterPulse pulsed.duration=3}
      - {octets: 48 03 2C 02 00 01 81 02 03 F8 00 C4, text: Signal address=300 sequence=1 pulsed.type=MeterPulse pulsed.ack=2 pulsed.count=4}
      - {octets: 48 03 2C 0D 95 13 02 8B 02, text: Status address=300 state=AN5 cause.type=WrongState cause.diagnostic=02}
      - {octets: 48 03 2C 02 00 01 80, problem: MandatoryMissing}
      - {octets: 48 03 2C 00 01 01 81 03 01 84, problem: TooMany}
      - {octets: 48 02 2C 00, problem: BadAddress}
      - {octets: 48 03 2C 08 03 01 FF, problem: OptionalContent, text: Disconnect address=300}
