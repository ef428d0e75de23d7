defaults: {group: "Delimitation, alignment and error detection", ref: "RFC 4165, 4.1.1"}

macros:
  NoFlags: [{not-applicable: "SCTP delimits the messages, so there are no flags and no inserted zeros"}]

tests:
  - {id: 3.5.1, title: More than seven ones between the flags of an MSU, steps: NoFlags}
  - {id: 3.5.2, title: A signal unit above the greatest length, steps: [{not-applicable: "SCTP delimits the messages, so none runs on for want of a flag"}]}

  - id: 3.5.3
    title: A signal unit below the least length
    ref: RFC 4165, 2.3.1
    from: InService
    steps:
      - {send: Raw stream=1 data=01000b010000001200ffffff000000000088, note: "FSN 0, the priority and one octet"}
      - Stays

  - {id: 3.5.4, title: One or several flags between FISUs, steps: NoFlags}
  - {id: 3.5.5, title: One or several flags between MSUs, steps: NoFlags}
