# Train Authority: proceed to a place.
# TA20 section 25, clause 3b. Places and distances are illustrative.
form: artc-train-authority
purpose: proceed
number: 42
date: 2026-03-14
time_issued: "14:35"
train: "8305"
locomotive: NR74
at: Maroona
to: Glenthompson
after_train: "9762"
