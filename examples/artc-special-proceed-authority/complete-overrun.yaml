# Special Proceed Authority: set back after a complete overrun of a platform in a section.
# ANTR 424, "Complete overrun of passenger platform". Places and distances are illustrative.
form: artc-special-proceed-authority
purpose: complete-overrun
number: 43
date: 2026-03-14
time_issued: "14:35"
train: "8305"
to: Ararat
line: up
kilometre: 271.6
