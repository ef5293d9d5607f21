"""Sound: decode, capture, cut into turns and simulate a radio channel."""
