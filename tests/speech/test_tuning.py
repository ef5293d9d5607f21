import shutil

import numpy as np
import pytest
from safetensors.numpy import load_file

from readback.speech import tuning
from readback.speech.models import model_folder
from readback.speech.whisper.model_file import ModelFile

pytestmark = pytest.mark.model

SCOPE = "encoder/layer_5/ffn/linear_0"


def matrix(folder, scope=SCOPE):
    steps, scale = ModelFile(folder / "model.bin").int8_rows(f"{scope}/weight")
    return steps / scale[:, None]


@pytest.mark.parametrize("scope", [SCOPE, SCOPE.replace("encoder", "decoder")])
def test_the_whole_change_survives_rounding(scope):
    stock, changes = model_folder(), load_file(tuning.TUNING_FILE)
    wanted = (changes[f"{scope}/down"].astype("f") @ changes[f"{scope}/up"].astype("f")).T
    with tuning.tuned_copy(stock) as tuned:
        made = matrix(tuned, scope) - matrix(stock, scope)
        assert not tuning.takes_tuning(ModelFile(tuned / "model.bin"))
    assert (made * wanted).sum() / (wanted**2).sum() == pytest.approx(1, abs=0.03)


def test_the_default_model_is_tuned_unless_that_is_turned_off(checker, monkeypatch):
    assert checker.recogniser.name == f"whisper small int8, tuning {tuning.tuning_id()}"
    monkeypatch.setenv(tuning.TUNING_VARIABLE, "off")
    assert not tuning.takes_tuning(ModelFile(model_folder() / "model.bin"))


def test_a_cut_copy_is_made_again_and_an_unusable_cache_is_done_without(tmp_path, monkeypatch):
    stock = model_folder()
    with tuning.tuned_copy(stock) as tuned:
        right = matrix(tuned)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    cut = tuning.cache_folder() / tuned.name
    cut.mkdir(parents=True)
    (cut / "model.bin").write_bytes(b"cut short")
    with tuning.tuned_copy(stock) as again:
        assert np.array_equal(matrix(again), right)

    shutil.rmtree(tmp_path / "readback")
    (tmp_path / "readback").write_text("a file where the folder should be")
    with tuning.tuned_copy(stock) as passing:
        assert np.array_equal(matrix(passing), right)
    assert not passing.exists()
