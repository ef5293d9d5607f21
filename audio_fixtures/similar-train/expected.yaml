verdict: mismatch
flagged:
  text: mismatch
