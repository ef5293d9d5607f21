verdict: mismatch
flagged:
  at: mismatch
