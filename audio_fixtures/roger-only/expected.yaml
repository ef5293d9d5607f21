verdict: mismatch
flagged:
  number: missing
  date: missing
  time_issued: missing
  train: missing
  locomotive: missing
  at: missing
  to: missing
  text: missing
