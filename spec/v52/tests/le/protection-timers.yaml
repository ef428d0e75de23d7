defaults:
  vars: {strict: true}
  ref: EN 300 347-5, 5.6.5
  group: PROTECT/TI
  when: N9
  finally: PROTECT_SOLEx_0

macros:
  HearResetAgain: [{expect: ResetSNCom, time: TSO4, repeat-of: reset}]

tests:
  - id: TP56_S0_01
    title: RESET SN COM is repeated after TSO4, until it is acknowledged
    from: [ProtectionIdle, ProvokeReset]
    steps: [HearResetAgain, AcknowledgeReset, {silence: TSO4.max}]

  - id: TP56_S0_02
    title: An unanswered RESET SN COM is repeated once
    from: [ProtectionIdle, ProvokeReset]
    steps: [HearResetAgain, {silence: 2 * TSO4.max + TRecover.max}]

  - id: TP56_S1_03
    title: SWITCH-OVER COM is repeated after TSO1, until it is acknowledged
    from: [ProtectionIdle, RequestSwitch]
    steps: [{do: HearCommandAgain SwitchOverCom TSO1}, AcknowledgeSwitch, {silence: TSO1.max}]
    finally: [PROTECT_BACK_TO_INIT2, PROTECT_SOLEx_0]

  - id: TP56_S1_04
    title: An unanswered SWITCH-OVER COM is repeated once
    from: [ProtectionIdle, RequestSwitch]
    steps: [{do: HearCommandAgain SwitchOverCom TSO1}, {do: CommandIsNotRepeated TSO1}]

  - id: TP56_S1_05
    title: OS-SWITCH-OVER COM is repeated after TSO2, until it is acknowledged
    from: [ProtectionIdle, OrderSwitch]
    steps: [{do: HearCommandAgain OSSwitchOverCom TSO2}, AcknowledgeSwitch, {silence: TSO2.max}]
    finally: [OrderBack, PROTECT_SOLEx_0]

  - id: TP56_S1_06
    title: An unanswered OS-SWITCH-OVER COM is repeated once
    from: [ProtectionIdle, OrderSwitch]
    steps: [{do: HearCommandAgain OSSwitchOverCom TSO2}, {do: CommandIsNotRepeated TSO2}]

  - id: TP56_S1_07
    title: An acknowledgement six ahead makes the LE reset the sequence numbers
    departs: >-
      The postamble in 5.6.5 has an acknowledgement acted on, and a command sent, while TSO4 runs. Clause 5.6.3 forbids the
      first in TP53_S0_17 and the second in TP53_SM_14. The tester first acknowledges the reset,
      and the LE then commands logical C-channel 1 again before it commands 2.
    from: [ProtectionIdle, BlockPrimary]
    steps: [{set: {sendNumber: 6}}, {do: SendNumbered SwitchOverAck}, {expect: ResetSNCom}]
    finally:
      - AcknowledgeReset
      - HearCommand
      - AcknowledgeSwitch
      - do: Aim logical2 secondary 15
      - HearCommand
      - AcknowledgeSwitch
      - LINK_LE10_20
      - PROTECT_BACK_TO_INIT1
      - PROTECT_BACK_TO_INIT2
      - PROTECT_SOLEx_0
