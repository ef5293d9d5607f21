"""Looks entries up, and adds records to them. The rules for each step are built on this."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime
from pathlib import Path
from typing import Self

from readback.errors import InputError
from readback.forms.grammar.schema import Grammar
from readback.register.entry import OPEN_STATES, Entry, State
from readback.register.exchange import Recording
from readback.register.refusal import RefusedError, required
from readback.register.storage.database import DamagedError, Database, default_register_path
from readback.register.storage.log import Log, Step
from readback.register.storage.replay import after, replay


class EntryStore:
    def __init__(
        self, path: Path | None, clock: Callable[[], datetime] | None, create: bool, read_only: bool
    ) -> None:
        self.path = path or default_register_path()
        self._clock = clock or (lambda: datetime.now().astimezone())
        self._database = Database(self.path, create=create, read_only=read_only)
        self._log = Log(self._database)
        self._stored_grammars: dict[str, Grammar] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._database.close()

    def entry(self, entry_id: int) -> Entry:
        with self._database.transaction(writing=False):
            indexed = self._database.run("SELECT * FROM entries WHERE id = ?", (entry_id,))
            records = self._log.of_entry(entry_id)
            if not indexed and not records:
                raise InputError(self.path, f"there is no entry {entry_id}")
            try:
                entry = replay(records, self._stored_grammar(records[0].body["grammar"]))
            except (LookupError, TypeError, ValueError):
                raise DamagedError(self.path) from None
        if indexed != [_index_row(entry)]:
            raise DamagedError(self.path)
        return entry

    def find(self, reference: str) -> Entry:
        """By "42", or by "artc-train-authority/42" where two forms have that number."""
        named = re.fullmatch(r"(?:([a-z0-9-]+)/)?([0-9]{1,12})", reference.strip().lower())
        found = list(self.entries(form=named[1], number=int(named[2]))) if named else []
        if len(found) == 1:
            return found[0]
        if found:
            choices = " or ".join(entry.reference for entry in found)
            raise InputError(self.path, f"several forms have number {reference}; say {choices}")
        raise InputError(self.path, f"there is no authority {reference}")

    def entries(
        self,
        *,
        form: str | None = None,
        number: int | None = None,
        train: str | None = None,
        states: Sequence[State] = (),
        since: date | None = None,
        until: date | None = None,
    ) -> Iterator[Entry]:
        """Oldest first, read as they are needed. The dates are the form's, and inclusive."""
        tests = {
            "form = ?": form,
            "number = ?": number,
            "train = ?": train and train.upper(),
            "day >= ?": since and since.isoformat(),
            "day <= ?": until and until.isoformat(),
        }
        given = {test: value for test, value in tests.items() if value is not None}
        in_states = [f"state IN ({', '.join('?' * len(states))})"] if states else []
        query = f"SELECT id FROM entries WHERE {' AND '.join([*given, *in_states]) or 1}"
        ids = sorted(found for (found,) in self._database.run(query, (*given.values(), *states)))
        return map(self.entry, ids)

    def open_entries(self) -> list[Entry]:
        """Those prepared, dictated or in effect."""
        with self._database.transaction(writing=False):
            return list(self.entries(states=OPEN_STATES))

    def unfinished(self) -> list[Entry]:
        """Those with an exchange still open, as a crash leaves it."""
        return [entry for entry in self.open_entries() if entry.exchange]

    def next_number(self, form: str) -> int | None:
        """None until the form is first used: its series may begin at any number."""
        [(last,)] = self._database.run("SELECT max(number) FROM entries WHERE form = ?", (form,))
        if not isinstance(last, int | None):
            raise DamagedError(self.path)
        return None if last is None else last + 1

    def on_duty(self) -> str | None:
        """The controller who last took over."""
        takeover = self._log.last_takeover()
        return takeover.body["controller"] if takeover else None

    def last_seq(self) -> int:
        """It grows with every step that any program records."""
        return self._log.head()[0]

    def recording(self, seq: int) -> Recording:
        """The audio of a record that `Exchange.recordings` names."""
        record = self._log.record(seq)
        audio = record.body.get("audio") if record else None
        if not audio:
            raise InputError(self.path, f"record {seq} holds no audio")
        return Recording(self._attachment(audio["digest"]), audio["suffix"])

    def back_up(self, target: Path) -> None:
        self._database.copy_to(target)

    def _begin_entry(self, at: datetime, grammar: Grammar, **body: object) -> Entry:
        digest = self._log.attach(grammar.model_dump_json().encode())
        entry_id = self._log.head()[0] + 1
        record = self._log.append(at, Step.PREPARED, entry_id, {**body, "grammar": digest})
        entry = replay([record], grammar)
        self._database.run("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?)", _index_row(entry))
        return entry

    def _add(self, entry: Entry, step: Step, **body: object) -> Entry:
        record = self._log.append(self._clock(), step, entry.id, body)
        entry = after(entry, record)
        self._database.run(
            "UPDATE entries SET state = ?, records = ? WHERE id = ?",
            (entry.state, len(entry.history), entry.id),
        )
        return entry

    def _at_the_board(self, controller: str, changeover_clause: str) -> str:
        """Once anyone has taken the board over, only that controller works it."""
        controller = required(controller, "the controller's name")
        on_duty = self.on_duty()
        if on_duty and on_duty.casefold() != controller.casefold():
            cause = f"{on_duty} is on duty; {controller} has to take over first"
            raise RefusedError(cause, changeover_clause)
        return controller

    def _stored_grammar(self, digest: str) -> Grammar:
        if digest not in self._stored_grammars:
            self._stored_grammars[digest] = Grammar.model_validate_json(self._attachment(digest))
        return self._stored_grammars[digest]

    def _attachment(self, digest: str) -> bytes:
        content = self._log.attachment(digest)
        if content is None:
            raise DamagedError(self.path)
        return content


def _index_row(entry: Entry) -> tuple[object, ...]:
    form = entry.authority.form.id
    return (entry.id, form, entry.number, entry.day, entry.train, entry.state, len(entry.history))
