"""`readback check` as a user runs it."""

import json
import subprocess
import sys
from importlib.metadata import version

import pytest

from tests.check.calls import AUTHORITY, edited, exchange


@pytest.fixture
def run(tmp_path):
    (tmp_path / "form.json").write_text(json.dumps(AUTHORITY))

    def run(call, *arguments, python=()):
        (tmp_path / "call.txt").write_bytes(call if isinstance(call, bytes) else call.encode())
        command = [sys.executable, *python, "-m", "readback", "check", "form.json", "call.txt"]
        return subprocess.run([*command, *arguments], cwd=tmp_path, capture_output=True, text=True)

    return run


def test_json_follows_the_contract(run):
    done = run(
        exchange(read_back=edited("zero five", "zero nine", edited(", M-A-R-O-O-N-A", ""))),
        "--json",
    )
    result = json.loads(done.stdout)
    train = {
        "name": "train",
        "expected": "8305",
        "dictated": "8305",
        "read_back": "8309",
        "status": "mismatch",
    }
    assert (done.returncode, result["verdict"]) == (1, "mismatch")
    assert any(train.items() <= field.items() for field in result["fields"])
    assert result["lapses"] == [{"kind": "name-not-spelt", "field": "at", "speaker": "crew"}]


def test_the_table_points_at_the_symbol_and_gives_the_words(run):
    lines = run(exchange(read_back=edited("zero five", "zero nine"))).stdout.splitlines()
    row = next(n for n, line in enumerate(lines) if line.startswith("train"))
    assert lines[row + 1].rindex("^") == lines[row].index("8309") + 3
    assert any("Negative." in line and "eight three zero five" in line for line in lines)


def test_lapses_fail_only_when_strict(run):
    call = exchange(read_back=edited(", M-A-R-O-O-N-A", ""))
    assert (run(call).returncode, run(call, "--strict").returncode) == (0, 1)


def test_a_transcript_loads_nothing_heavy(run):
    done = run(
        exchange().lower().replace("\n", "\r\n").encode("utf-16"), python=["-X", "importtime"]
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0
    assert "rapidfuzz" in imported
    assert imported.isdisjoint({"ctranslate2", "av", "numpy", "textual", "onnxruntime"})


def test_control_characters_never_reach_the_terminal(run):
    done = run(exchange(read_back=edited("six two", "six two and stop \x1b[2J [bold] at Dunkeld")))
    assert "\x1b" not in done.stdout
    assert "[bold]" in done.stdout


@pytest.mark.parametrize(
    ("call", "arguments", "message"),
    [
        ("", [], "call.txt: the file is empty"),
        ("Dear diary", [], "call.txt: neither audio nor a transcript"),
        ("CONTROLLER: hello\nDRIVER: hello", [], "call.txt, line 2: unknown speaker 'DRIVER'"),
        ("CREW: " + "one " * 30_000, [], "call.txt: over the limit"),
        (bytes(range(256)) * 20, [], "call.txt: "),
        ("CREW: roger", ["--territory", "nowhere.csv"], "nowhere.csv: no such file"),
    ],
    ids=["empty", "prose", "speaker", "long", "damaged", "territory"],
)
def test_bad_input_gets_one_message(run, call, arguments, message):
    done = run(call, "--json", *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(f"readback: {message}")
    assert done.stderr.count("\n") == 1


def test_the_version_is_shown():
    shown = subprocess.check_output([sys.executable, "-m", "readback", "--version"], text=True)
    assert shown == f"readback {version('readback')}\n"
