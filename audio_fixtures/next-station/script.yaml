# Synthetic speech. The next station is taken as the limit.
voices:
  controller: john
  crew: ljspeech
snr_db: 20
lines:
- crew: I read back. Train authority number one seven. Date, fifth of August twenty twenty-six.
    Time issued, zero nine four zero hours. Train nine one four one, locomotive G five two eight,
    at Condah, C-O-N-D-A-H. Proceed from Condah to Portland, P-O-R-T-L-A-N-D. Over.
- controller: That is correct. Control out.
