# Train Authority: set back to the station or crossing loop in the rear.
# TA20 section 25, clause 6b. Places and distances are illustrative.
form: artc-train-authority
purpose: set-back
number: 46
date: 2026-03-14
time_issued: "14:35"
train: "8305"
locomotive: NR74
at: Maroona
to: Maroona
kilometre: 254.3
