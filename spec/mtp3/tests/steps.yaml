# The tester's side of each procedure. In these macros "link" is the link that a message concerns, and "via" the one that
# carries it. The standards leave open which link carries an SLS, so the tests find that out.
tests: []

vars:
  sls: 0                         # an SLS of the link under test
  other: 0                       # and one of another link
  accepted: 0                    # the FSNs of the last MSUs that the tester has accepted and sent on a link
  sent: 0
  # What Survey has found: the SLS codes of each link as bits, their numbers, and how many have moved since the survey before.
  on0: 0
  on1: 0
  on2: 0
  on3: 0
  n0: 0
  n1: 0
  n2: 0
  n3: 0
  moved: 0

rules:
  AnswersTest:
    if: not ansi
    when: SLTM link=?l network=$net opc=$a dpc=?to si=1 sls=?slc length=?n pattern=?p
    do: [{send: SLTA link=$l network=$net opc=$to dpc=$a si=1 sls=$slc length=$n pattern=$p}]
  AnswersANSITest:
    if: ansi
    when: SLTM link=?l network=$net opc=$a dpc=?to si=?i slc=?slc length=?n pattern=?p
    do: [{send: SLTA link=$l network=$net priority=3 opc=$to dpc=$a si=$i slc=$slc length=$n pattern=$p}]
  AnswersCBD:
    enabled: false
    if: not ansi
    when: CBD link=?l opc=$a dpc=?to sls=?slc code=?n
    do: [{send: CBA link=$l network=$net opc=$to dpc=$a sls=$slc code=$n}]
  AnswersANSICBD:
    enabled: false
    if: ansi
    when: CBD link=?l opc=$a dpc=?to slc=?slc code=?n
    do: [{send: CBA link=$l network=$net priority=3 opc=$to dpc=$a slc=$slc code=$n}]
  # An ANSI point may say that its TRA will take a while.
  Waiting: {if: ansi, when: TRW}

