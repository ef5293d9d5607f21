verdict: mismatch
flagged:
  train: mismatch
