# Each protocol's basic interconnection test is the same start-up.
defaults: {vars: {strict: true}}
tests:
  - id: TP11_SM_01
    title: The interface starts up from power on
    ref: EN 300 347-5, 5.2.1
    group: CTRL/IT
    departs: The flow chart of STARTUP_LE in 4.3.1.1 is missing from our copy, so any order of the steps that its notes name is accepted.
    steps: STARTUP_LE
  - {id: TP31_SM_01, same-as: TP11_SM_01, title: Start-up leaves the links operational, ref: "EN 300 347-5, 5.4.1", group: LINK/IT,
     finally: [UsePrimaryLink, LINK_CHECK_ID, UseSecondaryLink, LINK_CHECK_ID]}
  - {id: TP41_SM_01, same-as: TP11_SM_01, title: Start-up leaves no BCC process running, ref: "EN 300 347-5, 5.5.1", group: BCC/IT,
     finally: OutlastBCC}
  - {id: TP51_SM_01, same-as: TP11_SM_01, title: Start-up resets the protection sequence numbers, ref: "EN 300 347-5, 5.6.1",
     group: PROTECT/IT, when: N9, finally: {silence: TSO4.max}}
