"""Listening all shift: emergency calls, offers, and coming back to an exchange."""

import pytest

from readback.call import Speaker
from readback.forms.script import say_all
from readback.forms.slots import expect
from readback.forms.territory import load_territory
from readback.register import State
from tests.console.shift import DRAFT, in_effect, prepare, shift_at

pytestmark = pytest.mark.slow
OTHER = DRAFT | {
    "number": "43",
    "train": "9141",
    "locomotive": "G528",
    "at": "Condah",
    "to": "Heywood",
    "after_train": "",
}
EMERGENCY = "Emergency, emergency, emergency. This is 9141, derailed at Condah. Over."


def script_of(entry):
    return f"{say_all(expect(entry.authority, load_territory()))} Over."


async def test_an_emergency_call_shows_over_a_form_that_is_being_typed(register):
    async with shift_at(register) as shift:
        await shift.sees("Start the shift")
        await shift.overhears(Speaker.CREW, EMERGENCY)
        await shift.sees("EMERGENCY CALL")
        await shift.sees("derailed at Condah")
        await shift.start()
        await shift.press("n")
        await shift.sees("Which form?")
        await shift.sees("EMERGENCY CALL")
        await shift.press("f9")
        await shift.until(lambda: "EMERGENCY" not in shift.text)


async def test_an_emergency_call_in_an_exchange_raises_the_banner_too(register):
    prepare(register)
    async with shift_at(register) as shift:
        await shift.dictate_first()
        await shift.crew(EMERGENCY)
        await shift.sees("EMERGENCY CALL")


async def test_a_dictation_begun_without_a_key_is_offered_with_nothing_lost(register):
    entry = prepare(register)
    prepare(register, OTHER)
    async with shift_at(register) as shift:
        await shift.start()
        await shift.overhears(Speaker.CONTROLLER, "Nine one four one, stand by. Over.")
        await shift.overhears(Speaker.CONTROLLER, script_of(entry))
        await shift.overhears(Speaker.CREW, script_of(entry).replace("zero five", "zero nine"))
        await shift.sees("Heard: Train Authority 42, train 8305")
        await shift.press("f2")
        await shift.sees("8 3 0 5 8 3 0 5 8 3 0 9")
        assert len(shift.call.progress.turns) == 2, "other talk stays out of the register"
        await shift.controller("Negative. I say again, train eight three zero five. Over.")
        await shift.crew("Train eight three zero five. Over.")
        await shift.confirm()
        assert "Heard:" not in shift.text
    assert register.entry(entry.id).state is State.IN_EFFECT


async def test_an_offer_opens_over_a_form_and_returns_to_what_was_typed(register):
    entry = in_effect(register)
    async with shift_at(register) as shift:
        await shift.start()
        await shift.press("h")
        await shift.sees("Hand over the board")
        shift.app.focused.insert_text_at_cursor("Lee Spec")
        await shift.overhears(Speaker.CREW, script_of(entry))
        await shift.sees("F2 Open it")
        await shift.press("f2")
        await shift.sees("Press o")
        await shift.press("o")
        await shift.sees("Crew's name")
        await shift.enter("Kim Instance")
        await shift.sees("Lee Spec")
    assert register.entry(entry.id).acceptances[-1].crew == "Kim Instance"


async def test_an_authority_that_is_not_on_the_board_is_pointed_out(register):
    other = prepare(register)
    register.non_issue(other.id, controller="Pat Example")
    prepare(register, OTHER)
    async with shift_at(register) as shift:
        await shift.start()
        await shift.overhears(Speaker.CONTROLLER, script_of(other))
        await shift.sees("not on the board")
        await shift.press("f2", "f9")
        await shift.until(lambda: "not on the board" not in shift.text)
        assert shift.call is None


async def test_an_open_authority_heard_before_the_board_is_taken_over_is_offered(register):
    entry = prepare(register)
    async with shift_at(register) as shift:
        await shift.sees("Start the shift")
        await shift.overhears(Speaker.CONTROLLER, script_of(entry))
        await shift.start()
        await shift.sees("Heard: Train Authority 42, train 8305")
        assert "not on the board" not in shift.text


async def test_each_exchange_keeps_its_underlines_across_a_break(register):
    first, second = prepare(register), prepare(register, OTHER)
    async with shift_at(register) as shift:
        await shift.dictate_first()
        heading, _, text = script_of(second).partition("At Condah")
        await shift.controller(script_of(second))
        await shift.crew(f"I read back. {heading}")
        await shift.press("escape")
        await shift.sees("dictated, broken off")
        await shift.at_board()
        await shift.press("down", "d")
        await shift.sees("Readback Train Authority 42")
        await shift.controller(script_of(first))
        await shift.crew(script_of(first))
        await shift.confirm()
        await shift.press("up", "d")
        await shift.sees("Readback Train Authority 43")
        await shift.sees("━━━━")
        await shift.crew(f"At Condah{text}")
        await shift.confirm()
    assert len(register.entry(second.id).acceptances[0].exchange.turns) == 3
