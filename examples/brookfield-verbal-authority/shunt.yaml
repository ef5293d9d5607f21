# Verbal authority to set back or propel: propel while shunting on a running line.
# Brookfield 4015, clause 3.4. Places and distances are illustrative.
form: brookfield-verbal-authority
purpose: shunt
train: "8305"
to: Willaura
line: main
