# Driver's Relief Authority: the train is derailed and its locomotive cannot run forward.
# TA20 section 25, clause 6a.4. Places and distances are illustrative.
form: artc-drivers-relief-authority
purpose: derailed
train: "9762"
locomotive: G528
kilometre: 254.3
length: 860
rear: Maroona
advance: Willaura