macros:
  # Messages about a link. In ANSI networks the SLS is free, so the tester's differs from the link's code.
  SayCoded(kind, slc, from, via, fields=""):
    - if: ansi
      then: [{send: $kind link=$via network=$net priority=3 opc=$from dpc=$a sls=27 slc=$slc $fields}]
      else: [{send: $kind link=$via network=$net opc=$from dpc=$a sls=$slc $fields}]
  Say(kind, link, via, fields=""):
    - do: SayCoded $kind $(config.links.$link.code) $(config.links.$link.adjacent) $via "$fields"
  Hear(kind, link, via=*, fields=""):
    - if: ansi
      then: [{expect: $kind link=$via network=$net priority=3 opc=$a dpc=$(config.links.$link.adjacent) slc=$(config.links.$link.code) problem=- $fields}]
      else: [{expect: $kind link=$via network=$net priority=0 opc=$a dpc=$(config.links.$link.adjacent) sls=$(config.links.$link.code) problem=- $fields}]
  HearAfter(bound, kind, link, via=*, fields=""):
    - if: ansi
      then:
        - expect: $kind link=$via network=$net priority=3 opc=$a dpc=$(config.links.$link.adjacent) slc=$(config.links.$link.code) problem=- $fields
          time: $bound
          since: timed
      else:
        - expect: $kind link=$via network=$net priority=0 opc=$a dpc=$(config.links.$link.adjacent) sls=$(config.links.$link.code) problem=- $fields
          time: $bound
          since: timed
    - mark: timed
  # Other management messages, from the point at the end of a link.
  Tell(kind, via, fields=""):
    - send: $kind link=$via network=$net priority=$urgent opc=$(config.links.$via.adjacent) dpc=$a $fields
  Told(kind, to, fields=""):
    - if: ansi
      then: [{expect: $kind network=$net priority=3 opc=$a dpc=$to problem=- $fields}]
      else: [{expect: $kind network=$net priority=0 opc=$a dpc=$to sls=0 problem=- $fields}]
  # TRA concerns no link, so its code may be 0. Some peers, libss7 among them, need that of the link that carries it.
  Allows(link):
    - expect: TRA link=$link network=$net priority=$urgent opc=$a dpc=$(config.links.$link.adjacent) sls=?selection problem=-
    - check: ansi or selection == 0 or selection == config.links.$link.code
  ToldAfter(bound, kind, to, fields=""):
    - if: ansi
      then: [{expect: $kind network=$net priority=3 opc=$a dpc=$to problem=- $fields, time: $bound, since: timed}]
      else: [{expect: $kind network=$net priority=0 opc=$a dpc=$to sls=0 problem=- $fields, time: $bound, since: timed}]
    - mark: timed

  # Activation. Equipment that starts its links by itself needs no order.
  Align(link):
    - {send: Start $link true, on: carrier}
    - {expect: Up link=$link, within: 15s}
  Activate(link):
    - {order: Activate $link, optional: true}
    - Align $link
  Tested(link):
    - do: Hear SLTM $link $link "si=?si length=?length pattern=?pattern"
    - mark: timed
  TestedAfter(bound, link):
    - do: HearAfter $bound SLTM $link $link "si=?si length=?length pattern=?pattern"
  Answer(link):
    - do: Say SLTA $link $link "si=$si length=$length pattern=$pattern"
  Passes(link): [Tested $link, Answer $link]
  Restarts(link):
    - Tell TRA $link
    - Allows $link
  Obliging: [{enable: [AnswersCBD, AnswersANSICBD]}]
  Settled:
    - silence: T3.max + lag
    - disable: [AnswersCBD, AnswersANSICBD]
  First(link): [Activate $link, Passes $link, Restarts $link]
  Further(link): [Obliging, Activate $link, Passes $link]
  Neighbour: [Obliging, First 3]
  Unanswered: [{disable: [AnswersTest, AnswersANSITest]}]

  # Preambles.
  OneLink: [First 0, Settled]
  TwoLinks: [First 0, Further 1, Settled]
  ThreeLinks: [First 0, Further 1, Further 2, Settled]
  TwoSets: [First 0, Neighbour, Settled]
  TwoLinksAndC: [First 0, Further 1, Neighbour, Settled]

  # User traffic. A message is told from others by its number n.
  Offer(n, to=$b, code=$sls, priority=0):
    - order: Transfer $to $user $code $priority $(octets(4, $n))
  Carried(n, via, to=$b, code=$sls, priority=0):
    - expect: MSU link=$via network=$net priority=$priority si=$user opc=$a dpc=$to sls=$code data=$(octets(4, $n))
  CarriedAfter(bound, n, via, to=$b, code=$sls):
    - {expect: MSU link=$via network=$net si=$user opc=$a dpc=$to sls=$code data=$(octets(4, $n)), time: $bound, since: timed}
  Flows(via, to=$b, code=$sls): [Offer 99 $to $code, Carried 99 $via $to $code]
  Refused(to):
    - {order: Transfer $to $user 0 0 00, refused: true}
  Lost(n, loss, to=$b):
    - indication: Discarded dpc=$to si=$user sls=$sls priority=0 data=$(octets(4, $n)) loss=$loss
  NoLoss: [{no-indication: Discarded}]
  Delivers(via, from=$b):
    - send: MSU link=$via network=$net si=$user opc=$from dpc=$a sls=3 data=c0ffee
    - indication: Received opc=$from si=$user sls=3 priority=0 data=c0ffee
  Find(via, to=$b, into=sls):
    - set: {tried: -1, came: -1}
    - while: came != $via
      steps:
        - set: {tried: tried + 1}
        - check: tried < codes
        - Offer 98 $to $tried
        - Carried 98 ?came $to $tried
    - set: {$into: tried}
  Survey(to=$b):
    - set: {was0: on0, was1: on1, was2: on2, was3: on3, on0: 0, on1: 0, on2: 0, on3: 0, n0: 0, n1: 0, n2: 0, n3: 0, moved: 0, bit: 1}
    - repeat: codes
      as: tried
      steps:
        - Offer 97 $to $tried
        - Carried 97 ?came $to $tried
        - {if: came == 0, set: {on0: on0 + bit, n0: n0 + 1, stayed: was0 / bit % 2}}
        - {if: came == 1, set: {on1: on1 + bit, n1: n1 + 1, stayed: was1 / bit % 2}}
        - {if: came == 2, set: {on2: on2 + bit, n2: n2 + 1, stayed: was2 / bit % 2}}
        - {if: came == 3, set: {on3: on3 + bit, n3: n3 + 1, stayed: was3 / bit % 2}}
        - set: {moved: moved + 1 - stayed, bit: bit * 2}
  # The standards set no figure. Each of links 0 and 1 may be one SLS code from an even share.
  Shared: [{check: "max(n0, n1) - min(n0, n1) <= 2"}]
  AllOn(via, to=$b): [Survey $to, {check: n$via == codes}]

  # Changeover. An M2PA link has the extended messages.
  Count(link):
    - silence: lag
    - {send: Count $link, on: carrier}
    - expect: Counted link=$link accepted=?accepted sent=?sent
  Break(link):
    - Count $link
    - {send: Stop $link, on: carrier}
    - mark: timed
  HearOrder(link, via=*):
    - if: config.links.$link.kind == M2PA
      then: [Hear XCO $link $via "fsn=$sent"]
      else: [Hear COO $link $via "fsn=$sent"]
    - mark: timed
  HearAck(link, via=*):
    - if: config.links.$link.kind == M2PA
      then: [Hear XCA $link $via "fsn=$sent"]
      else: [Hear COA $link $via "fsn=$sent"]
  # The tester's FSN disowns the last "missed" MSUs that it has had.
  SayOrder(link, via, missed=0):
    - if: config.links.$link.kind == M2PA
      then: [Say XCO $link $via "fsn=$((accepted-$missed)%16777216)"]
      else: [Say COO $link $via "fsn=$((accepted-$missed)%128)"]
  SayAck(link, via, missed=0):
    - if: config.links.$link.kind == M2PA
      then: [Say XCA $link $via "fsn=$((accepted-$missed)%16777216)"]
      else: [Say COA $link $via "fsn=$((accepted-$missed)%128)"]
  Fail(link, via): [Break $link, HearOrder $link, SayAck $link $via, {silence: lag}]
  # A sends messages 1 to 3 on a link, and has no acknowledgement for them.
  Strand(link, to=$b):
    - if: live and config.links.$link.kind == M2PA
      not-applicable: M2PA withholds acknowledgements only with Busy, which stops the equipment's MSUs
    - Find $link $to
    - silence: lag
    - {send: Withhold $link true, on: carrier}
    - [Offer 1 $to, Offer 2 $to, Offer 3 $to]
    - [Carried 1 $link $to, Carried 2 $link $to, Carried 3 $link $to]

  # Changeback.
  Return(link): [Align $link, Passes $link]
  Declared(link, via, into=back):
    - Hear CBD $link $via "code=?$into"
    - mark: timed
  ChangesBack(link, via): [Declared $link $via, Say CBA $link $via "code=$back", {silence: lag}]

  # Inhibiting.
  InhibitHere(link, via):
    - order: Inhibit $link
    - Hear LIN $link
    - Say LIA $link $via
    - mark: timed
    - indication: Inhibited link=$link local=true
  InhibitThere(link, via):
    - Say LIN $link $via
    - Hear LIA $link
    - mark: timed
    - indication: Inhibited link=$link local=false
  Diverted: [{silence: T1.max + lag}]
