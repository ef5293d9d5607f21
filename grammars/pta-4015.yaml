# The rule book prints no form. Fields and wordings are derived from what its rules demand, so
# compare them with the railway's own forms. docs/adding-a-railway.md describes this format.
version: 1
id: pta-4015
title: PTA rule 4015, Setting Back or Propelling on Running Lines
cited_as: PTA 4015
edition: 19 February 2016

vocabulary:
  nouns: [stopping place, stationary]

assurances:
  - {id: track-clear, clause: "4", text: No rail traffic is in the section to be entered.}
  - {id: blocking-applied, clause: "4", text: Blocking facilities are applied where there are any.}
  - id: worksites-protected
    clause: "4"
    text: Work on track in the affected sections is fulfilled, or its worksites are protected.
  - {id: cannot-be-hauled, clause: "5", text: Hauling the rail traffic is not practicable.}
  - id: no-controlled-location
    clause: "3.1"
    text: No controlled location lies between the two portions.
  - {id: double-line, clause: 3.2.1, text: The section is double line.}
  - {id: single-line, clause: 3.2.2, text: The section is single line.}
  - id: half-pilot-key-held
    clause: 3.2.2
    text: The crew holds the Half Pilot Key of the location that it is moving to.
  - id: signal-at-proceed
    clause: 3.2.2
    text: The crew can see the controlled absolute signal for entry, and it shows Proceed.
  - id: worker-attending
    clause: "3.3"
    text: A competent worker is there to watch over the move.

forms:
  - id: pta-verbal-authority
    title: Verbal authority to set back or propel (PTA)
    clause: "3"
    assurances: [track-clear, blocking-applied, worksites-protected, cannot-be-hauled]
    speed_limits: &speeds
      - clause: 5.1.1
        ceiling_kmh: 80
        text: At most 80 km/h, and that only with a continuous air brake worked from the leading
          vehicle by a qualified driver who is in constant communication.
      - {clause: 5.1.2, text: Restricted speed if the air brake is not continuous.}
    fields:
      - &train
        name: train
        kind: code
        label: train number
        say: To the crew of train {}
        cues: [train, crew, driver, service]
        call_sign: true
      - &to
        name: to
        kind: place
        label: limit of authority
        say: To {}
        cues: [destination, limit]
        in_text: true
    purposes:
      - id: attach-parted-portion
        title: Set back to a parted portion
        clause: "3.1"
        assurances: [no-controlled-location]
        fields:
          - {name: kilometre, kind: kilometre, label: location of the portion, clause: "4.1"}
        text: SET BACK TOWARDS {to} TO THE STATIONARY PORTION AT {kilometre} AND ATTACH
      - id: signal-at-proceed
        title: Set back on single line, in sight of the entry signal
        clause: 3.2.2
        assurances: [single-line, signal-at-proceed]
        fields:
          - {name: signal, kind: code, label: signal number}
        text: SET BACK TO {to} AND OBSERVE SIGNAL {signal}
      - id: stopping-place
        title: Set back after overrunning a stopping place
        clause: "3.3"
        assurances: [worker-attending]
        text: SET BACK TO THE STOPPING PLACE AT {to}

  - id: pta-wrong-direction-authority
    title: Wrong Direction Authority
    clause: 3.2.1
    assurances: [track-clear, blocking-applied, worksites-protected, cannot-be-hauled, double-line]
    speed_limits: *speeds
    fields:
      - name: number
        kind: number
        label: authority number
        say: Wrong Direction Authority number {}
        cues: [authority]
      - {name: date, kind: date, label: date, cues: [dated]}
      - {name: time_issued, kind: time, label: time issued, cues: [time, issued, issued at]}
      - *train
      - *to
    purposes:
      - id: set-back
        title: Set back on double line
        clause: 3.2.1
        fields:
          - &standing-at {name: kilometre, kind: kilometre, label: where the train stands}
          - {name: line, kind: choice, label: line, choices: [up, down]}
          - &speed {name: speed, kind: speed, label: highest speed, required: false, example: "25"}
        text: SET BACK IN THE WRONG DIRECTION ON THE {line} MAIN LINE FROM {kilometre} TO {to}[. DO
          NOT EXCEED {speed}]

  - id: pta-half-pilot-key
    title: Authority to set back with the Half Pilot Key (PTA)
    clause: 3.2.2
    assurances: [track-clear, blocking-applied, worksites-protected, cannot-be-hauled, single-line,
      half-pilot-key-held]
    speed_limits: *speeds
    fields: [*train, *to]
    purposes:
      - id: set-back
        title: Set back on single line
        clause: 3.2.2
        fields: [*standing-at, *speed]
        text: SET BACK FROM {kilometre} TO {to}. YOU HOLD THE HALF PILOT KEY FROM {to}[. DO NOT
          EXCEED {speed}]

situations:
  - id: parted-portion
    question: A train has parted. Its front portion is to set back to the stationary rear portion,
      with no controlled location between them. What does the crew need?
    answer: The Train Controller's verbal authority.
    clause: "3.1"
    form: pta-verbal-authority
    purpose: attach-parted-portion
    keywords: [divided, attach, couple]
  - id: double-line
    question: A train on double line cannot go forward and has to set back. What does the crew
      need?
    answer: A Wrong Direction Authority, with a signal as well where one can be given.
    clause: 3.2.1
    form: pta-wrong-direction-authority
    purpose: set-back
    keywords: [reverse, return, propel]
  - id: single-line-with-key
    question: A train on single line cannot go forward and has to set back. The crew cannot see
      the signal that controls entry. What does it need?
    answer: The Half Pilot Key of the location that it moves to, and the Train Controller's
      authority.
    clause: 3.2.2
    form: pta-half-pilot-key
    purpose: set-back
    keywords: [reverse, return, propel]
  - id: single-line-with-signal
    question: A train on single line has to set back. The crew can see the controlled absolute
      signal for entry, at Proceed. What does it need?
    answer: The Train Controller's authority. No key is needed.
    clause: 3.2.2
    form: pta-verbal-authority
    purpose: signal-at-proceed
    keywords: [reverse, return, sight]
  - id: stopping-place
    question: A train has overrun a stopping place and has to set back to it. What does the crew
      need?
    answer: The Train Controller's verbal authority, with a competent worker in attendance.
    clause: "3.3"
    form: pta-verbal-authority
    purpose: stopping-place
    keywords: [platform, overshot, station]
