# Authority to set back with the Half Pilot Key: set back on single line CTC.
# Brookfield 4015, clause 3.2.2. Places and distances are illustrative.
form: brookfield-half-pilot-key
purpose: set-back
train: "8305"
to: Ararat
kilometre: 271.6
