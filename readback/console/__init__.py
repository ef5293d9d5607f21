"""The controller's screen, and the live listening behind it."""
