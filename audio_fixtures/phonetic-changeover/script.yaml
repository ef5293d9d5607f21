# Synthetic speech. Names spelt in the phonetic alphabet.
voices:
  controller: john
  crew: ljspeech
snr_db: 25
lines:
- crew: I read back. Train authority number two eight. Date, fourteenth of March twenty twenty-six.
    Time issued, zero six five two hours. Train eight three zero five, locomotive November Romeo
    seven four, at Maroona, Mike Alpha Romeo Oscar Oscar November Alpha. Proceed from Maroona
    to Hamilton, Hotel Alpha Mike India Lima Tango Oscar November, after arrival of train nine
    seven six two. Over.
- controller: That is correct. Control out.
