from contextlib import contextmanager

import pytest

from readback.cli.main import main
from readback.register import RefusedError, Register


@pytest.fixture
def register(tmp_path):
    with Register(tmp_path / "register.sqlite") as opened:
        yield opened


@pytest.fixture
def refused(register):
    """The step is refused with this clause and cause, and the file stays the same to the byte."""

    @contextmanager
    def expecting(clause, cause=None):
        before = register.path.read_bytes()
        with pytest.raises(RefusedError, match=cause) as raised:
            yield
        assert raised.value.clause.partition("clause ")[2] == clause
        assert register.path.read_bytes() == before

    return expecting


@pytest.fixture
def readback(monkeypatch, capsys):
    """Runs the command line, requires its exit status, and gives all that it printed."""

    def run(*arguments, status=0):
        monkeypatch.setattr("sys.argv", ["readback", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        printed = "".join(capsys.readouterr())
        assert stop.value.code == status, printed
        return printed

    return run
