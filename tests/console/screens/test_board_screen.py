"""The shift, the forms and their endings, by key presses."""

import pytest

from readback.console.workstation import only_console_on
from readback.errors import InputError
from readback.forms.grammar.library import load_grammars
from readback.forms.made_up.samples import sample_draft
from readback.register import State
from readback.widgets.prompt_row import PromptRow
from tests.console.shift import DRAFT, in_effect, prepare, shift_at

FORMS = [form for grammar in load_grammars() for form in grammar.forms]


async def choose(shift, words):
    await shift.sees("enter Choose")
    await shift.sees(words)
    while f"▸ {words}" not in shift.text:
        await shift.press("down")
    await shift.press("enter")


async def test_a_form_is_completed_and_validated_as_it_is_typed(register):
    async with shift_at(register) as shift:
        await shift.start()
        await shift.press("n")
        await choose(shift, "Train Authority")
        await choose(shift, "Proceed to a place")
        await shift.sees("PROCEED FROM ____ TO ____")
        await shift.pilot.press("8", "3", "?")
        await shift.sees("✗ '83?' is not")
        await shift.pilot.press("enter", "backspace", "0", "5", "enter")
        await shift.enter("nr 74", "maro", "Atlantis")
        await shift.sees("? unknown place")
        await shift.pilot.press("up", "g", "l", "enter")
        await shift.sees("PROCEED FROM MAROONA TO GLENTHOMPSON")
        await shift.press("ctrl+s")
        await shift.sees("cannot be altered")
        await shift.press("ctrl+s")
        await shift.sees("Confirm each line")
        assert not register.open_entries()
        await shift.tick_all()
        await shift.press("enter")
        await shift.in_exchange()
    [entry] = register.open_entries()
    assert entry.authority.text == "PROCEED FROM MAROONA TO GLENTHOMPSON"
    assert (entry.train, entry.authority.values["locomotive"]) == ("8305", "NR74")


async def test_every_form_can_be_filled_in_and_its_script_fits_the_screen(register):
    async with shift_at(register, watches=False) as shift:
        await shift.start()
        for n, form in enumerate(FORMS):
            purpose = max(form.purposes, key=lambda each: len(each.text))
            await shift.press("n")
            await shift.sees("Which form?")
            shift.app.focused.highlighted = n
            await shift.press("enter")
            await shift.sees("Own wording")
            shift.app.focused.highlighted = form.purposes.index(purpose)
            await shift.press("enter")
            await shift.sees("^s Done")
            draft = sample_draft(form, purpose)
            for entry in shift.app.screen.query(PromptRow):
                entry.input.value = draft.get(entry.prompt.name, "")
            await shift.press("ctrl+s")
            await shift.sees("Last look")
            await shift.tick_all()
            for entry in shift.app.screen.query(PromptRow):
                entry.input.value = "none affected"
            await shift.press("ctrl+s")
            await shift.in_exchange()
            await shift.sees("Over.")
            assert "Quit" in shift.text.splitlines()[-1], form.id
            await shift.press("escape")
            await shift.at_board()
    assert [entry.authority.form.id for entry in register.open_entries()] == [f.id for f in FORMS]


async def test_a_non_issued_form_is_reissued_under_the_next_number(register):
    old = prepare(register)
    async with shift_at(register) as shift:
        await shift.dictate_first()
        await shift.press("x")
        await shift.sees("NON-ISSUED")
        await shift.enter("wrong train")
        await shift.at_board()
        await shift.press("i")
        await shift.sees("Train Authority 43")
        await shift.pilot.press("8", "3", "0", "7", "ctrl+s")
        await shift.sees("cannot be altered")
        await shift.tick_all()
        await shift.press("ctrl+s")
        await shift.in_exchange()
    [new] = register.open_entries()
    assert (new.number, new.replaces, new.train) == (43, 42, "8307")
    assert register.entry(old.id).non_issue.note == "wrong train"


