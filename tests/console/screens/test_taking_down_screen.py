"""The Driver's Relief Authority, taken as the crew dictates it."""

import pytest

from readback.call import Speaker
from readback.register import State
from readback.widgets.prompt_row import PromptRow
from tests.console.shift import shift_at

pytestmark = pytest.mark.slow
HEADING = (
    "Driver's Relief Authority for train nine one four one. Locomotive G five two eight. "
    "At three one two point six kilometres. Length seven four zero metres."
)
TEXT = (
    "The train is derailed between Condah, C-O-N-D-A-H, and Heywood, H-E-Y-W-O-O-D. "
    "It will not be moved until the relief train arrives. Over."
)


def typed(shift):
    return {row.prompt.name: row.input.value for row in shift.app.screen.query(PromptRow)}


async def taken_up(shift):
    await shift.start()
    await shift.overhears(Speaker.CREW, HEADING)
    await shift.sees("F2 Take it down")
    await shift.press("f2")
    await shift.sees("312.6")


async def enter_it(shift):
    await shift.sees("Last look")
    await shift.tick_all()
    await shift.press("ctrl+s")
    await shift.in_exchange()


async def test_the_form_fills_in_and_the_crew_is_not_asked_twice(register):
    async with shift_at(register) as shift:
        await taken_up(shift)
        await shift.overhears(Speaker.CREW, TEXT)
        await shift.sees("THE TRAIN IS DERAILED BETWEEN CONDAH AND HEYWOOD")
        await shift.press("ctrl+s")
        await shift.sees("Confirm each value that was heard")
        await shift.press(*["enter"] * len(typed(shift)))
        await enter_it(shift)
        await shift.sees("repeat it back to the crew")
        await shift.controller(f"I read back. {HEADING.replace('four zero', 'four one')} {TEXT}")
        await shift.sees("7 4 0 7 4 0 7 4 1")
        await shift.sees("“Correction. Length seven four zero metres.”")
        await shift.controller("Correction. Length seven four zero metres. Over.")
        await shift.confirm()
    [entry] = register.open_entries()
    assert entry.state is State.IN_EFFECT
    assert entry.authority.values == {
        "train": "9141",
        "locomotive": "G528",
        "kilometre": "312.6",
        "length": "740",
        "rear": "Condah",
        "advance": "Heywood",
    }


async def test_a_value_typed_over_is_kept_and_the_crews_words_are_checked_against_it(register):
    async with shift_at(register) as shift:
        await taken_up(shift)
        await shift.press(*"9147", "enter")
        await shift.overhears(Speaker.CREW, TEXT)
        await shift.sees("HEYWOOD")
        await shift.press(*["enter"] * (len(typed(shift)) - 1))
        await enter_it(shift)
        await shift.sees("9 1 4 7 9 1 4 1")
        await shift.sees("“Say again the train number.”")
        await shift.controller("Say again the train number. Over.")
        await shift.crew("Train nine one four seven. Over.")
        await shift.controller(f"I read back. {HEADING.replace('four one', 'four seven')} {TEXT}")
        await shift.confirm()


async def test_a_value_that_the_crew_corrects_has_to_be_confirmed_again(register):
    async with shift_at(register) as shift:
        await taken_up(shift)
        await shift.press("enter", "enter")
        await shift.overhears(Speaker.CREW, "Correction, locomotive G five three eight.")
        await shift.sees("G538 heard: enter confirms")
        await shift.sees("9141 ✓")


async def test_a_place_outside_the_territory_is_taken_down_as_it_was_spelt(register):
    async with shift_at(register) as shift:
        await taken_up(shift)
        spelt = TEXT.replace("Condah, C-O-N-D-A-H", "Zanthis, Z-A-N-T-H-U-S")
        await shift.overhears(Speaker.CREW, spelt)
        await shift.sees("THE TRAIN IS DERAILED BETWEEN ZANTHUS AND HEYWOOD")
