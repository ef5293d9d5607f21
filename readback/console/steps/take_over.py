"""Starting a shift, and handing the board over."""

from asyncio import to_thread

from rich.text import Text
from textual.app import App

from readback.console.screens.question_screen import Answers, QuestionScreen
from readback.console.workstation import Workstation
from readback.register import Entry
from readback.widgets.prompt_row import Prompt
from readback.widgets.theme import FAINT, literal
from readback.widgets.tick import Statement


async def take_over(
    app: App[None], workstation: Workstation, *, interrupted: Entry | None = None
) -> bool:
    """The controller whose exchange a crash `interrupted` need not initial everything again."""
    on_duty = await to_thread(workstation.register.on_duty)
    workstation.listen_for(await to_thread(workstation.register.open_entries))

    async def submit(answers: Answers) -> bool:
        name = answers.values["name"]
        is_back = interrupted and on_duty and name.casefold() == on_duty.casefold()
        if not is_back and not await _initial(app, workstation, name):
            return False
        workstation.controller = name
        return True

    notes = [
        Text("Readback is an aid. It says whether words match; you decide.", FAINT),
        *([literal(f"Last on duty: {on_duty}")] if on_duty else []),
        *([literal(f"The exchange for {interrupted.label} is still open.")] if interrupted else []),
    ]
    title = "Hand over the board" if workstation.controller else "Start the shift"
    prompt = Prompt("name", "controller's name", (on_duty or "") if interrupted else "")
    return await app.push_screen_wait(
        QuestionScreen(workstation.monitor, title, submit, notes=notes, prompts=[prompt])
    )


async def _initial(app: App[None], workstation: Workstation, name: str) -> bool:
    entries = await to_thread(workstation.register.open_entries)

    async def submit(answers: Answers) -> None:
        checked = [int(each) for each in answers.confirmed]
        initials = answers.values.get("initials", "")
        await to_thread(workstation.register.take_over, name, initials=initials, checked=checked)

    if not entries:
        await submit(Answers({}, ()))
        return True
    statements = [
        Statement(str(e.id), f"{e.label}, train {e.train}, {e.status}:", e.authority.text)
        for e in entries
    ]
    title = f"{name}: check and initial each open authority"
    prompts = [Prompt("initials", "initials")]
    return await app.push_screen_wait(
        QuestionScreen(workstation.monitor, title, submit, statements=statements, prompts=prompts)
    )
