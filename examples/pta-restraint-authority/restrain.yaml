# Restraint Authority: keep a disabled train where it is.
# PTA Removing Disabled Rail Traffic, clause 3.2. Places and distances are illustrative.
form: pta-restraint-authority
purpose: restrain
number: 42
date: 2026-03-14
time_issued: "14:35"
train: "9762"
kilometre: 271.6
rear: Ararat
advance: Great Western
