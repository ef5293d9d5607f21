# Verbal permission for assisting rail traffic: double line, enter from the rear without a Proceed aspect.
# PTA Removing Disabled Rail Traffic, clause 4.1. Places and distances are illustrative.
form: pta-relief-permission
purpose: double-rear-to-advance
train: "8305"
to: Great Western
at: Ararat
disabled_train: "9762"
kilometre: 271.6
protection: a handsignaller
