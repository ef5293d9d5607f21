verdict: matches
flagged: {}
