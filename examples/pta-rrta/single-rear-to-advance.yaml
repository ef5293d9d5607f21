# Relief Rail Traffic Authority: single line, assist from the rear and propel to the advance.
# PTA Removing Disabled Rail Traffic, clause 4.1. Places and distances are illustrative.
form: pta-rrta
purpose: single-rear-to-advance
number: 45
date: 2026-03-14
time_issued: "14:35"
train: "8305"
at: Ararat
to: Great Western
disabled_train: "9762"
kilometre: 271.6
protection: a handsignaller
