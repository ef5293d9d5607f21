"""Users' text made harmless for a terminal or a spreadsheet."""

import re

# Controls other than tab and newline, lone surrogates, and the marks that reverse text direction.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Show control characters as escapes, so that they cannot drive the terminal."""
    return _CONTROLS.sub(lambda found: ascii(found.group())[1:-1], text)


def spreadsheet_cell(value: object) -> str:
    """A CSV cell that a spreadsheet shows as text and never runs as a formula."""
    text = "" if value is None else str(value)
    is_formula = text.startswith(("\t", "\r")) or text.lstrip().startswith(("=", "+", "-", "@"))
    return "'" + printable(text) if is_formula else printable(text)
