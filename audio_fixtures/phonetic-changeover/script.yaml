# Synthetic speech. The phonetic alphabet, and "niner".
voices:
  controller: john
  crew: ljspeech
snr_db: 15
lines:
- crew: I read back. Train authority number two eight. Date, fourteenth of March twenty twenty-six.
    Time issued, zero six five two hours. Train eight three zero five, locomotive November Romeo
    seven four, at Maroona, I spell, Mike, Alpha, Romeo, Oscar, Oscar, November, Alpha. Proceed
    from Maroona to Ararat, I spell, Alpha, Romeo, Alpha, Romeo, Alpha, Tango, after arrival of
    train niner seven six two. Over.
- controller: That is correct. Control out.
