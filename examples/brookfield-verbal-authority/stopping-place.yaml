# Verbal authority to set back or propel: set back after overrunning a stopping place.
# Brookfield 4015, clause 3.3. Places and distances are illustrative.
form: brookfield-verbal-authority
purpose: stopping-place
train: "8305"
to: Willaura
