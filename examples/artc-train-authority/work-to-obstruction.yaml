# Train Authority: work to and from an obstruction.
# TA20 section 25, clause 6a. Places and distances are illustrative.
form: artc-train-authority
purpose: work-to-obstruction
number: 45
date: 2026-03-14
time_issued: "14:35"
train: "8305"
locomotive: NR74
at: Maroona
to: Maroona
kilometre: 254.3
obstructed_train: "9762"
held_authority: 37
held_to: Hamilton
