# Spoken authority to propel: set back after a partial overrun of a platform within yard limits.
# ANTR 424, "Partial overrun of passenger platform". Places and distances are illustrative.
form: artc-spoken-authority
purpose: partial-overrun
train: "8305"
to: Ararat
platform: 2
