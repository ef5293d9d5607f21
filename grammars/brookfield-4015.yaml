# The rule book prints no form. Fields and wordings are derived from what its rules demand, so
# compare them with the railway's own forms. docs/adding-a-railway.md describes this format.
version: 1
id: brookfield-4015
title: Brookfield Rail rule 4015, Setting Back or Propelling on Running Lines
cited_as: Brookfield 4015
edition: version 1.0, effective 4 May 2016
abbreviations: [RRTA, CTC]

vocabulary:
  nouns: [stopping place, stationary]

assurances:
  - {id: track-clear, clause: "4", text: No rail traffic is on the track to be entered.}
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
    text: The crew holds the Half Pilot Key of the station that it is moving to.
  - id: signal-at-proceed
    clause: 3.2.2
    text: The crew can see the controlled absolute signal for entry, and it shows Proceed.
  - {id: train-order-held, clause: 3.2.3, text: The crew holds a Train Order.}
  - id: worker-attending
    clause: "3.3"
    text: A competent worker is there to watch over the move.
  - id: within-shunt-limits
    clause: "3.4"
    text: In Train Order territory, the move stays within station limits and the Limit of Shunt
      signs.
  - id: movement-completed
    clause: Glossary, Fulfil
    text: The crew advises that everything on the authority has been done.

