"""The drills' screens. Each ends with its result, and `app` strings them together."""
