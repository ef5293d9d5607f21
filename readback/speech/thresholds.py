"""The numbers that decide. Scores are natural-log probabilities, so margins are in nats."""

OUT_OF_STEP_NATS = 3.0
BEAM_WIDTH_NATS = 4.5
MATCH_LEAD_NATS = 0.0
MISMATCH_LEAD_NATS = 4.0
WORST_FIT_NATS_PER_WORD = 3.5
SURE_LOG_PROB = -0.5
NAME_LEAD_NATS = 2.0
MISWRITTEN_NAME_NATS = 9.0
MISWRITTEN_WORD_NATS = 4.0
