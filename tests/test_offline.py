"""Once the model is present, nothing uses the network."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from readback.speech.models import cache_folder

CALL = Path(__file__).parents[1] / "audio_fixtures" / "before-for-after"
WATCHED = """
import os, sys

def refuse(event, arguments):
    if event in ("socket.connect", "socket.getaddrinfo", "socket.gethostbyname", "socket.sendto"):
        print(event, arguments, file=sys.stderr)
        os._exit(99)

sys.addaudithook(refuse)
from readback.cli.main import main
main()
"""


@pytest.mark.model
def test_an_audit_opens_no_connection_and_queues_no_telemetry(checker, tmp_path):
    assert checker.recogniser
    cache = tmp_path / ".cache"
    (cache / "readback").mkdir(parents=True)
    (cache / "readback" / cache_folder().name).symlink_to(cache_folder())
    # ONNX Runtime's uploader is native code, which is seen by the queue that it keeps. It holds
    # back where the environment says that tests are running, so almost none is passed on.
    as_a_user = {"PATH": os.environ["PATH"], "HOME": str(tmp_path)}
    command = [
        sys.executable,
        "-c",
        WATCHED,
        "audit",
        CALL,
        "--authorities",
        CALL / "authority.yaml",
    ]
    done = subprocess.run(command, cwd=tmp_path, env=as_a_user, capture_output=True, text=True)
    assert done.returncode == 1, done.stderr
    assert "before" in (tmp_path / "readback-audit" / "findings.csv").read_text("utf-8")
    assert [path.name for path in cache.iterdir()] == ["readback"]
