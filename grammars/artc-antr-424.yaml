# The rule book prints no form. Fields and wordings are derived from what its rules demand, so
# compare them with the railway's own forms. docs/adding-a-railway.md describes this format.
# The rule has no clause numbers, so it is cited by its headings.
version: 1
id: artc-antr-424
title: ARTC ANTR 424, Propelling Trains (NSW)
cited_as: ANTR 424
edition: issue 2.0, effective 11 October 2015
abbreviations: [SPA, NCO]

assurances:
  - {id: cannot-be-hauled, clause: Principle, text: Hauling the train is not practicable.}
  - id: worker-at-leading-end
    clause: Principle
    text: A Qualified Worker directs the move from the leading end.
  - {id: route-set, clause: Principle, text: The whole route to the limit of authority is set.}
  - id: communication-agreed
    clause: Communication
    text: The driver and that worker are in touch, at intervals that they have agreed.
  - id: no-conflict
    clause: Wrong running-direction movements
    text: The move conflicts with no other.
  - id: authority-to-start
    clause: Right running-direction movements
    text: The driver has the correct authority to start the move.
  - id: not-prohibited
    clause: Wrong running-direction movements
    text: Propelling in the wrong running-direction is not prohibited at this location.
  - id: within-yard-limits
    clause: Within yard limits
    text: The whole move lies within yard limits.

forms:
  - id: artc-special-proceed-authority
    title: Special Proceed Authority
    clause: Wrong running-direction movements
    assurances: &before-any-move
      [cannot-be-hauled, worker-at-leading-end, route-set, communication-agreed]
    speed_limits: &speeds
      - clause: Propelling over level crossings
        text: At most 10 km/h over a level crossing, until the leading vehicle is clear of it.
    fields:
      - name: number
        kind: number
        label: authority number
        say: Special Proceed Authority number {}
        cues: [authority]
      - {name: date, kind: date, label: date, cues: [dated]}
      - {name: time_issued, kind: time, label: time issued, cues: [time, issued, issued at]}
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
      - id: wrong-direction
        title: Propel in the wrong running-direction in a section
        clause: Wrong running-direction movements
        assurances: [no-conflict]
        fields:
          - &line {name: line, kind: choice, label: line, choices: [up, down]}
          - &standing-at {name: kilometre, kind: kilometre, label: where the train stands}
        text: PROPEL IN THE WRONG DIRECTION ON THE {line} MAIN LINE FROM {kilometre} TO {to}
      - id: complete-overrun
        title: Set back after a complete overrun of a platform in a section
        clause: Complete overrun of passenger platform
        assurances: [no-conflict]
        fields: [*line, *standing-at]
        text: SET BACK ON THE {line} MAIN LINE FROM {kilometre} TO THE PLATFORM AT {to}

  - id: artc-spoken-authority
    title: Spoken authority to propel
    clause: Right running-direction movements
    assurances: *before-any-move
    speed_limits: *speeds
    fields: [*train, *to]
    purposes:
      - id: in-section
        title: Propel in the right running-direction in a section
        clause: Right running-direction movements
        fields: [*standing-at]
        text: PROPEL IN THE RIGHT DIRECTION FROM {kilometre} TO {to}
      - id: in-yard
        title: Propel in the right running-direction within yard limits
        clause: Right running-direction movements
        assurances: [within-yard-limits, authority-to-start]
        fields: &to-signal
          - {name: signal, kind: code, label: signal to stop at}
        text: PROPEL IN THE RIGHT DIRECTION WITHIN YARD LIMITS AT {to} TO SIGNAL {signal}
      - id: in-yard-wrong-direction
        title: Propel in the wrong running-direction within yard limits
        clause: Wrong running-direction movements
        assurances: [within-yard-limits, not-prohibited]
        fields: *to-signal
        text: PROPEL IN THE WRONG DIRECTION WITHIN YARD LIMITS AT {to} TO SIGNAL {signal}
      - id: complete-overrun
        title: Set back after a complete overrun of a platform within yard limits
        clause: Complete overrun of passenger platform
        assurances: [within-yard-limits]
        fields: &platform
          - {name: platform, kind: number, label: platform number, example: "2"}
        text: SET BACK TO PLATFORM {platform} AT {to}
      - id: partial-overrun
        title: Set back after a partial overrun of a platform within yard limits
        clause: Partial overrun of passenger platform
        assurances: [within-yard-limits]
        fields: *platform
        text: SET BACK TO PLATFORM {platform} AT {to}. DO NOT SET BACK BEYOND THE ARRIVAL END

