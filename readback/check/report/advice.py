"""The words that put a flagged field right."""

from collections.abc import Sequence

from readback.call import Status
from readback.check.findings import Finding
from readback.forms.script import say_field, say_text, say_value
from readback.forms.slots import Expected, Slot, Sort


def advice_for(
    expected: Expected, slots: Sequence[Slot], dictation: Status | None, read_back: Status
) -> str:
    """What the one who dictates should say next. A question never gives away the answer."""
    words = _words(expected, slots)
    if dictation is Status.MISMATCH:
        return f"Correction. {words}. Read back."
    if dictation in (Status.MISSING, Status.UNCLEAR):
        return f"I say again. {words}. Read back."
    if read_back is Status.MISMATCH:
        return f"Negative. {words}. Read back."
    return _say_again(slots) if read_back is Status.UNCLEAR else f"Read back the {_label(slots)}."


def advice_for_reader(expected: Expected, finding: Finding) -> str | None:
    """What the one who reads back should say next, as the controller does of a relief authority."""
    slots = [slot for slot in expected.slots if slot.name == finding.name]
    if not slots or finding.status is Status.MATCH:
        return None
    if finding.dictation_status not in (None, Status.MATCH):
        return _say_again(slots)
    opening = "Correction" if finding.read_back_status is Status.MISMATCH else "I say again"
    return f"{opening}. {_words(expected, slots)}."


def _say_again(slots: Sequence[Slot]) -> str:
    return f"Say again the {_label(slots)}{', phonetically' if any(map(_is_spelt, slots)) else ''}."


def _label(slots: Sequence[Slot]) -> str:
    return "text" if slots[0].term else slots[0].label


def _is_spelt(slot: Slot) -> bool:
    """Plain letters that were unclear once mostly are so again."""
    return slot.sort is Sort.PLACE or (slot.sort is Sort.CODE and not slot.expected.isdigit())


def _words(expected: Expected, slots: Sequence[Slot]) -> str:
    slots = [expected.in_text(slot) or slot for slot in slots]
    if slots[0].field:
        slot = slots[0]
        is_brief = len(slots[0].field.introduction.split()) <= 2
        return say_field(slot) if is_brief else f"{slot.label.capitalize()} {say_value(slot)}"
    # Whole instructions, since a value out of its sentence has no role.
    touched = [slot.position.instruction for slot in slots if slot.position]
    span = range(min(touched), max(touched) + 1)
    return say_text(
        expected, [s for s in expected.text if s.position and s.position.instruction in span]
    )
