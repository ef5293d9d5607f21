# Driver's Relief Authority: the train is disabled.
# TA20 section 25, clause 5a.1. Places and distances are illustrative.
form: artc-drivers-relief-authority
purpose: disabled
train: "9762"
locomotive: G528
kilometre: 254.3
length: 860
rear: Maroona
advance: Willaura
