# Relief Rail Traffic Authority: set back to detached vehicles.
# PTA Removing Disabled Rail Traffic, clause 6. Places and distances are illustrative.
form: pta-rrta
purpose: parted-train
number: 51
date: 2026-03-14
time_issued: "14:35"
train: "8305"
at: Great Western
to: Great Western
kilometre: 271.6
