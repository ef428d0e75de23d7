# What every stack that lists datalink.yaml includes.
part: lap

enums:
  LinkError:
    UnsolicitedSupervisory: is error A, a supervisory response with F=1 that no poll asked for.
    UnsolicitedDM: is error B, a DM with F=1 that nothing asked for.
    UnsolicitedUA: is error C, a UA with F=1 that nothing asked for.
    UAWithoutFinal: is error D, a UA with F=0.
    PeerDisconnected: is error E, a DM with F=0.
    PeerReestablished: is error F, a SABME on an established link.
    SABMEUnanswered: is error G.
    DISCUnanswered: is error H.
    EnquiryUnanswered: is error I.
    BadReceiveNumber: is error J, an N(R) outside the window.
    FrameRejected: is error K, an FRMR.
    UndefinedFrame: is error L.
    WrongSize: is error M or N, a frame too long for its type.
    InformationTooLong: is error O, more than N201 octets.
    Overflow: means that a message was dropped because too many wait to be sent.

functions:
  # Q.921, 2.9: a frame too short for its sequence numbers is invalid, like one with a bad address, and goes unreported.
  rejectable(cause Cause) bool: not (cause in (Cause.BadAddress, Cause.TooShort))

constants:
  N200: 3
  N201: 260
  # How many messages one data link holds, sent or not.
  Backlog: 4096
  # How many frames outside any window may wait for one channel. That many of the longest fill half of the line's queue.
  UnitBacklog: 256
