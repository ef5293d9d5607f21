version: 1
form: artc-train-authority
number: 42
date: 2026-03-14
time_issued: "14:35"
train: "8305"
locomotive: NR74
at: Maroona
to: Glenthompson
text: PROCEED FROM MAROONA TO GLENTHOMPSON AFTER ARRIVAL OF TRAIN 9762
