"""Ending an authority: non-issue, cancellation or fulfilment, and a lost copy that is found."""

from asyncio import to_thread
from functools import partial

from rich.text import Text
from textual.app import App

from readback.console.desk import Desk
from readback.console.entry import Prompt
from readback.console.look import FAINT, literal
from readback.console.menu import Menu
from readback.console.sheet import Answers, Sheet
from readback.console.summary import TOLD, as_statements, on_form, workers_in
from readback.forms.rules import Ending, Endorsement
from readback.register import Entry, State
from readback.spoken.written import written_time


async def close_out(app: App[None], desk: Desk, entry: Entry) -> bool:
    """Returns whether it was done."""
    if entry.state is State.PREPARED:
        return await _non_issue(app, desk, entry)
    endings = entry.life.endings
    lines = [literal(each.title) + Text("  ") + literal(each.clause, FAINT) for each in endings]
    title = f"Why does {entry.label} end?"
    while (n := await app.push_screen_wait(Menu(desk.listening, title, lines))) is not None:
        if await _end(app, desk, entry, endings[n]):
            return True
    return False


async def record_found(app: App[None], desk: Desk, entry: Entry) -> bool:
    async def submit(answers: Answers) -> None:
        step = partial(desk.register.record_found, entry.id, controller=desk.controller)
        await to_thread(step, note=answers.values["note"])

    title, prompts = f"The lost copy of {entry.label} is found", [Prompt("note", "note", "", False)]
    return await app.push_screen_wait(
        Sheet(desk.listening, title, submit, notes=on_form(entry.authority), prompts=prompts)
    )


async def _non_issue(app: App[None], desk: Desk, entry: Entry) -> bool:
    async def submit(answers: Answers) -> None:
        step = partial(desk.register.non_issue, entry.id, controller=desk.controller)
        await to_thread(step, reason=answers.values["reason"])

    title, prompts = f"Mark {entry.label} NON-ISSUED", [Prompt("reason", "reason", "", False)]
    return await app.push_screen_wait(
        Sheet(desk.listening, title, submit, notes=on_form(entry.authority), prompts=prompts)
    )


async def _end(app: App[None], desk: Desk, entry: Entry, ending: Ending) -> bool:
    async def submit(answers: Answers) -> None:
        given = answers.values
        await to_thread(
            desk.register.end,
            entry.id,
            ending.id,
            controller=desk.controller,
            assured=answers.confirmed,
            reason=given.get("reason", ""),
            crew=given.get("crew", ""),
            location=given.get("location", ""),
            told=workers_in(given),
            time=given["time"],
        )

    crew = entry.acceptances[-1].crew if entry.acceptances else ""
    asked = {
        Endorsement.REASON: Prompt("reason", "reason"),
        Endorsement.CREW: Prompt("crew", "crew's name", crew),
        Endorsement.LOCATION: Prompt("location", "location", completions=desk.territory.names),
        Endorsement.TOLD: TOLD,
    }
    time = Prompt("time", "time", required=False, parse=written_time, hint="now")
    sheet = Sheet(
        desk.listening,
        f"{entry.label}: {ending.title}",
        submit,
        notes=on_form(entry.authority),
        statements=as_statements(entry.authority.grammar.assurances_for(ending)),
        prompts=[*(asked[need] for need in ending.needs), time],
    )
    return await app.push_screen_wait(sheet)
