form: artc-train-authority
number: 17
date: 2026-08-19
time_issued: "09:40"
train: "9141"
locomotive: G528
at: Portland
to: Heywood
text: PROCEED FROM PORTLAND TO HEYWOOD
