verdict: mismatch or unclear
flagged:
  text: mismatch or missing or unclear
