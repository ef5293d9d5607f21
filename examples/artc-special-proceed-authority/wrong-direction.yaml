# Special Proceed Authority: propel in the wrong running-direction in a section.
# ANTR 424, "Wrong running-direction movements". Places and distances are illustrative.
form: artc-special-proceed-authority
purpose: wrong-direction
number: 42
date: 2026-03-14
time_issued: "14:35"
train: "8305"
to: Ararat
line: up
kilometre: 271.6
