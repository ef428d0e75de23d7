suite: lap
doc: tests one LAPD or LAPV5 data link. Its purposes are derived from ITU-T Q.921.
stack: lap
uses: [lap/frame]

conditions:
  lapd: {doc: The link is LAPD and not LAPV5., is: config.lapd}

configurations:
  lapd-network: {}
  lapd-user: {config: {network: false, address: 64}}
  lapd-basic-access: {config: {window: 1}}
  lapv5-le: {config: {lapd: false, address: 8177}}
  lapv5-an: {config: {lapd: false, network: false, address: 8176}}

vars:
  mine: when(config.network, 0, 1)    # C/R of the tester's commands, and of the responses to them
  its: 1 - mine                       # C/R of the equipment's commands, and of the responses to them
  k: config.window
  # The address octets of a command, for frames that the codec would not write.
  head: join(octets(1, config.address / 128 * 4 + mine * 2), octets(1, config.address % 128 * 2 + 1))

patience: 300ms
settle: 50ms
slack: 5ms
tolerance: [10%, 20%]

ports:
  link: {family: Frame, sticky: {address: $config.address}}

macros:
  # Preambles, one for each state.
  Released:
    - if: live
      then: [{order: Deactivate}, {silence: 100ms, skip: '*'}]
  Establishing:
    - Released
    - order: Establish
    - expect: SABME cr=$its pf=1 address=$config.address
    - mark: sent
  Established:
    - Establishing
    - send: UA cr=$its pf=1
    - indication: Established confirmed=true
    - mark: sent
  Releasing:
    - Established
    - order: Release
    - expect: DISC address=$config.address cr=$its pf=1
    - mark: sent
  # Timer recovery with nothing outstanding.
  Enquiring:
    - Established
    - {expect: RR cr=$its pf=1 nr=0, time: T203}
    - mark: sent
  # Timer recovery with one I frame outstanding.
  Recovering:
    - Established
    - Sends 1
    - Polls
  # The equipment establishes the link again by itself, with one I frame outstanding.
  Reestablishing:
    - Established
    - Sends 1
    - send: DM cr=$its pf=0
    - expect: SABME cr=$its pf=1
    - mark: sent

  # The equipment is given n messages, each of which holds its number.
  Queue(n, from=0):
    - {repeat: $n, as: i, steps: [{order: 'Send $(octets(2, ($from + i) % 128))'}]}
  Frames(n, from=0, nr=0):
    - repeat: $n
      as: i
      steps: [{expect: 'I cr=$its ns=$(($from + i) % 128) nr=$nr pf=0 info=$(octets(2, ($from + i) % 128))'}]
    - mark: sent
  Sends(n, from=0, nr=0): [Queue $n $from, Frames $n $from $nr]
  Takes(ns, nr=0):
    - send: I cr=$mine ns=$ns nr=$nr pf=0 info=$(octets(3, $ns))
    - expect: RR cr=$mine nr=$(($ns + 1) % 128) pf=0
    - indication: Received $(octets(3, $ns))
  Acknowledge(nr): [{send: RR cr=$its nr=$nr pf=0}]
  # Q.921 lets the poll be an enquiry or the last I frame again.
  Polls:
    - {expect: RR|RNR|I cr=$its pf=1, time: T200, since: sent}
    - mark: sent
  # T200 does not run, and T203 has just started.
  Idles(nr=0):
    - {expect: RR cr=$its pf=1, time: T203}
    - send: RR cr=$its nr=$nr pf=1

  # Checks of the state. vs and vr are the equipment's V(S) and V(R).
  IsEstablished(vs=0, vr=0):
    - Sends 1 $vs $vr
    - Acknowledge $(($vs + 1) % 128)
    - Takes $vr $(($vs + 1) % 128)
    - silence: T200.max
    - no-indication: Released
  IsReleased:
    - send: RR cr=$mine nr=0 pf=1
    - silence: T203.max
    - send: DISC cr=$mine pf=1
    - expect: DM address=$config.address cr=$mine pf=1
  IsEstablishing:
    - {expect: SABME cr=$its pf=1, time: T200, repeat-of: sent}
    - send: UA cr=$its pf=1
    - IsEstablished
  IsReleasing:
    - {expect: DISC address=$config.address cr=$its pf=1, time: T200, repeat-of: sent}
    - send: UA cr=$its pf=1
    - indication: Released
  IsEnquiring(vr=0):
    - Polls
    - send: RR cr=$its nr=0 pf=1
    - IsEstablished 0 $vr
  Reestablishes(error): [{expect: SABME cr=$its pf=1}, IsReestablished $error]
  GivesUpPolling: [{expect: SABME cr=$its pf=1, time: T200, since: sent}, IsReestablished EnquiryUnanswered]
  IsReestablished(error):
    - send: UA cr=$its pf=1
    - Idles
    - IsEstablished
    - indication: Error $error
    - no-indication: Established confirmed=true
