version: 1
id: artc-ta20
title: ARTC TA20 section 25, Issue of Train Authorities
forms:
  - id: artc-train-authority
    title: Train Authority (form 2368)
    fields:
      - name: number
        kind: number
        label: authority number
        say: Train Authority number {}
        cues: [authority, authority for, ta]
      - name: date
        kind: date
        label: date
        say: Date {}
        cues: [dated]
      - name: time_issued
        kind: time
        label: time issued
        say: Time issued {}
        cues: [time, issued, issued at, issue, time issue]
      - name: train
        kind: code
        label: train number
        say: To Rail Traffic Crew of train {}
        cues: [train, crew, driver, service]
        call_sign: true
      - name: locomotive
        kind: code
        label: locomotive number
        say: Locomotive {}
        cues: [loco, engine, unit]
      - name: at
        kind: place
        label: location
        say: At {}
        cues: [location, station]
      - name: to
        kind: place
        label: destination
        say: To {}
        cues: [destination, run to, limit]
        in_text: true
      - {name: controller, kind: note, label: Network Controller, required: false}
      - {name: crew, kind: note, label: Rail Traffic Crew, required: false}
    purposes:
      - id: proceed
        title: Proceed to a place
        fields:
          - {name: after_train, kind: code, label: train to wait for, required: false}
        text: PROCEED FROM {at} TO {to}[ AFTER ARRIVAL OF TRAIN {after_train}]
