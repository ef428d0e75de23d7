# Steps of the PSTN protocol (EN 300 347-5, 4.3.1.6 and 4.3.4.1), with the tester as the AN.
tests: []

macros:
  AnswerEnquiry(state):
    - expect: StatusEnquiry address=$pstnPort
    - send: Status address=$pstnPort state=$state cause.type=StatusEnquiryResponse
  # The LE clears the path and gives up its time slot, in either order.
  HearPathCleared:
    - any-order: [[{expect: Disconnect address=$pstnPort}, {mark: sent}], HearDeallocation]
  CompletePathClearing: [{send: DisconnectComplete address=$pstnPort}, CompleteDeallocation]

  PSTN_LEx_6: [CTRL_PSTN_LE20_10]
  # The clause has ESTABLISH follow a DE-ALLOCATION, which can only mean ALLOCATION COMPLETE.
  PSTN_LE1_2: [UsePSTN, Terminate, CompleteAllocation, {expect: Establish address=$pstnPort}]
  PSTN_LE4_5:
    - send: Signal address=$pstnPort sequence=64 steady=OffHook
    - HearPathCleared
    - CompleteDeallocation

  PSTN_CHECK_STATE_2:
    - send: Signal address=$pstnPort sequence=0 steady=OffHook
    - do: AnswerEnquiry AN1
    - silence: 200ms
    - send: Signal address=$pstnPort sequence=0 steady=OffHook
    - do: AnswerEnquiry AN3
    - HearPathCleared
    - CompletePathClearing
  PSTN_CHECK_STATE_4:
    - send: Establish address=$pstnPort steady=OffHook
    - do: AnswerEnquiry AN2
    - HearPathCleared
    - CompletePathClearing
  # A blocked path may ask for the AN's state, but takes no call.
  PSTN_CHECK_STATE_6:
    - send: Establish address=$pstnPort steady=OffHook
    - {either: [{do: AnswerEnquiry AN6}], optional: true}
    - silence: 500ms
