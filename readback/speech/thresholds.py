"""The numbers that decide. Scores are natural-log probabilities, so margins are in nats.

The measurements are from the tuning speakers. The lead to match is set for the tuned encoder, with
`benchmarks.accuracy.calibration`. The widths and limits of the search were set for the stock one,
with `READBACK_TUNING=off` and `benchmarks.accuracy.single_values SPEECH --tuning`.
"""

MATCH_LEAD_NATS_AT_DB = {9.0: 3.0, 17.0: 1.0, 23.0: 0.5}
"""The lead over its best rival that a value needs, by the level of voice over noise.

The radio channel at 15 dB reads as 17 dB. There, leads of 0.5, 1 and 3 passed 55, 51 and 40 of 80
right values, and 6, 5 and 4 of 960 wrong ones. Through the gentle channel (25 dB), leads of 0 and
0.5 passed 37 and 36 of 40, and no wrong one.
"""

LENGTH_LEAD_NATS = 1.0
"""The least lead over a rival of another length, since a doubled symbol is easily miscounted. It
cost no right value."""

MISMATCH_LEAD_NATS = 3.0
"""A right value that lost by less than this is common: 16 of the 52 that lost at all."""

POOR_UNDER_DB = 12.0
"""In more noise than this the best reading is too often wrong to be held against the speaker."""

RHYMES_CLEAR_FROM_DB = 22.0
"""The same for plain letters that rhyme. Through the radio channel at 15 dB, 8 of the 11 right
values that failed had lost to a rhyme."""

OVERDRIVEN_UNDER_DB = 5.7
"""Nothing matches in sound with less crest than this: it is misheard with no sign of doubt. The
rough channel's median is 4.5 dB, and the flattest clip on any other channel has about 5.7."""

BEAM_WIDTH_NATS = 3.6
"""Just enough to see every rival that could change the answer."""

OUT_OF_STEP_NATS = 3.0
"""Charged to a reading that repeats sound, and for each second that it leaves unread. Without
it V-I-T-E beat V-I-T-E-V-I-T-E by up to 1.1, and M-A-R beat a phonetic MAROONA by 1.8."""

WORST_FIT_NATS_PER_WORD = 1.9
"""Below this the best reading is taken for other talk. No right reading was below 1.7."""

WORST_STEP_NATS = 6.0
"""One step this unlikely has skipped a word that is no part of any value. One right reading in
230 had one."""

WORST_PHONETIC_STEP_NATS = 9.0
"""The same within a phonetic spelling, where "rumour" can only be Romeo, and cost 6.5."""

WORST_LONE_STEP_NATS = 2.5
"""The same for one syllable, or up to two symbols, said alone. "No" and "go", read as letters,
cost 3.1 or more, and "stop" 6.0."""

UNLIKELY_WORD_NATS = 2.0
"""The handicap of a letter among digits, or the reverse: "eight" is often written "a"."""

SURE_LEAD_NATS = 2.5
"""There is no second look if each token led all others by this, on top of the lead to match."""

TIE_NATS = 0.7
"""A value that two hearings leave this near the best is heard a third time."""

NAME_LEAD_NATS = 2.0
"""The lead over its rivals that a place or word needs if the transcript wrote something else."""

SPELT_NAME_TRAILS_NATS = 2.0
"""How far a name may trail a rival when its right spelling comes with it."""

FAMILIARITY_SHARE = 0.5
"""How much of a well-known name's head start is taken back. Of 15 garbled names in synthetic
speech, 4 led the whole territory by under 2 nats with none taken. With half, all led by over 3."""

MISWRITTEN_NAME_NATS = 14.0
MISWRITTEN_WORD_NATS = 4.0
"""How far a place or word may trail what was written. Whisper knows few railway places, and
writes Condor for Condah, which trails by 11. These are set from synthetic speech."""

UNLIKE_NAME_NATS = 6.0
"""The same for a name with no spelling after it, written with other consonants. Of 246 unlisted
names a consonant or a syllable from the form's, 1 trailed by less than this, and 53 by under 14."""

SAYINGS_APART_NATS = 24.0
SAYINGS_ALIKE_NATS = 17.0
"""How far two sayings of a place may differ, and how near one of three speeds must bring them. In
synthetic speech the first limit failed 2 of 77 right names that were written amiss, and passed 31
of 200 unlisted ones a consonant or an ending away. With the second, 2 failed and 11 passed."""

ADDED_WORD_NATS = 1.5
"""How far the form's wording may trail a transcript that has a word more."""

UNSAID_WORDING_NATS = 6.0
"""A speaker is blamed for a word only if it trails by more. A right "at" trailed "to" by 4.5."""

LONG_WORDING_LETTERS = 7
MISWRITTEN_LONG_WORDING_NATS = 6.0
"""Few words sound like a long one. In synthetic speech "arrival" trailed "rifle" by 5.7, while a
word that was not said trailed by 7.8 or more."""

MATCH_LEAD_NATS_AT_DOUBT = {0.06: 0.0, 0.2: 3.0}
"""The lead that a value needs, by the mean chance that a word around it is another."""

UNDERSTOOD_DOUBT = 0.08
"""With more doubt than this, every value is searched for and heard a second way."""

POOR_DOUBT = 0.14
"""With more than this, nothing is held against the speaker."""

RHYME_DOUBT_NATS_AT_DB = {20.0: 5.5, 40.0: 4.0}
"""How far a letter of a place may trail its rhyme and be only in doubt, by voice over noise. The
worst of 1,730 right letters over a radio trailed by 5.2. A nat more doubles the slips that pass."""

NEAR_RHYME_NATS = 2.5
"""So much less for a near rhyme. A real Australian I trailed R by under 1."""

CLEAR_FIT_NATS = 0.7
"""A reading that costs more than this is less likely than not, and so makes no mismatch."""
