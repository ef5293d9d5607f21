# Verbal authority to set back or propel: permission to set back for a crew that holds a Train Order.
# Brookfield 4015, clause 3.2.3. Places and distances are illustrative.
form: brookfield-verbal-authority
purpose: with-train-order
train: "8305"
to: Willaura
order: 42
