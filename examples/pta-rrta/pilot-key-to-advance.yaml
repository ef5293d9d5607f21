# Relief Rail Traffic Authority: Pilot Key Working, assist from the advance and remove to the advance.
# PTA Removing Disabled Rail Traffic, clause 4.2. Places and distances are illustrative.
form: pta-rrta
purpose: pilot-key-to-advance
number: 50
date: 2026-03-14
time_issued: "14:35"
train: "8305"
at: Great Western
to: Great Western
disabled_train: "9762"
kilometre: 271.6
protection: a handsignaller
