import pytest

from tests.console.shift import open_register
from tests.virtual_microphone import virtual_microphone  # noqa: F401


@pytest.fixture
def register(tmp_path):
    with open_register(tmp_path) as register:
        yield register
