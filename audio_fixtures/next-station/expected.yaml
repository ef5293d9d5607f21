verdict: mismatch
flagged:
  to: mismatch
  text: mismatch
