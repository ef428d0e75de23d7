messages: bgp
doc: encodes and decodes the messages of BGP-4, for a session with AS numbers of two octets.

enums:
  Origin: {values: {IGP: 0, EGP: 1, Incomplete: 2}}
  SegmentType: {values: {Set: 1, Sequence: 2}}

families:
  Message:
    doc: is a BGP message.
    ref: RFC 4271 4
    header:
      - {64-1: 0xFFFFFFFFFFFFFFFF}
      - {64-1: 0xFFFFFFFFFFFFFFFF}
      - {16-1: length}
      - {8-1: kind}
    fields:
      length: {measures: all, range: [19, 4096]}
    kinds:
      Open:
        code: 1
        layout:
          - {8-1: version}
          - {16-1: myAS}
          - {16-1: holdTime}
          - {32-1: identifier}
          - {repeat: parameters Parameter, limit: 127, prefix: 1}
      Update:
        code: 2
        layout:
          - {repeat: withdrawn Prefix, limit: 4073, prefix: 2}
          - {repeat: attributes Attribute, limit: 256, prefix: 2}
          - {repeat: reachable Prefix, limit: 4073}
      Notification: {code: 3, layout: [{8-1: errorCode}, {8-1: subcode}, {bytes: data}]}
      Keepalive: {code: 4}
    vectors:
      - {octets: FFFFFFFF FFFFFFFF FFFFFFFF FFFFFFFF 0013 04, text: Keepalive length=19}
      - {octets: FFFFFFFF FFFFFFFF FFFFFFFF FFFFFFFE 0013 04, problem: BadConstant}
      - octets: FFFFFFFF FFFFFFFF FFFFFFFF FFFFFFFF 002F 02 0000 0014 40010100 400206 0202 FDE9 FDEA 400304 C0000201 17 C63364
        text: >-
          Update attributes.0=Origin attributes.0.transitive=true attributes.0.origin=IGP
          attributes.1=Path attributes.1.transitive=true attributes.1.segments.0.type=Sequence
          attributes.1.segments.0.systems.0.number=65001 attributes.1.segments.0.systems.1.number=65002
          attributes.2=NextHop attributes.2.transitive=true attributes.2.nextHop=c0000201
          reachable.0.bits=23 reachable.0.address=c63364

  Parameter:
    doc: is an optional parameter of OPEN.
    ref: RFC 4271 4.2, RFC 5492 4
    header: &tlv [{8-1: kind}, {8-1: length}]
    fields: &measured {length: {measures: rest}}
    kinds:
      Capabilities: {code: 2, layout: [{repeat: capabilities Capability, limit: [1, 127]}]}
      Other: &other {otherwise: type, layout: [{bytes: value}]}

  Capability:
    doc: is something that a speaker can do.
    ref: RFC 5492 4
    header: *tlv
    fields: *measured
    kinds:
      Multiprotocol: {code: 1, layout: [{16-1: family}, {8-1: spare}, {8-1: subfamily}]}
      RouteRefresh: {code: 2}
      WideAS: {doc: offers AS numbers of four octets., code: 65, layout: [{32-1: number}]}
      Other: *other

  Attribute:
    doc: is a path attribute.
    ref: RFC 4271 4.3
    header:
      - {8: optional bool, 7: transitive bool, 6: partial bool, 5: extended bool, 4-1: spare}
      - {8-1: kind}
      - {if: extended, then: [{16-1: length}], else: [{8-1: length}]}
    fields: *measured
    kinds:
      Origin: {code: 1, layout: [{8-1: origin Origin}]}
      Path: {code: 2, layout: [{repeat: segments Segment, limit: 255}]}
      NextHop: {code: 3, layout: [{bytes: nextHop, length: 4}]}
      ExitDiscriminator: {code: 4, layout: [{32-1: discriminator}]}
      LocalPreference: {code: 5, layout: [{32-1: preference}]}
      AtomicAggregate: {code: 6}
      Aggregator: {code: 7, layout: [{16-1: aggregatorAS}, {bytes: aggregator, length: 4}]}
      Other: *other

groups:
  Prefix:
    doc: is an IPv4 prefix.
    layout: [{8-1: bits}, {bytes: address, bits: bits}]
    fields: {bits: {range: [0, 32]}}
  Segment:
    doc: is a part of an AS path.
    layout: [{8-1: type SegmentType}, {8-1: count}, {repeat: systems System, limit: [1, 255]}]
    fields: {count: {counts: systems}}
  System:
    doc: is an autonomous system.
    layout: [{16-1: number}]
