# Verbal permission for assisting rail traffic: enter the rear location with the disabled train.
# PTA Removing Disabled Rail Traffic, clause 5.3.1, 5.3.3, 5.4.1, 5.4.3. Places and distances are illustrative.
form: pta-relief-permission
purpose: enter-location
train: "8305"
to: Ararat
disabled_train: "9762"
