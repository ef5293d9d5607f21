"""The numbers that decide. Scores are natural-log probabilities, so margins are in nats."""

HEAD_WEIGHT = 0.7
BEAM_WIDTH_NATS = 6.0
MATCH_LEAD_NATS = 0.0
MISMATCH_LEAD_NATS = 4.0
WORST_FIT_NATS_PER_WORD = 3.5
SURE_LOG_PROB = -0.5
NAME_LEAD_NATS = 2.0
MISWRITTEN_NAME_NATS = 9.0
MISWRITTEN_WORD_NATS = 4.0
