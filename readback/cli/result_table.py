"""A check's result for a person: the table, the differing symbols and the words to say next."""

from collections.abc import Collection

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from readback.call import Status
from readback.check.difference import differing
from readback.check.findings import Finding, Outcome, Result, Verdict
from readback.files.printable import printable
from readback.forms.slots import TEXT
from readback.spoken.names import SPELT

_STYLES = {
    Status.MATCH: "green",
    Status.MISMATCH: "bold red",
    Status.MISSING: "bold red",
    Status.UNCLEAR: "bold yellow",
}
_VERDICT_STYLES = {Verdict.MATCHES: "green", Verdict.MISMATCH: "red", Verdict.UNCLEAR: "yellow"}
_LONGEST_POINTED_CHARS = 16
"""A longer value may wrap, which would put a pointer under the wrong symbol."""


def print_result(result: Result) -> None:
    console = Console(highlight=False, markup=False, emoji=False)
    table = Table("Field", "Form", "Dictated", "Read back", "Result", box=box.SIMPLE_HEAD)
    table.pad_edge = table.show_edge = False
    for column in table.columns:
        column.overflow = "fold"
    for finding in result.fields:
        if finding.name != TEXT:
            table.add_row(*_row(finding))
    console.print(table, "")
    lapses = [f"{lapse.kind}: {lapse.field}, by the {lapse.speaker}" for lapse in result.lapses]
    for title, lines in (
        ("Lapses", lapses),
        ("Letters not told from their rhymes", _letters_in_doubt(result)),
        ("Set aside as chat", [f"{chat.speaker}: {chat.text}" for chat in result.chat]),
        ("Notes", result.notes),
        ("Say next", _advice(result)),
    ):
        if lines:
            console.print(title, style="bold")
            console.print(Padding.indent(Text(printable("\n".join(lines))), 2))
    changeover = " (a read-back with no dictation)" if result.changeover else ""
    console.print(f"Outcome: {result.outcome}")
    style = f"bold {_VERDICT_STYLES[result.verdict]}"
    console.print(f"Verdict: {result.verdict}{changeover}", style=style)


def _letters_in_doubt(result: Result) -> list[str]:
    def marked(finding: Finding) -> str:
        letters = enumerate(finding.expected.upper())
        return "".join(f"({c})" if n in finding.letters_in_doubt else c for n, c in letters)

    return [f"{f.name}: {marked(f)}" for f in result.fields if f.letters_in_doubt]


def _advice(result: Result) -> list[str]:
    if result.outcome is Outcome.WITHDRAWN:
        return ["Nothing, unless it is to be given again. Then dictate the whole authority."]
    said = [finding for finding in result.fields if finding.expected]
    if all(finding.dictation_status is Status.MISSING for finding in said):
        return ["Dictate the whole authority, then ask for a read-back."]
    if all(finding.read_back_status is Status.MISSING for finding in said):
        corrections = [f for f in result.flagged if f.dictation_status is not Status.MATCH]
        lines = [finding.say_next for finding in corrections] + ["Read back the whole authority."]
    else:
        lines = [finding.say_next for finding in result.flagged]
    return list(dict.fromkeys(filter(None, lines)))


def _row(finding: Finding) -> list[Text]:
    expected = printable(finding.expected)
    on_form: set[int] = set()
    cells = []
    for heard, status in (
        (finding.dictated, finding.dictation_status),
        (finding.read_back, finding.read_back_status),
    ):
        shown = printable(heard or "-")
        in_form, in_heard = differing(expected, shown) if heard else (set(), set())
        is_wrong = status is not Status.MATCH and bool(expected)
        on_form |= in_form if is_wrong else set()
        cells.append(_pointed(shown, in_heard if is_wrong else set()))
    outcome = Text(finding.status, style=_STYLES[finding.status])
    return [Text(printable(finding.name)), _pointed(expected or "-", on_form), *cells, outcome]


def _pointed(value: str, positions: Collection[int]) -> Text:
    """Carets as well as colour, so that it shows in a log or on paper."""
    name, spelt, spelling = value.partition(SPELT)
    if spelt:
        offset = len(name + spelt)
        in_spelling = [position - offset for position in positions if position >= offset]
        in_name = [position for position in positions if position < len(name)]
        pieces = (_pointed(name, in_name), Text("spelt"), _pointed(spelling, in_spelling))
        return Text("\n").join(pieces)
    text = Text(value)
    for position in positions:
        text.stylize("bold red", position, position + 1)
    if positions and len(value) <= _LONGEST_POINTED_CHARS:
        carets = "".join("^" if n in positions else " " for n in range(max(positions) + 1))
        text.append(f"\n{carets}", style="bold red")
    return text
