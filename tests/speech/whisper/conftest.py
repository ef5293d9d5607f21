import pytest

from readback.speech.models import model_folder
from readback.speech.tuning import tuned_copy


@pytest.fixture(scope="module")
def ready_folder():
    with tuned_copy(model_folder()) as folder:
        yield folder