situations:
  - id: right-direction-in-section
    question: A train is to be propelled in the right running-direction in a section. What does the
      driver need?
    answer: The Train Controller's authorisation. The rule names no form for it.
    clause: Right running-direction movements
    form: artc-spoken-authority
    purpose: in-section
    keywords: [push]
  - id: right-direction-in-yard
    question: A train is to be propelled in the right running-direction within yard limits. What
      does the driver need?
    answer: The Network Control Officer's spoken authority, and the correct authority to start.
    clause: Right running-direction movements
    form: artc-spoken-authority
    purpose: in-yard
    keywords: [push, inside]
  - id: shunting-yard
    question: A driver has authority to shunt in a shunting yard, and has to propel. What more is
      needed?
    answer: Nothing. The authority to shunt covers propelling.
    clause: In shunting yards
    keywords: [push]
  - id: wrong-direction-in-section
    question: A train is to be propelled in the wrong running-direction in a section, and the Local
      Appendices do not provide for it. What does the driver need?
    answer: A Special Proceed Authority from the Train Controller. The move must conflict with no
      other.
    clause: Wrong running-direction movements
    form: artc-special-proceed-authority
    purpose: wrong-direction
    keywords: [push, set back, reverse]
  - id: wrong-direction-in-yard
    question: A train is to be propelled in the wrong running-direction within yard limits. What
      does the driver need?
    answer: The Network Control Officer's authority, unless such a move is prohibited there.
    clause: Wrong running-direction movements
    form: artc-spoken-authority
    purpose: in-yard-wrong-direction
    keywords: [push, set back, reverse, inside]
  - id: pick-up-crew-member
    question: Under tokens or Train Orders, a train is to propel over the points of a loop or siding
      to pick up a crew member. Which form does it need?
    answer: None is named. The points are set for the main line, the line is clear, level crossings
      are protected and the move stays inside the yard limit.
    clause: At siding and loop locations
  - id: complete-overrun-in-section
    question: A train has completely overrun a passenger platform in a section, and is to set back.
      What does the driver need?
    answer: A Special Proceed Authority from the Train Controller.
    clause: Complete overrun of passenger platform
    form: artc-special-proceed-authority
    purpose: complete-overrun
    keywords: [overshot, station, outside yard limits]
  - id: complete-overrun-in-yard
    question: A train has completely overrun a passenger platform within yard limits, and is to set
      back. What does the driver need?
    answer: The Network Control Officer's authority.
    clause: Complete overrun of passenger platform
    form: artc-spoken-authority
    purpose: complete-overrun
    keywords: [overshot, station, inside]
  - id: partial-overrun-in-yard
    question: A train has partially overrun a passenger platform within yard limits, and is to set
      back. What does the driver need?
    answer: The Network Control Officer's authority. The last vehicle goes no farther back than the
      platform's arrival end.
    clause: Partial overrun of passenger platform
    form: artc-spoken-authority
    purpose: partial-overrun
    keywords: [overshot, station, inside, partly]
  - id: partial-overrun-in-section
    question: A train has partially overrun a passenger platform outside yard limits. Its last
      vehicle has not passed the departure end. What does the driver need to set back?
    answer: No authority, unless setting back is prohibited there. The last vehicle goes no farther
      back than the platform's arrival end.
    clause: Partial overrun of passenger platform
    keywords: [overshot, station, section, partly]
