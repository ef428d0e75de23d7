machine: DAEDR
doc: is delimitation, alignment and error detection for receiving. The line finds the flags and tests the check bits.
ref: Q.703, 4.1, figure 11
standing: reconstructed
states:
  Idle: ignores the line.
  InService: counts each bad unit as an error.
  OctetCounting: has lost alignment, and counts errors by the octets that pass.
events:
  Start: switches the receiver on.
  Stop: switches it off.
  Frame(data bytes, count int): brings a run of identical frames with good check bits.
  BadFrame: stands for a frame that is too short, is not whole octets, or has wrong check bits.
  AlignmentLost: stands for seven ones in a row or a frame that is too long.
  Octets(count int): says how many octets have passed in octet counting.
vars:
  octets: {type: int, doc: counts towards the next error in octet counting.}
procedures:
  Errors(count int): [AERM.Errors(count), SUERM.Errors(count), EIM.Errors]
  Take(data bytes, count int):
    - decode: su = Unit(data, config.extended)
      do:
        - {if: highSpeed(), do: EIM.CorrectUnits, else: SUERM.CorrectUnits(count)}
        - {if: IAC.state == Proving, do: IAC.CorrectUnit}
        - {if: su.kind == LSSU, do: "RC.LSSU(su.status, count)", else: "RC.FISUOrMSU(su, count)"}
      # The length indicator disagrees with the length.
      else: [Errors(count), TakeNextAlone]
table:
  Idle:
    Start: {next: InService}
    otherwise: ignore
  InService:
    Frame: {do: ["Take(data, count)"], ref: Q.781 5.4 and 5.5, standing: confirmed}
    BadFrame: {do: [Errors(1)], ref: Q.781 5.3 and 6.3, standing: confirmed}
    # The other monitors count the octets instead, which may be too few to make an error.
    AlignmentLost: {do: [EIM.Errors, octets = 0, line.CountOctets(true)], next: OctetCounting, ref: Q.781 5.1 and 5.2, standing: confirmed}
    Stop: {next: Idle}
    Start, Octets: unexpected
  OctetCounting:
    Frame: {do: [line.CountOctets(false), "Take(data, count)"], next: InService, ref: Q.781 6.4, standing: confirmed}
    Octets:
      - {if: octets + count >= N, do: [Errors((octets + count) / N), octets = (octets + count) % N], ref: Q.781 3.5 and 6.4, standing: confirmed}
      - {do: [octets += count]}
    Stop: {do: [line.CountOctets(false)], next: Idle}
    BadFrame, AlignmentLost: {do: [EIM.Errors]}
    Start: unexpected
