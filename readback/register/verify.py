"""Follows the hash chain from its start, and names the first record that is altered or missing."""

import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from readback.errors import InputError
from readback.register.storage.database import DamagedError, Database
from readback.register.storage.entry_store import EntryStore
from readback.register.storage.log import Log, Row, Step


@dataclass(frozen=True)
class Verification:
    records: int
    """How many were found intact, from the start."""
    seal: str
    """Names the last of them. Kept elsewhere, it later shows that none of them was rewritten."""
    fault: str | None = None


def verify_register(path: Path, seal: str | None = None) -> Verification:
    """The chain has no secret key, so only a seal exposes a chain that was worked out afresh."""
    sealed = _sealed(seal) if seal else None
    with closing(Database(path, create=False, read_only=True)) as database:
        chain = _Chain(Log(database), sealed)
        try:
            fault = next(chain.faults(), None)
        except DamagedError:
            fault = f"record {chain.seq + 1} cannot be read: the file is damaged"
        fault = fault or next(_index_faults(database, chain.entries), None)
        return Verification(chain.seq, f"{chain.seq}:{chain.hash}", fault)


def _sealed(seal: str) -> tuple[int, str]:
    if parts := re.fullmatch(r"([1-9][0-9]{0,17}):([0-9a-f]{16,64})", seal.strip().lower()):
        return int(parts[1]), parts[2]
    raise InputError("seal", "expected a record number, a colon and at least 16 of its hash digits")


class _Chain:
    def __init__(self, log: Log, sealed: tuple[int, str] | None) -> None:
        self._log, self._sealed = log, sealed
        self._intact_attachments: set[str] = set()
        self.seq, self.hash = 0, ""
        self.entries: list[int] = []

    def faults(self) -> Iterator[str]:
        # Read first, so that records added while this runs are not taken for strays.
        head_seq, head_hash = self._log.head()
        for row in self._log.rows():
            yield from self._row_faults(row)
            if row.seq == head_seq and row.hash != head_hash:
                yield f"{_named(row)} was altered"
            if row.seq > head_seq and row.seq > self._log.head()[0]:
                yield f"{_named(row)} was added behind the register's back"
            self.seq, self.hash = row.seq, row.hash
            self.entries += [row.seq] if row.step == Step.PREPARED else []
        if self.seq < max(head_seq, self._sealed[0] if self._sealed else 0):
            yield f"record {self.seq + 1} is missing, with any that followed it"

    def _row_faults(self, row: Row) -> Iterator[str]:
        if row.seq != self.seq + 1:
            yield f"record {self.seq + 1} is missing"
        if row.hash != row.true_hash():
            yield f"{_named(row)} was altered"
        if row.previous != self.hash:
            yield f"record {self.seq} was altered: record {row.seq} no longer follows from it"
        if self._sealed and row.seq == self._sealed[0] and not row.hash.startswith(self._sealed[1]):
            yield f"record {row.seq} does not match the seal: it or an earlier one was rewritten"
        for kind, digest in _attachments(row):
            if digest not in self._intact_attachments and self._log.attachment(digest) is None:
                yield f"the {kind} of {_named(row)} is altered or missing"
            self._intact_attachments.add(digest)


def _attachments(row: Row) -> Iterator[tuple[str, str]]:
    try:
        body = row.record().body
        if row.step == Step.PREPARED:
            yield "grammar", body["grammar"]
        if body.get("audio"):
            yield "audio", body["audio"]["digest"]
    except (AttributeError, LookupError, TypeError, ValueError):
        yield "content", ""


def _named(row: Row) -> str:
    return f"record {row.seq} ({row.step!s:.30}, {row.at!s:.30})"


def _index_faults(database: Database, prepared: list[int]) -> Iterator[str]:
    try:
        if database.run("PRAGMA integrity_check(entries)") != [("ok",)]:
            yield "the index of authorities is damaged"
        if database.run("PRAGMA integrity_check(records)") != [("ok",)]:
            yield "the index of records is damaged"
        indexed = [found for (found,) in database.run("SELECT id FROM entries")]
    except DamagedError:
        yield "the index of authorities is damaged"
        return
    with EntryStore(database.path, None, create=False, read_only=True) as store:
        for entry_id in sorted({*prepared, *indexed}):
            try:
                store.entry(entry_id)
            except DamagedError:
                yield f"the index disagrees with the authority prepared in record {entry_id}"
