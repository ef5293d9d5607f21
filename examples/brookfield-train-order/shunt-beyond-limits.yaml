# Train Order: shunt outside station limits.
# Brookfield 4015, clause 3.4. Places and distances are illustrative.
form: brookfield-train-order
purpose: shunt-beyond-limits
number: 43
date: 2026-03-14
time_issued: "14:35"
train: "8305"
to: Willaura
kilometre: 263.4