async def test_a_cancellation_takes_its_endorsements(register):
    entry = in_effect(register)
    async with shift_at(register) as shift:
        await shift.start()
        await shift.press("x")
        await choose(shift, entry.life.ending("error").title[:30])
        await shift.sees("Reason")
        await shift.tick_all()
        await shift.enter("text changed", "", "will", "1430")
        await shift.at_board()
        await shift.sees("CANCELLED at 14:30")
    end = register.entry(entry.id).end
    assert (end.reason, end.crew, end.location) == ("text changed", "Sam Sample", "Willaura")


async def test_a_lost_copy_is_found(register):
    entry = in_effect(register)
    assured = [
        each.id for each in entry.authority.grammar.assurances_for(entry.life.ending("lost"))
    ]
    given = {"reason": "lost", "crew": "Sam Sample", "location": "Maroona"}
    register.end(entry.id, "lost", controller="Pat Example", assured=assured, **given)
    async with shift_at(register) as shift:
        await shift.start()
        await shift.press("f")
        await shift.sees("is found")
        await shift.enter("in the cab")
        await shift.sees("cancelled, lost, found")


async def test_the_incoming_controller_initials_each_open_authority(register):
    entry = in_effect(register)
    async with shift_at(register) as shift:
        await shift.start()
        await shift.press("h")
        await shift.sees("Hand over the board")
        await shift.enter("Lee [Night]")
        await shift.sees("[ ] Train Authority 42, train 8305, in effect")
        await shift.press("ctrl+s")
        await shift.sees("Confirm each line")
        assert register.on_duty() == "Pat Example"
        await shift.tick_all()
        await shift.enter("LN")
        await shift.at_board()
        await shift.sees("Lee [Night]")
    assert [each.note for each in register.entry(entry.id).initials] == ["PE", "LN"]


async def test_a_refusal_shows_its_clause_and_changes_nothing(register):
    entry = prepare(register)
    register.mark_dictated(entry.id)
    async with shift_at(register) as shift:
        await shift.start()
        await shift.press("x")
        await choose(shift, entry.life.ending("arrived").title[:30])
        await shift.sees("^s Done")
        await shift.tick_all()
        for field in shift.app.screen.query(PromptRow):
            field.input.value = "x" if field.prompt.required else ""
        await shift.press("ctrl+s")
        await shift.sees("never came into effect")
        await shift.sees("clause")
    assert register.entry(entry.id).state is State.DICTATED


async def test_a_register_that_cannot_be_written_is_shown_and_nothing_heard_is_lost(register):
    entry = prepare(register)
    async with shift_at(register) as shift:
        await shift.dictate_first()
        register._database.run("PRAGMA query_only = 1")
        await shift.controller(f"{shift.script} Over.")
        await shift.sees("NOT RECORDED")
        register._database.run("PRAGMA query_only = 0")
        await shift.crew(f"{shift.script} Over.")
        await shift.confirm()
    assert len(register.entry(entry.id).acceptances[0].exchange.turns) == 2


async def test_users_text_is_never_markup_or_a_control_sequence(register):
    prepare(register, DRAFT | {"text": "PROCEED [/B] TO [LINK=X] \x1b[2J GLENTHOMPSON"})
    async with shift_at(register) as shift:
        await shift.sees("Start the shift")
        shift.app.focused.insert_text_at_cursor("\x1b[31m")
        await shift.sees(r"\x1b[31m")
        await shift.dictate_first()
        await shift.sees(r"PROCEED [/B] TO [LINK=X] \x1b[2J")
        assert "\x1b" not in shift.text


def test_one_register_has_one_console(register, monkeypatch):
    monkeypatch.setattr("readback.console.workstation.LAST_CONSOLE_QUITS_WITHIN_S", 0)
    with only_console_on(register), pytest.raises(InputError, match="another console"):
        only_console_on(register).__enter__()


async def test_an_authority_prepared_by_another_program_soon_shows_on_the_board(register):
    async with shift_at(register) as shift:
        await shift.start()
        await shift.sees("0 open")
        prepare(register)
        await shift.sees("1 open")
