"""Reads YAML and JSON with every value kept as typed, so that 0800 and 14:35 stay text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from readback.errors import InputError
from readback.files.text import as_key, read_text

MAX_NESTING = 30
MAX_VALUES = 200_000
"""Counted with aliases written out, which is what stops an alias bomb."""

Location = tuple[str | int, ...]
Model = TypeVar("Model", bound=BaseModel)

_CURLY_QUOTED = re.compile("[\u201c\u201d\u2018\u2019](.*)[\u201c\u201d\u2018\u2019]", re.DOTALL)
_PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass(frozen=True)
class Document:
    """A mapping of strings, lists and mappings. Keys are lower case, with underscores."""

    source: str
    data: dict[str, Any]
    lines: dict[Location, int] = field(default_factory=dict)

    def error(self, location: Sequence[str | int], cause: str) -> InputError:
        """An error that gives the line of `location`, or of the nearest thing around it."""
        prefixes = (tuple(location[:size]) for size in range(len(location), 0, -1))
        line = next((self.lines[prefix] for prefix in prefixes if prefix in self.lines), None)
        return InputError(self.source, cause, line)

    def require_version(self, newest: int) -> None:
        version = str(self.data.get("version") or 1)
        if not version.isdecimal() or len(version) > 6 or int(version) < 1:
            raise self.error(["version"], f"version must be a whole number, not {version!r}")
        if int(version) > newest:
            cause = f"format version {version} needs a newer Readback (this one reads {newest})"
            raise self.error(["version"], cause)

    def validated(self, model: type[Model]) -> Model:
        try:
            return model.model_validate(self.data)
        except ValidationError as invalid:
            first = invalid.errors()[0]
            plainly = {"missing": "is missing", "extra_forbidden": "is not a known key"}
            cause = plainly.get(first["type"], first["msg"].removeprefix("Value error, "))
            name = ".".join(map(str, first["loc"]))
            raise self.error(first["loc"], f"{name}: {cause}" if name else cause) from None


def read_document(path: Path) -> Document:
    return parse_document(read_text(path), str(path))


def parse_document(text: str, source: str) -> Document:
    text = text.expandtabs(4)
    builder = _Builder(source, text.split("\n"), iter(yaml.parse(text, _PARSER)))
    try:
        data = builder.document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise InputError(source, f"not valid YAML: {error.problem}", line) from None
    except (yaml.YAMLError, UnicodeError):
        raise InputError(source, "not valid YAML: it holds a control character") from None
    if not isinstance(data, dict):
        raise InputError(source, "expected lines of the form `name: value`")
    return Document(source, data, builder.lines)


class _Builder:
    """Builds values from parser events, so that limits apply before anything grows."""

    def __init__(self, source: str, text: list[str], events: Iterator[Any]) -> None:
        self._source, self._text, self._events = source, text, events
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0
        self.lines: dict[Location, int] = {}

    def document(self) -> Any:
        data = None
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                value = self._value(event, ())
                if data and value:
                    raise self._error(event, "the file holds more than one document")
                data = data or value
        return data

    def _value(self, event: Any, location: Location) -> Any:
        self.lines.setdefault(location, event.start_mark.line + 1)
        if len(location) > MAX_NESTING:
            raise self._error(event, f"nested deeper than the limit of {MAX_NESTING} levels")
        values_before = self._values
        size = 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._error(event, f"the alias *{event.anchor} is not defined")
            value, size = self._anchors[event.anchor]
        elif isinstance(event, yaml.ScalarEvent):
            value = self._scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(item, (*location, n)) for n, item in enumerate(self._items())]
        else:
            value = self._mapping(location)
        self._values += size
        if self._values > MAX_VALUES:
            raise self._error(event, f"over the limit of {MAX_VALUES:,} values, counting aliases")
        if event.anchor:
            self._anchors[event.anchor] = (value, self._values - values_before)
        return value

    def _items(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, location: Location) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for event in self._items():
            if not isinstance(event, yaml.ScalarEvent):
                raise self._error(
                    event, "a key must be plain text; quote a value that opens with {"
                )
            key = as_key(self._scalar(event))
            if key in mapping:
                raise self._error(event, f"{key} is given twice")
            self.lines[(*location, key)] = self._line(event)
            mapping[key] = self._value(next(self._events), (*location, key))
        return mapping

    def _scalar(self, event: Any) -> str:
        text: str = event.value.strip()
        if event.style:
            return text
        rest_of_line = "".join(self._text[event.end_mark.line :][:1])[event.end_mark.column :]
        if re.match(r"\s*#\d", rest_of_line):
            raise self._error(event, "YAML drops everything after #; put the value in quotes")
        if text in ("null", "~"):
            return ""
        quoted = _CURLY_QUOTED.fullmatch(text)
        return quoted[1] if quoted else text

    @staticmethod
    def _line(event: Any) -> int:
        return int(event.start_mark.line) + 1

    def _error(self, event: Any, cause: str) -> InputError:
        return InputError(self._source, cause, self._line(event))
