"""Checks recorded calls in bulk, and shows an auditor which seconds to hear."""
