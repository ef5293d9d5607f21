"""The screen that a shift comes back to: the open authorities, and those lately closed."""

from asyncio import to_thread
from collections.abc import Awaitable, Callable
from contextlib import suppress
from datetime import timedelta
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.widgets import Static

from readback.console.screens.banner import Banner
from readback.console.screens.summary import history, on_form
from readback.console.steps.close_out import close_out, record_found
from readback.console.steps.exchange import pass_authority
from readback.console.steps.prepare import prepare_new, reissue, take_down
from readback.console.steps.take_over import take_over
from readback.console.workstation import Workstation
from readback.errors import ReadbackError
from readback.live.channel.offers import Offer
from readback.register import Entry, State
from readback.widgets.bars import KeyBar, SoundBar, TitleBar
from readback.widgets.choices import Choices
from readback.widgets.theme import FAINT, literal

MAX_CLOSED_SHOWN = 20
REFRESH_EVERY_S = 60
LOOK_FOR_NEWS_EVERY_S = 2
_CLOSED = (State.NON_ISSUED, State.CANCELLED, State.FULFILLED)


class BoardScreen(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("n", "new", "New"),
        Binding("d", "dictate", "Dictate"),
        Binding("c", "changeover", "Crew changeover"),
        Binding("x", "close_out", "Cancel, fulfil or non-issue"),
        Binding("i", "reissue", "Reissue"),
        Binding("f", "found", "Found"),
        Binding("h", "hand_over", "Hand over"),
    ]

    def __init__(self, workstation: Workstation) -> None:
        super().__init__()
        self._workstation = workstation
        self._entries: list[Entry] = []
        self._wanted_id: int | None = None
        self._is_taking_up = False
        self._listed_seq = 0
        self.is_busy = False
        """A piece of work, which may take several screens, has not finished yet."""

    @property
    def _entry(self) -> Entry | None:
        highlighted = self.query_one(Choices).highlighted
        return None if highlighted is None else self._entries[highlighted]

    def compose(self) -> ComposeResult:
        yield TitleBar("Board")
        yield Banner(self._workstation.monitor)
        yield Choices()
        yield Static(id="detail", classes="panel")
        yield SoundBar(self._workstation.monitor)
        yield KeyBar()

    def on_mount(self) -> None:
        self._do(self._start_shift)
        self.set_interval(REFRESH_EVERY_S, self._reload)
        self.set_interval(LOOK_FOR_NEWS_EVERY_S, self._reload_if_changed)

    def on_option_list_option_highlighted(self) -> None:
        entry, detail = self._entry, self.query_one("#detail", Static)
        detail.border_title = literal(f"{entry.label}: {entry.status}" if entry else "")
        lines = [*on_form(entry.authority), *history(entry)] if entry else []
        detail.update(Text("\n").join(lines or [Text("Press n to fill in an authority.")]))
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        entry = self._entry
        state = entry.state if entry else None
        applies = {
            "dictate": state in (State.PREPARED, State.DICTATED),
            "changeover": state is State.IN_EFFECT,
            "close_out": entry and entry.is_open,
            "reissue": entry
            and state in (State.NON_ISSUED, State.CANCELLED)
            and not entry.successor,
            "found": entry and entry.was_lost and not entry.found,
        }
        return bool(applies.get(action, True))

    def action_new(self) -> None:
        async def job() -> None:
            await self._exchange(await prepare_new(self.app, self._workstation))

        self._do(job)

    def action_dictate(self) -> None:
        self._do_with_entry(self._exchange)

    action_changeover = action_dictate

    def action_close_out(self) -> None:
        self._do_with_entry(lambda entry: close_out(self.app, self._workstation, entry))

    def action_reissue(self) -> None:
        async def job(old: Entry) -> None:
            await self._exchange(await reissue(self.app, self._workstation, old))

        self._do_with_entry(job)

    def action_found(self) -> None:
        self._do_with_entry(lambda entry: record_found(self.app, self._workstation, entry))

    def action_hand_over(self) -> None:
        self._do(lambda: take_over(self.app, self._workstation))

    def take_up(self, offer: Offer) -> None:
        """It opens over whatever else is on the screen, which is then returned to."""
        app, workstation = self.app, self._workstation

        async def job() -> None:
            try:
                if offer.form:
                    await self._exchange(await take_down(app, workstation, offer.form))
                elif isinstance(offer.key, int):
                    await self._exchange(await to_thread(workstation.register.entry, offer.key))
            finally:
                self._is_taking_up = False

        if not workstation.controller:
            self.notify("Start the shift first.", severity="warning")
        elif not self._is_taking_up and not (self.is_busy and app.screen is self):
            self._is_taking_up = True
            if self.is_busy:
                self.run_worker(self._then_reload(job))
            else:
                self._do(job)

    def _do_with_entry(self, job: Callable[[Entry], Awaitable[object]]) -> None:
        if entry := self._entry:
            self._do(lambda: job(entry))

    def _do(self, job: Callable[[], Awaitable[object]]) -> None:
        async def while_busy() -> None:
            await self._then_reload(job)
            self.is_busy = False

        if not self.is_busy:
            self.is_busy = True
            self.run_worker(while_busy())

    async def _then_reload(self, job: Callable[[], Awaitable[object]]) -> None:
        try:
            await job()
        except ReadbackError as error:
            self._complain(error)
        if watch := self._workstation.monitor.watch:
            watch.stop_taking_down()
        await self._reload()

    async def _start_shift(self) -> None:
        unfinished = await to_thread(self._workstation.register.unfinished)
        interrupted = max(unfinished, key=lambda entry: entry.history[-1].seq, default=None)
        if await take_over(self.app, self._workstation, interrupted=interrupted):
            await self._exchange(interrupted, resume=True)
        else:
            self.app.exit()

    async def _exchange(self, entry: Entry | None, *, resume: bool = False) -> None:
        if entry:
            self._wanted_id = entry.id
            await pass_authority(self.app, self._workstation, entry, resume=resume)

    async def _reload_if_changed(self) -> None:
        """Another program may have prepared an authority."""
        with suppress(ReadbackError):  # The next full reload reports it, and not every look.
            if not self.is_busy and await to_thread(self._has_news):
                await self._reload()

    def _has_news(self) -> bool:
        return self._workstation.register.last_seq() != self._listed_seq

    async def _reload(self) -> None:
        try:
            entries = await to_thread(self._listed)
        except ReadbackError as error:
            self._complain(error)
            return
        wanted = self._wanted_id or (self._entry.id if self._entry else None)
        self._entries, self._wanted_id = entries, None
        choices = self.query_one(Choices)
        at = next((n for n, entry in enumerate(entries) if entry.id == wanted), 0)
        broken_off = self._workstation.broken_off
        choices.show([_line(entry, entry.id in broken_off) for entry in entries], at)
        choices.border_title = f"{sum(entry.is_open for entry in entries)} open"
        self.query_one(TitleBar).show("Board", self._workstation.controller)
        self.on_option_list_option_highlighted()

    def _listed(self) -> list[Entry]:
        """Open ones first. Closed ones stay from yesterday's date on, to be reissued or found."""
        register = self._workstation.register
        self._listed_seq = register.last_seq()
        recent = register.entries(
            since=self._workstation.today() - timedelta(days=1), states=_CLOSED
        )
        closed = sorted(recent, key=lambda entry: -entry.history[-1].seq)[:MAX_CLOSED_SHOWN]
        open_entries = register.open_entries()
        self._workstation.listen_for(open_entries)
        return [*reversed(open_entries), *closed]

    def _complain(self, error: ReadbackError) -> None:
        self.notify(literal(str(error)).plain, severity="error", timeout=15, markup=False)


def _line(entry: Entry, is_broken_off: bool) -> Text:
    line = Text(style="" if entry.is_open else FAINT)
    for words, cells in ((entry.label, 34), (entry.train, 8)):
        column = literal(words)
        column.truncate(cells, overflow="ellipsis", pad=True)
        line.append_text(column + Text(" "))
    status = entry.status + ", broken off" * is_broken_off
    return line + literal(status, "bold" if entry.is_open else "")
