form: artc-train-authority
number: 35
date: 2026-03-14
time_issued: "06:52"
train: "9141"
locomotive: G528
at: Condah
to: Heywood
text: PROCEED FROM CONDAH TO HEYWOOD
