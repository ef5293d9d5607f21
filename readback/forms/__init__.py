"""Grammars, territories and authorities: load, validate and word them."""
