form: artc-train-authority
number: 28
date: 2026-03-14
time_issued: "06:52"
train: "8305"
locomotive: NR74
at: Maroona
to: Hamilton
text: PROCEED FROM MAROONA TO HAMILTON AFTER ARRIVAL OF TRAIN 9762
