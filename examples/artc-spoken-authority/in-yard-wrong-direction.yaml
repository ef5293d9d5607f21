# Spoken authority to propel: propel in the wrong running-direction within yard limits.
# ANTR 424, "Wrong running-direction movements". Places and distances are illustrative.
form: artc-spoken-authority
purpose: in-yard-wrong-direction
train: "8305"
to: Ararat
signal: AR14
