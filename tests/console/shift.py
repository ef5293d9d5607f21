"""Works a console by its keys, with typed turns in place of the recogniser's."""

import asyncio
import time
from contextlib import asynccontextmanager
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from readback.audio.decode import stream_chunks
from readback.audio.devices.playback import Player
from readback.call import Speaker, Turn
from readback.console.app import ConsoleApp
from readback.console.screens.board_screen import BoardScreen
from readback.console.screens.exchange_screen import ExchangeScreen
from readback.console.screens.question_screen import QuestionScreen
from readback.console.workstation import Workstation
from readback.forms.authority import load_authority
from readback.forms.grammar.library import load_grammars
from readback.forms.script import say_all
from readback.forms.territory import load_territory
from readback.live.channel.sample_forms import SampleForms
from readback.live.monitor import Monitor
from readback.register import Register
from readback.widgets.tick import Tick
from tests.live.radio import say_between

FIXTURES = Path(__file__).parents[2] / "audio_fixtures"
CHANGEOVER = FIXTURES / "changeover"
NOW = datetime(2026, 3, 14, 14, 35, tzinfo=UTC)
DRAFT = {
    "form": "artc-train-authority",
    "purpose": "proceed",
    "number": "42",
    "train": "8305",
    "locomotive": "NR74",
    "at": "Maroona",
    "to": "Glenthompson",
    "after_train": "9762",
}


def open_register(folder):
    return Register(folder / "register.sqlite", clock=lambda: NOW)


def prepare(register, draft=DRAFT, controller="Pat Example"):
    assured = [each.id for each in register.review(draft).assurances]
    return register.prepare(draft, controller=controller, assured=assured)


def in_effect(register, draft=DRAFT):
    entry = prepare(register, draft)
    register.record_by_ear(entry.id, controller="Pat Example")
    return register.repeated_back_ok(entry.id, controller="Pat Example", crew="Sam Sample")


def fixture_in_effect(register, case):
    return in_effect(register, load_authority(case / "authority.yaml").to_data())


def sound_of(case):
    """In stereo. A changeover with a silent controller is decoded as the crew's channel alone."""
    sound = np.concatenate(list(stream_chunks(case / "call.ogg")))
    return np.pad(sound, ((0, 0), (2 - sound.shape[1], 0)))


def text_on(app):
    return "\n".join(strip.text.rstrip() for strip in app.screen._compositor.render_strips())


class Shift:
    def __init__(self, pilot, workstation):
        self.app, self.pilot, self.workstation, self.register = (
            pilot.app,
            pilot,
            workstation,
            workstation.register,
        )

    @property
    def text(self):
        return text_on(self.app)

    @property
    def call(self):
        return self.workstation.monitor.call

    @property
    def script(self):
        return say_all(self.call.expected)

    async def until(self, condition, within_s=20):
        deadline = time.monotonic() + within_s
        while not condition():
            assert time.monotonic() < deadline, f"waited in vain at:\n{self.text}"
            await asyncio.sleep(0.02)

    async def sees(self, words, within_s=20):
        await self.until(lambda: words in " ".join(self.text.split()), within_s)

    async def press(self, *keys):
        """Pilot.press waits for the whole process to be idle, which other threads prevent."""
        for key in keys:
            self.app.simulate_key(key)
            await self.pilot.pause(0.005)
            await self._messages_handled()

    async def _messages_handled(self):
        """A key passes through many queues, and on a busy machine a pause covers only a few."""
        quiet_rounds = 0
        while quiet_rounds < 3 and self.app.screen_stack:
            nodes = [self.app, *self.app.screen.walk_children(with_self=True)]
            quiet_rounds = 0 if any(n.message_queue_size for n in nodes) else quiet_rounds + 1
            await asyncio.sleep(0)

    async def enter(self, *values):
        """Type each value and press Enter."""
        for value in values:
            await self.until(lambda: self.app.focused is not None)
            self.app.focused.insert_text_at_cursor(value)
            await self.press("enter")

    async def tick_all(self):
        await self.until(lambda: isinstance(self.app.screen, QuestionScreen))
        await self.sees("^s Done")
        await self.until(lambda: self.app.focused or not self.app.screen.query(Tick))
        await self.press(*["space"] * len(self.app.screen.query(Tick)))

    async def start(self, name="Pat Example"):
        await self.sees("Start the shift")
        await self.enter(name)
        if self.register.open_entries():
            await self.sees("check and initial")
            await self.tick_all()
            await self.enter("PE")
        await self.at_board()

    async def at_board(self):
        await self.until(
            lambda: isinstance(self.app.screen, BoardScreen) and not self.app.screen.is_busy
        )

    async def in_exchange(self):
        await self.until(lambda: isinstance(self.app.screen, ExchangeScreen) and self.call)
        await self.sees("esc Board")

    async def dictate_first(self):
        await self.start()
        await self.press("d")
        await self.in_exchange()

    async def hears(self, turn):
        self.call.intake.add(turn)
        await self.until(lambda: not self.call.intake.waiting)
        if isinstance(self.app.screen, ExchangeScreen):
            self.app.screen.look()
        await self.pilot.pause(0.005)

    async def overhears(self, speaker, words):
        """Between exchanges."""
        say_between(self.workstation.monitor, speaker, words)
        await self.until(lambda: self.workstation.monitor.is_caught_up)

    async def controller(self, words):
        await self.hears(Turn.typed(Speaker.CONTROLLER, words))

    async def crew(self, words):
        await self.hears(Turn.typed(Speaker.CREW, words))

    async def confirm(self, crew="Sam Sample"):
        await self.sees("Press o")
        await self.press("o")
        await self.sees("Crew's name")
        await self.enter(crew)
        await self.at_board()


@asynccontextmanager
async def shift_at(register, monitor=None, size=(80, 24), player=None, watches=True):
    monitor = monitor or Monitor(None)
    workstation = Workstation(
        register, load_grammars(), load_territory(), monitor, player or Player("none"), NOW.date
    )
    if watches:
        monitor.keep_watch(SampleForms(workstation.grammars, workstation.territory))
    monitor.start()
    try:
        async with ConsoleApp(workstation).run_test(size=size, notifications=True) as pilot:
            yield Shift(pilot, workstation)
    finally:
        monitor.close()
