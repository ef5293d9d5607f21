# Relief Rail Traffic Authority: single line, assist from the advance and remove to the advance.
# PTA Removing Disabled Rail Traffic, clause 5.4.2. Places and distances are illustrative.
form: pta-rrta
purpose: single-advance-to-advance
number: 47
date: 2026-03-14
time_issued: "14:35"
train: "8305"
at: Great Western
to: Great Western
disabled_train: "9762"
kilometre: 271.6
protection: a handsignaller
