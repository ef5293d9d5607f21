# Train Authority: relieve a disabled train from the rear.
# TA20 section 25, clause 5b. Places and distances are illustrative.
form: artc-train-authority
purpose: relief-from-rear
number: 43
date: 2026-03-14
time_issued: "14:35"
train: "8305"
locomotive: NR74
at: Maroona
to: Maroona
disabled_train: "9762"
kilometre: 254.3
length: 860
held_authority: 37
held_to: Hamilton
