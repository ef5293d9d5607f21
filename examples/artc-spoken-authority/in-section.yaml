# Spoken authority to propel: propel in the right running-direction in a section.
# ANTR 424, "Right running-direction movements". Places and distances are illustrative.
form: artc-spoken-authority
purpose: in-section
train: "8305"
to: Great Western
kilometre: 271.6
