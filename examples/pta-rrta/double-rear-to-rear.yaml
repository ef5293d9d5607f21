# Relief Rail Traffic Authority: double line, assist from the rear and remove to the rear.
# PTA Removing Disabled Rail Traffic, clause 5.3.1. Places and distances are illustrative.
form: pta-rrta
purpose: double-rear-to-rear
number: 42
date: 2026-03-14
time_issued: "14:35"
train: "8305"
at: Ararat
to: Ararat
disabled_train: "9762"
kilometre: 271.6
protection: a handsignaller
