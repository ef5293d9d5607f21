import numpy as np
import pytest
from ctranslate2.specs import common_spec, model_spec

from readback.errors import InputError
from readback.speech.whisper.model_file import ModelFile

MATRIX = np.random.default_rng(0).normal(size=(6, 8)).astype(np.float32)


class TiedPair(model_spec.ModelSpec):
    name = "TiedPair"

    def __init__(self):
        super().__init__()
        self.first, self.second = common_spec.LinearSpec(), common_spec.LinearSpec()
        self.first.weight, self.second.weight = MATRIX.copy(), MATRIX.copy()


@pytest.mark.parametrize("stored_as", ["float32", "float16", "int16", "int8", "int8_float16"])
def test_a_ready_model_gives_the_same_weights_however_it_is_stored(tmp_path, stored_as):
    spec = TiedPair()
    spec.validate()
    spec.optimize(stored_as)
    spec.save(str(tmp_path))
    for name in ("first/weight", "second/weight"):
        rows, scales = ModelFile(tmp_path / "model.bin").int8_rows(name)
        assert rows / scales[:, None] == pytest.approx(MATRIX, abs=0.02)
        assert ModelFile(tmp_path / "model.bin").floats(name) == pytest.approx(MATRIX, abs=0.02)


def test_a_newer_format_is_refused(tmp_path):
    (tmp_path / "model.bin").write_bytes(bytes([7, 0, 0, 0]))
    with pytest.raises(InputError, match="format 7"):
        ModelFile(tmp_path / "model.bin")
