# Train Authority: relieve a disabled train from the advance.
# TA20 section 25, clause 5b. Places and distances are illustrative.
form: artc-train-authority
purpose: relief-from-advance
number: 44
date: 2026-03-14
time_issued: "14:35"
train: "8305"
locomotive: NR74
at: Willaura
to: Willaura
disabled_train: "9762"
kilometre: 254.3
length: 860
master_key: 17
