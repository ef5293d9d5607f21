import shutil
import sys
from itertools import chain
from pathlib import Path

import numpy as np
import pytest

from readback.audio.decode import read_mono
from readback.audio.encode import write_clip
from readback.audio.samples import silence
from readback.audit.authorities.catalogue import Catalogue, FiledForm
from readback.audit.exchanges.checking import audit_exchange
from readback.audit.running.batch_audit import ROLL_OVER_S
from readback.cli.main import main
from readback.forms.authority import make_authority
from tests.audit.typed_shift import blank_forms, timed
from tests.dialogue.sorting.whole_recordings import sort_exchanges

FIXTURES = Path(__file__).parents[2] / "audio_fixtures"
BETWEEN_S = ROLL_OVER_S + 10
"""Long enough for one call to be settled before the next is heard."""


@pytest.fixture(scope="session")
def audit_lines():
    blanks = blank_forms()

    def audit(lines, forms=(), mono=False):
        filed = (FiledForm(make_authority(f), "list", f.get("controller")) for f in forms)
        catalogue = Catalogue(filed)
        found = sort_exchanges(timed(lines, mono), blanks)
        found = sorted(found, key=lambda turns: turns[0].words[0].start_s)
        return [audit_exchange(turns, catalogue, blanks, None) for turns in found], catalogue

    return audit


@pytest.fixture
def audit_command(monkeypatch, capsys, tmp_path):
    """Runs `readback audit` in this process, so that the model is loaded once for all tests."""

    def run(*arguments):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", ["readback", "audit", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def archive(tmp_path):
    """`archive(name, *cases)` joins fixtures into calls/NAME and files their forms in forms/."""

    def add(name, *cases):
        for folder in ("calls", "forms"):
            (tmp_path / folder).mkdir(exist_ok=True)
        parts = [(silence(BETWEEN_S), read_mono(FIXTURES / case / "call.ogg")) for case in cases]
        write_clip(tmp_path / "calls" / name, np.concatenate([*chain(*parts)][1:]))
        for case in cases:
            shutil.copy(FIXTURES / case / "authority.yaml", tmp_path / "forms" / f"{case}.yaml")
        return tmp_path / "calls" / name

    return add
