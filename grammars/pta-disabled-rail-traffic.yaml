# The rule book prints no form. Fields and wordings are derived from what its rules demand, so
# compare them with the railway's own forms. docs/adding-a-railway.md describes this format.
version: 1
id: pta-disabled-rail-traffic
title: PTA rule, Removing Disabled Rail Traffic
cited_as: PTA Removing Disabled Rail Traffic
edition: 22 July 2016
abbreviations: [RRTA]

vocabulary:
  nouns: [detached vehicles, detonators | railway track signals]

assurances:
  - id: protection-assured
    clause: "3.2"
    text: The disabled train's crew says that it is protected, if it has to be.
  - id: restraint-issued
    clause: "3.2"
    text: The disabled train's crew holds a Restraint Authority.
  - {id: workers-told, clause: "4", text: The affected workers know of the intended movement.}
  - id: both-crews-told
    clause: "4"
    text: The disabled train's crew knows what help is coming, and the assisting crew knows about
      the disabled train and where to take it.
  - {id: double-line, clause: "5.3", text: The section is double line with automatic signalling.}
  - {id: single-line, clause: "5.4", text: The section is single line with automatic signalling.}
  - {id: no-proceed-aspect, clause: "4.1", text: The signal cannot show its Proceed aspect.}
  - id: nothing-behind
    clause: 5.3.1, 5.3.3, 5.4.3
    text: No other rail traffic has entered the section from the rear.
  - id: entry-signal-blocked
    clause: 5.3.1, 5.3.3, 5.4.1, 5.4.3
    text: The signal for entry to the section is at Stop, with blocking facilities applied.
  - id: rear-half-key-held
    clause: 5.4.1, 5.4.3
    text: The assisting crew holds the Half Pilot Key of the rear location.
  - id: advance-half-key-held
    clause: 5.4.2
    text: The assisting crew holds the Half Pilot Key of the advance location.
  - {id: pilot-key-working, clause: "4.3", text: Pilot Key Working is in force on the section.}
  - {id: pilot-key-held, clause: "4.3", text: The assisting crew holds the section's Pilot Key.}
  - id: propelling-arranged
    clause: "5.2"
    text: The crews can talk to each other, and the brake works from the disabled train or the move
      follows rule 4015.
  - {id: vehicles-secured, clause: "6", text: The detached vehicles are secured.}
  - {id: set-back-under-4015, clause: "6", text: The assurances of rule 4015 have been given.}
  - id: not-completed
    clause: "8"
    text: The authorised movement has not begun, or has not been finished.
  - id: movement-completed
    clause: "9"
    text: The crew assures you that every authorised movement is finished.
  - {id: block-clear, clause: "9", text: The crew assures you that the block is clear.}

forms:
  - id: pta-restraint-authority
    title: Restraint Authority
    clause: "3.2"
    moves: false
    fields:
      - name: number
        kind: number
        label: authority number
        say: Restraint Authority number {}
        cues: [authority]
      - &date {name: date, kind: date, label: date, cues: [dated]}
      - &time {name: time_issued, kind: time, label: time issued, cues: [time, issued, issued at]}
      - &train
        name: train
        kind: code
        label: train number
        say: To the crew of train {}
        cues: [train, crew, driver, service]
        call_sign: true
    life:
      endings:
        - {id: cancelled, title: Cancelled under rule 4001, clause: "4.4", needs: [reason]}
        - {id: lost, title: The crew's copy is lost, outcome: lost, clause: "4.4"}
    purposes:
      - id: restrain
        title: Keep a disabled train where it is
        clause: "3.2"
        fields:
          - {name: kilometre, kind: kilometre, label: where the train stands}
          - {name: rear, kind: place, label: place in the rear}
          - {name: advance, kind: place, label: place in advance}
        text: REMAIN AT {kilometre} BETWEEN {rear} AND {advance}. DO NOT MOVE UNTIL THIS AUTHORITY
          IS CANCELLED

  - id: pta-rrta
    title: Relief Rail Traffic Authority (PTA)
    clause: "4"
    assurances: [workers-told]
    fields:
      - name: number
        kind: number
        label: authority number
        say: Relief Rail Traffic Authority number {}
        cues: [authority]
      - *date
      - *time
      - *train
      - &at {name: at, kind: place, label: location, say: "At {}", cues: [station]}
      - &to
        name: to
        kind: place
        label: limit of authority
        say: To {}
        cues: [destination, limit]
        in_text: true
    life:
      workers_told: "10"
      endings:
        - id: cancelled
          title: The movement is not begun or not finished
          clause: "8"
          assurances: [not-completed]
          needs: [reason, told]
        - id: fulfilled
          title: The movement is finished and the block is clear
          outcome: fulfilled
          clause: "9"
          assurances: [movement-completed, block-clear]
        - id: lost
          title: The crew's copy is lost
          outcome: lost
          clause: "8"
          assurances: [not-completed]
          needs: [told]
    purposes:
      - id: double-rear-to-rear
        title: Double line, assist from the rear and remove to the rear
        clause: 5.3.1
        assurances: [protection-assured, both-crews-told, double-line, nothing-behind,
          entry-signal-blocked]
        speed_limits: &approach
          - clause: "5"
            text: Restricted speed towards the disabled rail traffic, stopping 50 m short of it.
        fields: &relief-fields
          - &disabled-train {name: disabled_train, kind: code, label: disabled train, clause: "4"}
          - &near-end {name: kilometre, kind: kilometre, label: its nearer end, clause: "4"}
          - &protection
            name: protection
            kind: words
            label: how it is protected
            clause: "4"
            example: a handsignaller
        text: PROCEED FROM {at} TO THE REAR OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. HAUL IT IN THE WRONG DIRECTION TO {to}
      - id: double-advance-to-advance
        title: Double line, assist from the advance and remove to the advance
        clause: 5.3.2
        assurances: [protection-assured, both-crews-told, restraint-issued, double-line]
        follows: &restrained
          - {form: pta-restraint-authority, train: disabled_train, clause: "3.2"}
        speed_limits: *approach
        fields: *relief-fields
        text: PROCEED FROM {at} TO THE FRONT OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. HAUL IT TO {to}
      - id: double-advance-to-rear
        title: Double line, assist from the advance and remove to the rear
        clause: 5.3.3
        assurances: [protection-assured, both-crews-told, restraint-issued, double-line,
          nothing-behind, entry-signal-blocked, propelling-arranged]
        follows: *restrained
        speed_limits: *approach
        fields: *relief-fields
        text: PROCEED FROM {at} TO THE FRONT OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. PROPEL IT IN THE WRONG DIRECTION TO {to}
      - id: single-rear-to-advance
        title: Single line, assist from the rear and propel to the advance
        clause: "4.1"
        assurances: [protection-assured, both-crews-told, restraint-issued, single-line,
          propelling-arranged]
        follows: *restrained
        speed_limits: *approach
        fields: *relief-fields
        text: PROCEED FROM {at} TO THE REAR OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. PROPEL IT TO {to}
      - id: single-rear-to-rear
        title: Single line, assist from the rear and remove to the rear
        clause: 5.4.1
        assurances: [protection-assured, both-crews-told, restraint-issued, single-line,
          entry-signal-blocked, rear-half-key-held]
        follows: *restrained
        speed_limits: *approach
        fields: *relief-fields
        text: PROCEED FROM {at} TO THE REAR OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. HAUL IT TO {to}. YOU HOLD THE HALF PILOT KEY FROM {to}
      - id: single-advance-to-advance
        title: Single line, assist from the advance and remove to the advance
        clause: 5.4.2
        assurances: [protection-assured, both-crews-told, restraint-issued, single-line,
          advance-half-key-held]
        follows: *restrained
        speed_limits: *approach
        fields: *relief-fields
        text: PROCEED FROM {at} TO THE FRONT OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. HAUL IT TO {to}. YOU HOLD THE HALF PILOT KEY FROM {to}
      - id: single-advance-to-rear
        title: Single line, assist from the advance and remove to the rear
        clause: 5.4.3
        assurances: [protection-assured, both-crews-told, restraint-issued, single-line,
          nothing-behind, entry-signal-blocked, rear-half-key-held, propelling-arranged]
        follows: *restrained
        speed_limits: *approach
        fields: *relief-fields
        text: PROCEED FROM {at} TO THE FRONT OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. PROPEL IT TO {to}. YOU HOLD THE HALF PILOT KEY FROM {to}
      - id: pilot-key-to-rear
        title: Pilot Key Working, remove to the rear
        clause: "4.3"
        assurances: [protection-assured, both-crews-told, restraint-issued, pilot-key-working,
          entry-signal-blocked, pilot-key-held]
        follows: *restrained
        speed_limits: *approach
        fields:
          - *disabled-train
          - {name: side, kind: choice, label: end to be reached, choices: [rear, front]}
          - *near-end
          - *protection
        text: PROCEED FROM {at} TO THE {side} OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. REMOVE IT TO {to}. YOU HOLD THE PILOT KEY
      - id: pilot-key-to-advance
        title: Pilot Key Working, assist from the advance and remove to the advance
        clause: "4.2"
        assurances: [protection-assured, both-crews-told, restraint-issued, pilot-key-working]
        follows: *restrained
        speed_limits: *approach
        fields: *relief-fields
        text: PROCEED FROM {at} TO THE FRONT OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. HAUL IT TO {to}. PILOT KEY WORKING APPLIES
      - id: parted-train
        title: Set back to detached vehicles
        clause: "6"
        assurances: [vehicles-secured, set-back-under-4015]
        fields:
          - {name: kilometre, kind: kilometre, label: location of the vehicles, clause: "6"}
        text: SET BACK FROM {at} TO THE DETACHED VEHICLES AT {kilometre}. ATTACH AND PROCEED TO {to}

  - id: pta-relief-permission
    title: Verbal permission for assisting rail traffic
    clause: "4.1"
    fields: [*train, *to]
    purposes:
      - id: double-rear-to-advance
        title: Double line, enter from the rear without a Proceed aspect
        clause: "4.1"
        assurances: [workers-told, protection-assured, both-crews-told, double-line,
          no-proceed-aspect, propelling-arranged]
        speed_limits: *approach
        fields:
          - {name: at, kind: place, label: location}
          - *disabled-train
          - *near-end
          - *protection
        text: PROCEED FROM {at} TO THE REAR OF DISABLED TRAIN {disabled_train} AT {kilometre},
          PROTECTED BY {protection}. PROPEL IT TO {to}
      - id: enter-location
        title: Enter the rear location with the disabled train
        clause: 5.3.1, 5.3.3, 5.4.1, 5.4.3
        follows:
          - {form: pta-rrta, train: train, clause: "5.3"}
        fields: [*disabled-train]
        text: ENTER {to} WITH DISABLED TRAIN {disabled_train}

situations:
  - id: restraint
    question: A train is disabled on single line, or on double line with help to come from ahead.
      What is its own crew given?
    answer: A Restraint Authority, under rule 4001.
    clause: "3.2"
    form: pta-restraint-authority
    purpose: restrain
    keywords: [failed, restrain, advance]
  - id: no-restraint
    question: A train is disabled on double line and help comes from the rear. Which form is its own
      crew given?
    answer: None. A Restraint Authority form is not needed in this one case.
    clause: "4.4"
    keywords: [failed, restraint]
  - id: double-rear-on-signal
    question: On double line, assisting rail traffic is to enter from the rear and propel a disabled
      train forward. The signal shows Proceed. What more does it need?
    answer: Nothing. The signal is its authority.
    clause: "4.1"
    keywords: [failed, relief]
  - id: double-rear-no-signal
    question: On double line, assisting rail traffic is to enter from the rear and propel a disabled
      train forward. The signal cannot show Proceed. What does its crew need?
    answer: The Train Controller's verbal permission.
    clause: "4.1"
    form: pta-relief-permission
    purpose: double-rear-to-advance
    keywords: [failed, relief]
  - id: double-rear-to-rear
    question: A train is disabled on double line. Help comes from the rear and takes it to the rear.
      What does the assisting crew need?
    answer: A Relief Rail Traffic Authority, before it moves in the wrong running direction.
    clause: 5.3.1
    form: pta-rrta
    purpose: double-rear-to-rear
    keywords: [failed, relief]
  - id: double-advance-to-advance
    question: A train is disabled on double line. Help comes from the advance and takes it to the
      advance. What does the assisting crew need?
    answer: Verbal permission and a Relief Rail Traffic Authority.
    clause: "4.2"
    form: pta-rrta
    purpose: double-advance-to-advance
    keywords: [failed, relief]
  - id: double-advance-to-rear
    question: A train is disabled on double line. Help comes from the advance and takes it to the
      rear. What does the assisting crew need?
    answer: Verbal permission and a Relief Rail Traffic Authority. The propelling follows rule 4015.
    clause: 5.3.3
    form: pta-rrta
    purpose: double-advance-to-rear
    keywords: [failed, relief]
  - id: single-rear-to-advance
    question: A train is disabled on single line. Help comes from the rear and takes it to the
      advance. What does the assisting crew need?
    answer: Verbal permission and a Relief Rail Traffic Authority. No key is needed.
    clause: "4.1"
    form: pta-rrta
    purpose: single-rear-to-advance
    keywords: [failed, relief]
  - id: single-rear-to-rear
    question: A train is disabled on single line. Help comes from the rear and takes it to the rear.
      What does the assisting crew need?
    answer: Verbal permission, a Relief Rail Traffic Authority and the rear location's Half Pilot
      Key.
    clause: 5.4.1
    form: pta-rrta
    purpose: single-rear-to-rear
    keywords: [failed, relief]
  - id: single-advance-to-advance
    question: A train is disabled on single line. Help comes from the advance and takes it to the
      advance. What does the assisting crew need?
    answer: Verbal permission, a Relief Rail Traffic Authority and the advance location's Half Pilot
      Key.
    clause: 5.4.2
    form: pta-rrta
    purpose: single-advance-to-advance
    keywords: [failed, relief]
  - id: single-advance-to-rear
    question: A train is disabled on single line. Help comes from the advance and takes it to the
      rear. What does the assisting crew need?
    answer: Verbal permission, a Relief Rail Traffic Authority and the rear location's Half Pilot
      Key. The propelling follows rule 4015.
    clause: 5.4.3
    form: pta-rrta
    purpose: single-advance-to-rear
    keywords: [failed, relief]
  - id: pilot-key-to-rear
    question: During Pilot Key Working a disabled train is to be taken to the rear station. What
      does the assisting crew need?
    answer: A Relief Rail Traffic Authority and the section's Pilot Key.
    clause: "4.3"
    form: pta-rrta
    purpose: pilot-key-to-rear
    keywords: [failed, relief]
  - id: pilot-key-to-advance
    question: During Pilot Key Working, help comes from the advance and takes a disabled train to
      the advance. What does the assisting crew need?
    answer: Verbal permission and a Relief Rail Traffic Authority. The Half Pilot Key is not there,
      and is not needed.
    clause: "4.2"
    form: pta-rrta
    purpose: pilot-key-to-advance
    keywords: [failed, relief]
  - id: enter-rear-location
    question: Assisting rail traffic has brought a disabled train back to the rear location and
      waits outside. What does its crew need?
    answer: The Train Controller's permission to enter.
    clause: 5.3.1
    form: pta-relief-permission
    purpose: enter-location
    keywords: [arrival]
  - id: parted-train
    question: A train has parted, and the usual system of safeworking gives no authority to go back
      for the detached vehicles. What does the crew need?
    answer: A Relief Rail Traffic Authority. The vehicles are secured first, and the move follows
      rule 4015.
    clause: "6"
    form: pta-rrta
    purpose: parted-train
    keywords: [divided, set back]
  - id: parted-crew-unaware
    question: A train has parted and its crew does not know. Which form does the Train Controller
      issue first?
    answer: None. The controller has the vehicles found, warns or holds approaching trains, applies
      blocking facilities and arranges recovery.
    clause: "7"
    keywords: [divided, unaware, detached]
