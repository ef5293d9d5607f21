verdict: mismatch
flagged:
  text: missing
