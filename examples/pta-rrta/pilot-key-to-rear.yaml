# Relief Rail Traffic Authority: Pilot Key Working, remove to the rear.
# PTA Removing Disabled Rail Traffic, clause 4.3. Places and distances are illustrative.
form: pta-rrta
purpose: pilot-key-to-rear
number: 49
date: 2026-03-14
time_issued: "14:35"
train: "8305"
at: Ararat
to: Ararat
disabled_train: "9762"
side: rear
kilometre: 271.6
protection: a handsignaller
