# Relief Rail Traffic Authority: set back on double line CTC.
# Brookfield 4015, clause 3.2.1. Places and distances are illustrative.
form: brookfield-rrta
purpose: set-back
number: 42
date: 2026-03-14
time_issued: "14:35"
train: "8305"
to: Ararat
kilometre: 271.6
line: up
