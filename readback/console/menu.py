"""A page that offers one choice of several."""

from collections.abc import Sequence
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.widgets import OptionList

from readback.console.bars import KeyBar, SoundBar, TitleBar
from readback.console.listening import Listening


class Choices(OptionList):
    """Points at its highlighted line, so that colour is not the only sign of it."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "cursor_down", "Move", key_display="↑↓")
    ]

    def __init__(self) -> None:
        super().__init__(classes="sheet")
        self._offered: Sequence[Text] = ()

    def on_mount(self) -> None:
        self.focus()

    def show(self, lines: Sequence[Text], highlighted: int = 0) -> None:
        self._offered = lines
        self.set_options(Text("  ") + line for line in lines)
        self.highlighted = highlighted if lines else None
        self.on_option_list_option_highlighted()

    def on_option_list_option_highlighted(self) -> None:
        for n, line in enumerate(self._offered):
            prompt = Text("▸ " if n == self.highlighted else "  ") + line
            if prompt != self.get_option_at_index(n).prompt:
                self.replace_option_prompt_at_index(n, prompt)


class Menu(Screen[int | None]):
    """Ends with the index of the line chosen, or None."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "Choose", priority=True),
        Binding("escape", "dismiss(None)", "Back"),
    ]

    def __init__(self, listening: Listening, title: str, lines: Sequence[Text]) -> None:
        super().__init__()
        self._listening, self._title, self._offered = listening, title, lines

    def compose(self) -> ComposeResult:
        yield TitleBar(self._title)
        yield Choices()
        yield SoundBar(self._listening)
        yield KeyBar()

    def on_mount(self) -> None:
        self.query_one(Choices).show(self._offered)

    def action_choose(self) -> None:
        self.dismiss(self.query_one(Choices).highlighted)

    def on_option_list_option_selected(self) -> None:
        self.action_choose()
