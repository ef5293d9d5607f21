# Synthetic speech. Both voices on one channel.
voices:
  controller: john
  crew: ljspeech
snr_db: 20
mono: true
lines:
- controller: Train authority number six three. Date, twenty-third of November twenty twenty-six.
    Time issued, two one one five hours. To rail traffic crew of train seven seven three one,
    locomotive X R five five eight, at Lubeck, L-U-B-E-C-K. Proceed from Lubeck to Murtoa, M-U-R-T-O-A.
    Over.
- crew: I read back. Train authority number six three. Date, twenty-third of November twenty twenty-six.
    Time issued, two one one five hours. Train seven seven three one, locomotive X R five five
    eight, at Lubeck, L-U-B-E-C-K. Proceed from Lubeck to Murtoa, M-U-R-T-O-A. Over.
- controller: That is correct. Control out.
