"""The call that `readback demo` plays. Its speech is synthetic."""
