"""Whether "Repeated back O.K." is offered, and if not, what it waits for."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from readback.call import Speaker
from readback.check.findings import Verdict
from readback.console.standing import Stage, Standing

LOCKED = "Repeated back O.K. is locked"


@dataclass(frozen=True)
class Gate:
    words: str
    tone: Literal["waiting", "alarm", "open", "overridden"] = "waiting"

    @property
    def is_open(self) -> bool:
        return self.tone in ("open", "overridden")


def gate_of(
    standing: Standing, overridden: Collection[str], dictator: Speaker, needs_dictation: bool
) -> Gate:
    """The register has the last word; this only decides what the screen offers."""
    settled = standing.settled
    if standing.is_interrupted:
        return Gate("! EMERGENCY. Attend to it; then this exchange starts again.", "alarm")
    if raised := sum(finding.name not in overridden for finding in standing.alarms):
        return Gate(f"✗ {LOCKED}: {_fields(raised)} to put right", "alarm")
    if any(finding.name not in overridden for finding in settled.flagged):
        return Gate(f"· {LOCKED}: {_awaited(standing, dictator)}")
    if standing.is_being_heard:
        return Gate(f"· {LOCKED}: still listening")
    if settled.changeover and needs_dictation:
        return Gate(f"✗ {LOCKED}: no dictation was heard", "alarm")
    if settled.flagged:
        passed = _fields(len(settled.flagged))
        return Gate(f"! {passed} overridden. Press o for Repeated back O.K.", "overridden")
    if settled.verdict is not Verdict.MATCHES:
        return Gate(f"✗ {LOCKED}: {' '.join(settled.notes) or settled.verdict}", "alarm")
    return Gate("✓ Every field matches. Press o for Repeated back O.K.", "open")


def _fields(count: int) -> str:
    return f"{count} field{'s' * (count != 1)}"


def _awaited(standing: Standing, dictator: Speaker) -> str:
    ours = dictator is Speaker.CONTROLLER
    if standing.stage is Stage.DICTATION:
        return "dictate the authority" if ours else "waiting for the crew to dictate"
    return "waiting for the crew's read-back" if ours else "repeat it back to the crew"
