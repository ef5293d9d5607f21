"""Measures false matches and false alarms on labelled recordings."""
