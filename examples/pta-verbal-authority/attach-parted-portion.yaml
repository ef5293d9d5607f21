# Verbal authority to set back or propel: set back to a parted portion.
# PTA 4015, clause 3.1. Places and distances are illustrative.
form: pta-verbal-authority
purpose: attach-parted-portion
train: "8305"
to: Ararat
kilometre: 271.6
