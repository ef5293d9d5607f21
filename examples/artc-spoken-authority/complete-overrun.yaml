# Spoken authority to propel: set back after a complete overrun of a platform within yard limits.
# ANTR 424, "Complete overrun of passenger platform". Places and distances are illustrative.
form: artc-spoken-authority
purpose: complete-overrun
train: "8305"
to: Ararat
platform: 2
