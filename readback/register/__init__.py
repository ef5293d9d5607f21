"""The register: every authority, and each step of its life, in one hash-chained SQLite file."""

from readback.register.database import default_register_path
from readback.register.entry import Acceptance, Caution, End, Entry, Signature, State
from readback.register.exchange import Check, Exchange, Override, Recording
from readback.register.log import Record
from readback.register.refusal import RefusedError
from readback.register.register import Register, Review

__all__ = [
    "Acceptance",
    "Caution",
    "Check",
    "End",
    "Entry",
    "Exchange",
    "Override",
    "Record",
    "Recording",
    "RefusedError",
    "Register",
    "Review",
    "Signature",
    "State",
    "default_register_path",
]
