form: artc-train-authority
number: 63
date: 2026-11-23
time_issued: "21:15"
train: "7731"
locomotive: XR558
at: Lubeck
to: Murtoa
text: PROCEED FROM LUBECK TO MURTOA
