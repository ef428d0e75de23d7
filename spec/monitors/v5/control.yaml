machine: Controls
doc: reads the port control and common control messages of one end.
ref: EN 300 324-1, 14
standing: reconstructed
per: from Direction
states: [Watching]
receives: [Control]
procedures:
  Offer(function CommonFunction):
    - Ask(from, CommonAck, int(function), 'COMMON CONTROL {function}', Patience)
table:
  Watching:
    PortControl: {do: [StartUp.Traffic]}
    PortControlAck: ignore
    CommonControlAck: {do: ["Answer(from, CommonAck, int(msg.function))"]}
    CommonControl:
      - if: msg.function == RequestVariant
        do:
          - StartUp.VariantAsked
          - Ask(from, VariantRequest, 0, 'the request for the variant and interface identifier', Patience)
      - if: msg.function == VariantAndInterface
        do: [Offer(msg.function), "Answer(from, VariantRequest, 0)", "StartUp.VariantGiven(from, msg.variant, msg.interfaceID)"]
      # A large interface takes its time to restart every path.
      - {if: msg.function == RestartRequest, do: [Offer(msg.function), "Ask(from, Restart, 0, 'the PSTN restart request', 30s)"]}
      - if: msg.function == RestartComplete
        do:
          - Offer(msg.function)
          - {if: "has(Request(request(opposite(from), Restart, 0)))", do: StartUp.Traffic}
          - Answer(from, Restart, 0)
      - {if: "msg.function in (SwitchToNewVariant, ReprovisioningStarted)", do: [Offer(msg.function), StartUp.Reprovisioning]}
      - if: msg.function in (NotReadyForReprovisioning, CannotReprovision)
        do:
          - Offer(msg.function)
          - Report(Procedure, from, '{nameOf(from)} refuses variant {msg.variant} with the cause {msg.rejection}')
      - {if: msg.function >= UnblockAllRequest, do: [Offer(msg.function), StartUp.Traffic]}
      - {do: [Offer(msg.function)]}
