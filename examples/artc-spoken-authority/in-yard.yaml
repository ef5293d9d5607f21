# Spoken authority to propel: propel in the right running-direction within yard limits.
# ANTR 424, "Right running-direction movements". Places and distances are illustrative.
form: artc-spoken-authority
purpose: in-yard
train: "8305"
to: Ararat
signal: AR14
