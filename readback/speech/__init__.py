"""The only package that knows the speech model."""
