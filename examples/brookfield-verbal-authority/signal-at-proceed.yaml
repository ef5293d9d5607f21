# Verbal authority to set back or propel: set back on single line CTC, in sight of the entry signal.
# Brookfield 4015, clause 3.2.2. Places and distances are illustrative.
form: brookfield-verbal-authority
purpose: signal-at-proceed
train: "8305"
to: Ararat
signal: AR14
