from tests.register.conftest import readback, refused, register

__all__ = ["readback", "refused", "register"]
