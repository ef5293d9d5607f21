form: artc-train-authority
number: 63
date: 2026-11-23
time_issued: "21:15"
train: "7731"
locomotive: XR526
at: Maroona
to: Portland
text: PROCEED FROM MAROONA TO PORTLAND
