"""Damage to the test's own register, done with plain SQLite, is named by the first record hit."""

import sqlite3
from contextlib import closing

import pytest

from readback.errors import InputError
from readback.register import Recording, Register
from readback.register.storage.log import Row
from readback.register.verify import verify_register
from tests.compatibility.interface import RELEASE
from tests.register.routine import WRONG_TRAIN, accept, call, issue, prepare


@pytest.fixture
def path(register):
    """Records 1 to 5 issue one authority; 6 to 10 check a second, rightly and then wrongly."""
    issue(register)
    entry = prepare(register)
    register.record_check(entry.id, *call(entry), audio=Recording(b"sound", ".wav"))
    register.record_check(entry.id, *call(entry, WRONG_TRAIN))
    return register.path


def edit(path, script, values=None):
    with closing(sqlite3.connect(path)) as database, database:
        triggers = database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")
        for (name,) in triggers.fetchall():
            database.execute(f"DROP TRIGGER {name}")
        database.execute(script, values) if values else database.executescript(script)


def rehash(path, first, last):
    with closing(sqlite3.connect(path)) as database:
        rows = [Row._make(row) for row in database.execute("SELECT * FROM records")]
    previous = rows[first - 1].previous
    for row in rows[first - 1 : last]:
        digest = row._replace(previous=previous).true_hash()
        edit(path, "UPDATE records SET previous=?, hash=? WHERE seq=?", (previous, digest, row.seq))
        previous = digest
    return previous


def test_an_untouched_register_is_intact(path):
    verification = verify_register(path)
    assert (verification.records, verification.fault) == (10, None)
    assert verify_register(path, verification.seal).fault is None


@pytest.mark.parametrize("change", ["DELETE FROM records", "UPDATE records SET step = 'x'"])
def test_sqlite_itself_refuses_a_change(path, change):
    with closing(sqlite3.connect(path)) as database, pytest.raises(sqlite3.Error, match="append"):
        database.execute(change)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ("UPDATE records SET body = replace(body, '8305', '8309')", "record 1 (prepared"),
        ("UPDATE records SET body = replace(body, 'Crew A', 'B')", "record 5 (repeated-back-ok"),
        ("UPDATE records SET at = '2020-01-01' WHERE seq IN (3, 7)", "record 3 ("),
        ("UPDATE records SET entry = 1 WHERE seq = 8", "record 8 ("),
        ("UPDATE records SET body = x'ff00' WHERE seq = 4", "record 4 ("),
        ("DELETE FROM records WHERE seq = 1", "record 1 is missing"),
        ("DELETE FROM records WHERE seq IN (4, 7)", "record 4 is missing"),
        ("DELETE FROM records WHERE seq > 8", "record 9 is missing"),
        ("UPDATE attachments SET content = x'00' WHERE length(content) = 5", "audio of record 9"),
        ("DELETE FROM attachments WHERE length(content) > 5", "grammar of record 1"),
        ("UPDATE entries SET state = 'cancelled' WHERE id = 1", "prepared in record 1"),
        ("DELETE FROM entries WHERE id = 6", "prepared in record 6"),
        ("UPDATE head SET seq = 9", "record 9 ("),
    ],
)
def test_the_first_fault_is_named(path, change, named):
    edit(path, change)
    assert named in verify_register(path).fault


def test_a_record_with_a_fresh_hash_breaks_the_link_to_the_next(path):
    edit(path, "UPDATE records SET body = replace(body, 'Crew A', 'Crew B')")
    rehash(path, 5, 5)
    assert verify_register(path).fault.startswith("record 5 was altered")


def test_only_a_seal_exposes_a_chain_that_was_worked_out_afresh(path):
    seal = verify_register(path).seal
    edit(path, "UPDATE records SET body = replace(body, 'Crew A', 'Crew B')")
    edit(path, "UPDATE head SET hash = ?", (rehash(path, 5, 10),))
    assert verify_register(path).fault is None
    assert "does not match the seal" in verify_register(path, seal).fault


def test_a_seal_exposes_an_old_copy_put_back(register, path, tmp_path):
    register.back_up(tmp_path / "old.sqlite")
    prepare(register)
    fault = verify_register(tmp_path / "old.sqlite", verify_register(path).seal).fault
    assert fault.startswith("record 11 is missing")


def test_losing_the_failed_check_does_not_bring_the_match_back(path):
    with Register(path) as register:
        entry = register.find("2")
        edit(path, "DELETE FROM records WHERE seq = 10")
        with pytest.raises(InputError, match="damaged"):
            accept(register, entry)


def test_no_damaged_page_gives_a_traceback_or_a_wrong_entry(register, path, tmp_path):
    whole, entries, noticed = path.read_bytes(), list(register.entries()), 0
    for start in range(0, len(whole), 4096):
        copy = tmp_path / f"{start}.sqlite"
        copy.write_bytes(whole[:start] + b"\xa5" * 4096 + whole[start + 4096 :])
        try:
            intact = verify_register(copy).fault is None
        except InputError:
            intact = False
        noticed += not intact
        try:
            with Register(copy) as damaged:
                assert list(damaged.entries()) == entries
                assert damaged.open_entries() == entries
        except InputError:
            assert not intact
    assert noticed == len(whole) // 4096


def test_a_damaged_index_that_hides_who_is_on_duty_is_a_fault(tmp_path):
    content = bytearray((RELEASE / "register.sqlite").read_bytes())
    content[3 * 4096 - 2] = 7  # The key of the first row in the records' index.
    (path := tmp_path / "register.sqlite").write_bytes(content)
    assert verify_register(path).fault == "the index of records is damaged"
