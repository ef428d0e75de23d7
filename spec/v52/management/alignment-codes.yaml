# The control function IDs of each scope of accelerated alignment (EN 300 347-1, 15.4.5).
part: alignmentCodes

functions:
  alignmentRequest(scope Scope) CommonFunction:
    - {if: scope == UnblockAll, is: UnblockAllRequest}
    - {if: scope == UnblockPSTN, is: UnblockPSTNRequest}
    - {if: scope == UnblockISDN, is: UnblockISDNRequest}
    - {if: scope == BlockPSTN, is: BlockPSTNRequest}
    - BlockISDNRequest
  alignmentAccepted(scope Scope) CommonFunction:
    - {if: scope == UnblockAll, is: UnblockAllAccepted}
    - {if: scope == UnblockPSTN, is: UnblockPSTNAccepted}
    - {if: scope == UnblockISDN, is: UnblockISDNAccepted}
    - {if: scope == BlockPSTN, is: BlockPSTNAccepted}
    - BlockISDNAccepted
  alignmentRejected(scope Scope) CommonFunction:
    - {if: scope == UnblockAll, is: UnblockAllRejected}
    - {if: scope == UnblockPSTN, is: UnblockPSTNRejected}
    - {if: scope == UnblockISDN, is: UnblockISDNRejected}
    - {if: scope == BlockPSTN, is: BlockPSTNRejected}
    - BlockISDNRejected
  alignmentCompleted(scope Scope) CommonFunction:
    - {if: scope == UnblockAll, is: UnblockAllCompleted}
    - {if: scope == UnblockPSTN, is: UnblockPSTNCompleted}
    - {if: scope == UnblockISDN, is: UnblockISDNCompleted}
    - {if: scope == BlockPSTN, is: BlockPSTNCompleted}
    - BlockISDNCompleted
  isOfScope(function CommonFunction, scope Scope) bool: function in (alignmentRequest(scope), alignmentAccepted(scope), alignmentCompleted(scope))
  isAlignment(function CommonFunction) bool: int(function) >= int(UnblockAllRequest)

procedures:
  AlignmentReceived(function CommonFunction):
    - for: n in range(int(UnblockAll), int(BlockISDN) + 1)
      do:
        - let scope = Scope(n)
        - {if: function == alignmentRequest(scope), do: [Alignment(scope).Request]}
        - {if: function == alignmentAccepted(scope), do: [Alignment(scope).Accepted]}
        - {if: function == alignmentRejected(scope), do: [Alignment(scope).Rejected]}
        - {if: function == alignmentCompleted(scope), do: [Alignment(scope).Completed]}
