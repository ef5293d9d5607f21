# Relief Rail Traffic Authority: double line, assist from the advance and remove to the rear.
# PTA Removing Disabled Rail Traffic, clause 5.3.3. Places and distances are illustrative.
form: pta-rrta
purpose: double-advance-to-rear
number: 44
date: 2026-03-14
time_issued: "14:35"
train: "8305"
at: Great Western
to: Ararat
disabled_train: "9762"
kilometre: 271.6
protection: a handsignaller
