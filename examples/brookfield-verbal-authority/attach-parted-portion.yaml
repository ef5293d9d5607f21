# Verbal authority to set back or propel: set back to a parted portion.
# Brookfield 4015, clause 3.1. Places and distances are illustrative.
form: brookfield-verbal-authority
purpose: attach-parted-portion
train: "8305"
to: Willaura
kilometre: 263.4
