"""What an audit learns about each recording: plain data, as stored and as sent by workers."""

from enum import StrEnum

from pydantic import BaseModel, ConfigDict

from readback.call import Speaker, Status
from readback.check.findings import Verdict

AUDIT_VERSION = 1


class Kind(StrEnum):
    """Worst first."""

    ACCEPTED = "accepted-error"
    UNRESOLVED = "unresolved-error"
    DICTATION = "wrong-dictation"
    UNCLEAR = "unclear"
    CORRECTED = "corrected"
    LAPSE = "lapse"

    @property
    def rank(self) -> int:
        return list(Kind).index(self)

    @property
    def heading(self) -> str:
        return _HEADINGS[self]


_HEADINGS = {
    Kind.ACCEPTED: "Wrong or missing read-back, accepted",
    Kind.UNRESOLVED: "Wrong or missing read-back, left open",
    Kind.DICTATION: "Dictation differs from the form",
    Kind.UNCLEAR: "Unclear",
    Kind.CORRECTED: "Caught and corrected",
    Kind.LAPSE: "Lapse of radio discipline",
}


class Record(BaseModel):
    model_config = ConfigDict(frozen=True)


class Line(Record):
    speaker: Speaker
    text: str
    start_s: float
    end_s: float


class Versions(Record):
    """One field as written, dictated and read back. `form` is None if no form was seen."""

    name: str
    label: str
    form: str | None
    dictated: str | None
    read_back: str | None
    status: Status


class Finding(Record):
    kind: Kind
    field: Versions
    detail: str = ""
    start_s: float
    end_s: float


class Exchange(Record):
    start_s: float
    end_s: float
    title: str
    authority: str | None
    """The fingerprint of the form that it was paired with."""
    date: str | None
    controller: str | None
    verdict: Verdict
    fields: tuple[Versions, ...]
    findings: tuple[Finding, ...]
    notes: tuple[str, ...]
    lines: tuple[Line, ...]


class Recording(Record):
    path: str
    sha256: str = ""
    heard_s: float = 0.0
    """How far it has been audited: its whole length, once `is_finished`."""
    is_finished: bool = False
    error: str | None = None
    exchanges: tuple[Exchange, ...] = ()
