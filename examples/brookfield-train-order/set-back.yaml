# Train Order: set back in Train Order territory.
# Brookfield 4015, clause 3.2.3. Places and distances are illustrative.
form: brookfield-train-order
purpose: set-back
number: 42
date: 2026-03-14
time_issued: "14:35"
train: "8305"
to: Willaura
kilometre: 263.4