forms:
  - id: brookfield-verbal-authority
    title: Verbal authority to set back or propel (Brookfield)
    clause: "3"
    assurances: &before-any-move
      [track-clear, blocking-applied, worksites-protected, cannot-be-hauled]
    speed_limits: &speeds
      - clause: "5.1"
        ceiling_kmh: 25
        text: Restricted speed, which is able to stop in half the clear track in sight and never
          over 25 km/h.
      - clause: "5.2"
        text: At most 10 km/h over a level crossing, until the leading vehicle is clear of it.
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
        title: Set back on single line CTC, in sight of the entry signal
        clause: 3.2.2
        systems: [ctc]
        assurances: [single-line, signal-at-proceed]
        fields:
          - {name: signal, kind: code, label: signal number}
        text: SET BACK TO {to} AND OBSERVE SIGNAL {signal}
      - id: with-train-order
        title: Permission to set back for a crew that holds a Train Order
        clause: 3.2.3
        systems: [train-order]
        assurances: [train-order-held]
        follows:
          - {form: brookfield-train-order, train: train, clause: 3.2.3}
        fields:
          - {name: order, kind: number, label: Train Order that the crew holds, clause: 3.2.3}
        text: SET BACK TO {to}. YOU HOLD TRAIN ORDER NUMBER {order}
      - id: stopping-place
        title: Set back after overrunning a stopping place
        clause: "3.3"
        assurances: [worker-attending]
        text: SET BACK TO THE STOPPING PLACE AT {to}
      - id: shunt
        title: Propel while shunting on a running line
        clause: "3.4"
        assurances: [within-shunt-limits]
        fields:
          - {name: line, kind: choice, label: line, choices: [main, loop]}
        text: PROPEL ON THE {line} LINE WITHIN STATION LIMITS AT {to}

  - id: brookfield-rrta
    title: Relief Rail Traffic Authority (Brookfield)
    clause: 3.2.1
    systems: [ctc]
    assurances: [track-clear, blocking-applied, worksites-protected, cannot-be-hauled, double-line]
    speed_limits: *speeds
    fields:
      - name: number
        kind: number
        label: authority number
        say: Relief Rail Traffic Authority number {}
        cues: [authority]
      - &date {name: date, kind: date, label: date, cues: [dated]}
      - &time {name: time_issued, kind: time, label: time issued, cues: [time, issued, issued at]}
      - *train
      - *to
    life: &written
      endings:
        - {id: cancelled, title: Cancelled, needs: [reason]}
        - id: fulfilled
          title: Everything on it is done
          outcome: fulfilled
          clause: Glossary, Fulfil
          assurances: [movement-completed]
        - {id: lost, title: The crew's copy is lost, outcome: lost}
    purposes:
      - id: set-back
        title: Set back on double line CTC
        clause: 3.2.1
        fields:
          - &standing-at {name: kilometre, kind: kilometre, label: where the train stands}
          - {name: line, kind: choice, label: line, choices: [up, down]}
        text: SET BACK ON THE {line} MAIN LINE FROM {kilometre} TO {to} AT RESTRICTED SPEED

  - id: brookfield-half-pilot-key
    title: Authority to set back with the Half Pilot Key (Brookfield)
    clause: 3.2.2
    systems: [ctc]
    assurances: [track-clear, blocking-applied, worksites-protected, cannot-be-hauled, single-line,
      half-pilot-key-held]
    speed_limits: *speeds
    fields: [*train, *to]
    purposes:
      - id: set-back
        title: Set back on single line CTC
        clause: 3.2.2
        fields: [*standing-at]
        text: SET BACK FROM {kilometre} TO {to} AT RESTRICTED SPEED. YOU HOLD THE HALF PILOT KEY
          FROM {to}

  - id: brookfield-train-order
    title: Train Order
    clause: 3.2.3
    systems: [train-order]
    assurances: *before-any-move
    speed_limits: *speeds
    fields:
      - name: number
        kind: number
        label: order number
        say: Train Order number {}
        cues: [order]
      - *date
      - *time
      - *train
      - *to
    life: *written
    purposes:
      - id: set-back
        title: Set back in Train Order territory
        clause: 3.2.3
        fields: [*standing-at]
        text: SET BACK FROM {kilometre} TO {to} AT RESTRICTED SPEED
      - id: shunt-beyond-limits
        title: Shunt outside station limits
        clause: "3.4"
        fields:
          - {name: kilometre, kind: kilometre, label: farthest point of the shunt, clause: "4.1"}
        text: SHUNT OUTSIDE STATION LIMITS TO {kilometre} AND RETURN TO {to}

situations:
  - id: parted-portion
    question: A train has parted. Its front portion is to set back to the stationary rear portion,
      with no controlled location between them. What does the crew need?
    answer: The Network Controller's verbal authority.
    clause: "3.1"
    form: brookfield-verbal-authority
    purpose: attach-parted-portion
    keywords: [divided, attach, couple]
  - id: double-line
    question: A train on double line CTC cannot go forward and has to set back. What does the crew
      need?
    answer: A Relief Rail Traffic Authority, with a signal as well where one can be given.
    clause: 3.2.1
    form: brookfield-rrta
    purpose: set-back
    systems: [ctc]
    keywords: [reverse, return, propel]
  - id: single-line-with-key
    question: A train on single line CTC cannot go forward and has to set back. The crew cannot
      see the signal that controls entry. What does it need?
    answer: The Half Pilot Key of the station that it moves to, and the Network Controller's
      authority.
    clause: 3.2.2
    form: brookfield-half-pilot-key
    purpose: set-back
    systems: [ctc]
    keywords: [reverse, return, propel]
  - id: single-line-with-signal
    question: A train on single line CTC has to set back. The crew can see the controlled absolute
      signal for entry, at Proceed. What does it need?
    answer: The Network Controller's authority. No key is needed.
    clause: 3.2.2
    form: brookfield-verbal-authority
    purpose: signal-at-proceed
    systems: [ctc]
    keywords: [reverse, return, sight]
  - id: train-order-territory
    question: A train in Train Order territory cannot go forward and has to set back. Its crew
      holds nothing that covers the move. What does it need first?
    answer: A Train Order. The Network Controller's verbal permission then follows.
    clause: 3.2.3
    form: brookfield-train-order
    purpose: set-back
    systems: [train-order]
    keywords: [reverse, return, propel]
  - id: train-order-held
    question: A crew in Train Order territory already holds its Train Order and is ready to set
      back. What more does it need?
    answer: The Network Controller's verbal permission.
    clause: 3.2.3
    form: brookfield-verbal-authority
    purpose: with-train-order
    systems: [train-order]
  - id: stopping-place
    question: A train has overrun a stopping place and has to set back to it. What does the crew
      need?
    answer: The Network Controller's verbal authority, with a competent worker in attendance.
    clause: "3.3"
    form: brookfield-verbal-authority
    purpose: stopping-place
    keywords: [platform, overshot, station]
  - id: shunt-within-limits
    question: A crew has to propel while shunting on a running line, inside station limits. What
      does it need?
    answer: An authority from the Network Controller. The rule names no form for it.
    clause: "3.4"
    form: brookfield-verbal-authority
    purpose: shunt
    keywords: [within]
  - id: shunt-beyond-limits
    question: In Train Order territory a shunt has to go outside station limits, or past the Limit
      of Shunt sign. What does the crew need?
    answer: A Train Order.
    clause: "3.4"
    form: brookfield-train-order
    purpose: shunt-beyond-limits
    systems: [train-order]
    keywords: [beyond, propel]
