"""Words to values and back: digits, letters, times, dates and kilometres."""
