"""A file past a limit is refused by name, under a cap on memory and processor time."""

import json
import resource
import subprocess
import sys

import pytest

from tests.check.calls import AUTHORITY, exchange

MEMORY_BYTES = 500_000_000
PROCESSOR_S = 15
ALIASES = "a0: &a0 [x, x]\n" + "".join(
    f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}, *a{n - 1}]\n" for n in range(1, 40)
)
PAST_A_LIMIT = {
    "aliases": ("form.yaml", ALIASES, "200,000 values"),
    "nesting": ("form.yaml", "text: " + "[" * 500_000, "nest"),
    "text": ("form.yaml", json.dumps(AUTHORITY | {"text": "PROCEED " * 9_000}), "2000"),
    "words": ("call.txt", "CREW: " + "to two " * 250_000, "20,000"),
    "letters": ("call.txt", "CREW: " + "A-" * 900_000, "20,000"),
}


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_S, PROCESSOR_S))


def check(folder, *options):
    command = [sys.executable, "-m", "readback", "check", "form.yaml", "call.txt", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, preexec_fn=capped)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "form.yaml").write_text(json.dumps(AUTHORITY))
    (tmp_path / "call.txt").write_text(exchange())
    return tmp_path


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_the_limit_is_named(folder, case):
    name, content, limit = PAST_A_LIMIT[case]
    (folder / name).write_text(content)
    done = check(folder)
    assert done.returncode == 2
    assert done.stderr.startswith(f"readback: {name}")
    assert limit in done.stderr


def test_a_huge_file_is_not_read(folder):
    with (folder / "places.csv").open("wb") as file:
        file.truncate(20_000_000_000)
    done = check(folder, "--territory", "places.csv")
    assert (done.returncode, "limit of 50 MB" in done.stderr) == (2, True)
